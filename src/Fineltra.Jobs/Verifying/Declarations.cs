using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>What tells another program how to read the coordinates, where our readers would find them right in spite of it.</summary>
internal static class Declarations
{
    private static readonly Catalog Messages = new(typeof(Declarations));

    /// <summary>In a list the values decide which column is east, so two swapped columns give the right coordinates.</summary>
    public static IEnumerable<Diagnostic> SwappedColumns(ReadingWalk before, ReadingWalk after, Place place) =>
        from pair in before.Log.Columns.Zip(after.Log.Columns)
        where pair.First.Table is null && AreSwapped(pair.First, pair.Second)
        select Messages.Error("verify.axes-swapped", place, NameOfEast(pair.First), NameOfEast(pair.Second));

    /// <summary>A frame is known by two of its parameters, so only a text that is the original's or our own is known to be right in all.</summary>
    public static IEnumerable<Diagnostic> UnknownDefinitions(ReadingWalk before, ReadingWalk after, Frame target) =>
        after.Labels.DistinctBy(label => label.Crs.Wkt)
            .Where(label => label.Crs.Wkt is { } wkt && !label.Crs.Contradicts(target) && !SwissWkt.IsIn(wkt, target)
                && !before.Labels.Exists(old => old.Crs.Wkt == wkt))
            .Select(label => Messages.Warning("verify.crs-rewritten", label.Place, label.Crs.Name));

    /// <summary>Columns may change places if their titles go with them.</summary>
    private static bool AreSwapped(MovedColumns before, MovedColumns after)
    {
        bool keepsTitle = Same(before.EastTitle, after.EastTitle) || Same(before.NorthTitle, after.NorthTitle);
        bool takesOther = Same(before.EastTitle, after.NorthTitle) || Same(before.NorthTitle, after.EastTitle);
        return keepsTitle != takesOther ? takesOther : (before.East < before.North) != (after.East < after.North);

        static bool Same(string? title, string? other) => title is not null && title.Equals(other, StringComparison.OrdinalIgnoreCase);
    }

    private static string NameOfEast(MovedColumns columns) =>
        FormattableString.Invariant($"{columns.East}{(columns.EastTitle is { } title ? $" ({title})" : "")}");
}
