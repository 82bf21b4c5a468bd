using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>Names the documents of a delivery that are copied although they hold positions: a point list called x.log, a georeferenced PDF.</summary>
internal static class PlacedDocuments
{
    /// <summary>A list shows what it is long before.</summary>
    private const int MostBytes = 4 << 20;

    private static readonly Catalog Messages = new(typeof(PlacedDocuments));

    /// <summary>Not the models and styles, whose ranges are no places, and not the formats that are packed.</summary>
    private static readonly HashSet<string> Texts = new(StringComparer.OrdinalIgnoreCase) { "", ".log", ".txt", ".md", ".htm", ".html", ".eml", ".rtf" };

    public static Diagnostic? WarningOf(InputFile document, FormatOptions options)
    {
        string ending = Path.GetExtension(document.Path);
        if (new FileInfo(RealPath.Of(document.Path)) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        return ending.Equals(".pdf", StringComparison.OrdinalIgnoreCase) && PdfGeoreference.IsIn(document)
            ? Messages.Warning("delivery.georeferenced-pdf", document.At())
            : Texts.Contains(ending) ? PositionsIn(document, options)
            : null;
    }

    private static Diagnostic? PositionsIn(InputFile document, FormatOptions options)
    {
        ReadOnlySpan<byte> text = TextEncodings.TextOf(document.ReadHead(MostBytes)).Span;
        if (ListFormat.IsMesh(text))
        {
            return null;
        }

        var row = new AttributeRow(new(options, onlyChangesFrame: options.ChangesFrame));
        (int count, int first) = (0, 0);
        for (var lines = new LineReader(text); lines.MoveNext(); row.Clear())
        {
            row.Add([], lines.Text);
            if (row.HoldsPosition && row.Candidates(Extent.Of(options.Area.Centre)).Any(found => options.ChangesFrame || options.Area.Contains(found.Position)))
            {
                first = count++ == 0 ? lines.Number : first;
            }
        }

        return count > 0 ? Messages.Warning("delivery.positions-in-document", document.At(first), count) : null;
    }
}
