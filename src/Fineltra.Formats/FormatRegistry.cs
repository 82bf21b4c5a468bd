using Fineltra.Files;
using Fineltra.Formats.Dxf;
using Fineltra.Formats.FileGdb;
using Fineltra.Formats.GeoJson;
using Fineltra.Formats.GeoPackage;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Las;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Shapefile;
using Fineltra.Formats.Tiff;
using Fineltra.Texts;

namespace Fineltra.Formats;

/// <summary>The formats that a run knows.</summary>
/// <param name="all">In the order in which they are asked to recognise a file.</param>
internal sealed class FormatRegistry(IReadOnlyList<Format> all)
{
    private static readonly Catalog Messages = new(typeof(FormatRegistry));

    /// <summary>Lists have no signature, and come last.</summary>
    public static FormatRegistry Standard { get; } = new(
    [
        new GdbFormat(),
        new GeoPackageFormat(),
        new LasFormat(),
        new TiffFormat(),
        new ItfFormat(),
        new XtfFormat(),
        new GeoJsonFormat(),
        new ShapefileFormat(),
        new DxfFormat(),
        new LtopFormat(),
        new ListFormat(),
    ]);

    public IReadOnlyList<Format> All => all;

    public Format Recognise(InputFile file)
    {
        var head = new FileHead(file);
        return Recognise(head) ?? throw new FineltraException(
            RefuseLookAlike(head) ?? Messages.Error("format.unknown", file.At(), string.Join(", ", All.Select(format => format.Name))));
    }

    public Format? Recognise(FileHead head) => All.FirstOrDefault(format => format.Recognises(head));

    public Diagnostic? RefuseLookAlike(FileHead head, string? leavePattern = null) =>
        All.Select(format => format.RefuseLookAlike(head, leavePattern)).FirstOrDefault(refusal => refusal is not null);

    /// <summary>Whether an extension, in lower case and with its dot, promises one of the formats or a variant of one.</summary>
    public bool Knows(string extension) =>
        All.Any(format => format.Traits.Extensions.Contains(extension) || format.Traits.UnwrittenExtensions.Contains(extension));

    public Format? RecogniseFolder(InputFile folder) =>
        Directory.Exists(folder.Path) ? All.FirstOrDefault(format => format.RecognisesFolder(folder)) : null;
}
