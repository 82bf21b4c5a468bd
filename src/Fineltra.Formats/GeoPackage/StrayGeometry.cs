using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Texts;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>
/// Finds geometries in columns that are not listed as such. Nothing says whether they are data or a record of the state before, so
/// the user must decide. Any column may hold them: one that <c>CREATE TABLE AS</c> makes from a <c>POINT</c> has the type <c>INT</c>.
/// </summary>
internal static class StrayGeometry
{
    private static readonly Catalog Messages = new(typeof(StrayGeometry));

    public static void Find(SqliteDatabase database, SqliteTable table, GeometryColumn[] listed, InputFile file, Walk walk)
    {
        List<SqliteColumn> suspects = [.. table.Columns.Where(column =>
            !column.IsGenerated && !(column.IsKey && table.KeyIndex is null) && !listed.Any(geometry => geometry.Column == column))];
        while (suspects.Count > 0 && FirstWithGeometry(database, table, suspects) is { } stray)
        {
            suspects.Remove(stray);
            if (!walk.Leaves(file, table.Name))
            {
                walk.CannotMove(file, $"{table.Name}.{stray.Name}", Messages.Phrase("gpkg.unlisted"));
            }
        }
    }

    private static SqliteColumn? FirstWithGeometry(SqliteDatabase database, SqliteTable table, List<SqliteColumn> columns)
    {
        // A CASE, because a chain of ORs over a wide table would be deeper than SQLite allows.
        string anyBlob = $"CASE {string.Concat(columns.Select(column => $"WHEN typeof({column.Sql}) = 'blob' THEN 1 "))}END";
        using sqlite3_stmt rows = database.Prepare($"SELECT {string.Join(", ", columns.Select(column => column.Sql))} FROM {table.Quoted} t WHERE {anyBlob}");
        var batch = new CoordinateBatch();
        while (database.Step(rows))
        {
            for (int i = 0; i < columns.Count; i++)
            {
                if (raw.sqlite3_column_type(rows, i) == raw.SQLITE_BLOB && IsGeometry(raw.sqlite3_column_blob(rows, i), batch))
                {
                    return columns[i];
                }
            }
        }

        return null;
    }

    /// <summary>A GeoPackage's, even a damaged one, bare WKB, or SpatiaLite's, which has marks at its start, after its envelope and at its end.</summary>
    private static bool IsGeometry(ReadOnlySpan<byte> blob, CoordinateBatch batch)
    {
        batch.Reset("", 0);
        return WkbWalker.Read(blob[GeometryBlob.HeaderLength(blob)..], batch, out WkbLimit passed)
            ? batch.Count > 0
            : GeometryBlob.HasSignature(blob) || passed != WkbLimit.None || (blob is [0, 0 or 1, .., 0xFE] && blob.Length >= 60 && blob[38] == 0x7C);
    }
}
