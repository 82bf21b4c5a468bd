using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Locks;

/// <summary>
/// The files by which a program shows that it is editing a data set. A crash leaves them behind, and a copy takes them along, so
/// they prove nothing and are only a reason to warn.
/// </summary>
internal static class EditLocks
{
    private static readonly Catalog Messages = new(typeof(EditLocks));

    /// <summary>ArcGIS puts them into a geodatabase, and beside a file under its name. Its .sr.lock and .rd.lock only mean that it reads.</summary>
    public static IEnumerable<string> OfArcGis(InputFile data)
    {
        var deep = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8, AttributesToSkip = 0 };
        IEnumerable<string> names = Directory.Exists(data.Path)
            ? Directory.EnumerateFiles(data.Path, "*", deep).Select(path => Path.GetRelativePath(data.Path, path)).Order(StringComparer.Ordinal)
            : FolderListing.NamesBeside(data, Path.GetFileName(data.Path));
        return names.Where(
            name => name.EndsWith(".ed.lock", StringComparison.OrdinalIgnoreCase) || name.EndsWith(".wr.lock", StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>AutoCAD puts a .dwl and a .dwl2 beside an open drawing.</summary>
    public static IEnumerable<string> OfAutoCad(InputFile drawing) =>
        ((string[])[".dwl", ".dwl2"]).Select(ending => Path.ChangeExtension(drawing.Path, ending)).Where(File.Exists).Select(path => Path.GetFileName(path));

    public static void WarnOfInput(Walk walk, InputFile input, IEnumerable<string> locks)
    {
        if (locks.FirstOrDefault() is { } name)
        {
            walk.Report(Messages.Warning("input.being-edited", input.At(), name));
        }
    }

    /// <summary>Null unless the output is there already, and has a lock. A delivery has no format.</summary>
    public static Diagnostic? WarningOfOutput(Format? format, InputFile output) =>
        Path.Exists(output.Path) && (format?.EditLocksOf(output) ?? OfArcGis(output)).FirstOrDefault() is { } name
            ? Messages.Warning("output.being-edited", output.At(), name)
            : null;
}
