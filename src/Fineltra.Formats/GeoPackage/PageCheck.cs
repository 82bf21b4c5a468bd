using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoPackage;

/// <summary>SQLite's own check of every page. Without it, a damaged table could hide rows from the walk.</summary>
internal static class PageCheck
{
    private static readonly Catalog Messages = new(typeof(PageCheck));

    public static void Run(SqliteDatabase database, InputFile file)
    {
        // Checking an R-tree's entries one by one would take longer than the whole move. SpatialIndex reads them all anyway.
        database.ForgetModules();

        const string Whole = "PRAGMA quick_check(1)";
        string? fault = FaultOf(database, Whole);
        if (fault is null && database.ObjectionTo(Whole) is null)
        {
            return;
        }

        // Table by table: to name the damaged one, or because one needs a collation or a function that only a GIS has.
        foreach (object?[] table in database.Query("SELECT name FROM sqlite_master WHERE type = 'table'"))
        {
            if (FaultOf(database, $"PRAGMA quick_check({SqliteDatabase.Quote($"{table[0]}")})") is { } own)
            {
                throw Messages.Refusal("gpkg.damaged", file.At(0, $"{table[0]}"), own);
            }
        }

        if (fault is not null)
        {
            throw Messages.Refusal("gpkg.damaged", file.At(), fault);
        }
    }

    /// <summary>The first finding. A line before it may name the database.</summary>
    private static string? FaultOf(SqliteDatabase database, string check) =>
        database.ObjectionTo(check) is null && database.Value(check) is string finding and not "ok"
            ? finding.Split('\n').FirstOrDefault(line => !line.StartsWith('*'), finding)
            : null;
}
