using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Receipts;
using Fineltra.MeshFiles;

namespace Fineltra.Jobs.Deliveries;

/// <summary>The files of a delivery that are copied unasked. Spreadsheets, XML, TIFF and GIS projects often hold positions, and are not among them.</summary>
internal static class PlainFiles
{
    private static readonly HashSet<string> Endings = new(StringComparer.OrdinalIgnoreCase)
    {
        // Documents and logs.
        ".pdf", ".doc", ".docx", ".odt", ".rtf", ".md", ".htm", ".html", ".eml", ".msg", ".log",

        // Models, schemas and styles.
        ".ili", ".imd", ".fmt", ".xsd", ".qml", ".sld", ".css",

        // The types of a CSV's columns.
        ".csvt",
    };

    /// <summary>One that is a map has a world file beside it, and that stops the run.</summary>
    private static readonly HashSet<string> Pictures = new(StringComparer.OrdinalIgnoreCase) { ".jpg", ".jpeg", ".png", ".gif", ".svg" };

    private static readonly HashSet<string> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        "Thumbs.db", "desktop.ini", ".DS_Store", "README", "README.txt", "LIESMICH.txt", "LICENSE", "LICENSE.txt", "schema.ini",
    };

    private static readonly HashSet<string> Tables = new(StringComparer.OrdinalIgnoreCase) { ".csv", ".tsv", ".txt" };

    /// <summary>The head is null for an empty file.</summary>
    public static bool HoldsNoCoordinates(InputFile file, FileHead? head)
    {
        string name = Path.GetFileName(file.Path), ending = Path.GetExtension(name);
        return Endings.Contains(ending) || (Pictures.Contains(ending) && !HasSharedWorldFile(file))
            || Names.Contains(name) || name.EndsWith(Receipt.Suffix, StringComparison.OrdinalIgnoreCase)
            || (head is null && ending.Equals(".lock", StringComparison.OrdinalIgnoreCase))
            || (head is not null && (IsAppleMetadata(head) || DatSignature.IsIn(head.Text) || IsNoList(name, ending, head)));
    }

    /// <summary>The "._" files that macOS puts into a zip. They have the name of a data file, and are none.</summary>
    public static bool IsAppleMetadata(FileHead head) => head.Bytes is [0, 5, 0x16, 7, ..];

    /// <summary>A TIFF of the same name would claim it, and so it would not stop the run by itself.</summary>
    private static bool HasSharedWorldFile(InputFile picture) =>
        File.Exists(Path.ChangeExtension(picture.Path, ".wld")) || File.Exists(Path.ChangeExtension(picture.Path, ".WLD"));

    private static bool IsNoList(string name, string ending, FileHead head) => TextContents.IsReadMe(name, head)
        || (Tables.Contains(ending) && TextContents.IsOnlyHeader(head))
        || (ending.Equals(".txt", StringComparison.OrdinalIgnoreCase) && TextContents.IsProse(head));
}
