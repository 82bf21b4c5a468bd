using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>Names the documents of a delivery that are copied although they hold positions: a point list called x.log, a georeferenced PDF.</summary>
internal static partial class PlacedDocuments
{
    /// <summary>A list shows what it is long before.</summary>
    private const int MostBytes = 4 << 20;

    private static readonly Catalog Messages = new(typeof(PlacedDocuments));

    /// <summary>Not the models and styles, whose ranges are no places, and not the formats that are packed.</summary>
    private static readonly HashSet<string> Texts = new(StringComparer.OrdinalIgnoreCase) { "", ".log", ".txt", ".md", ".htm", ".html", ".eml", ".rtf" };

    public static Diagnostic? WarningOf(InputFile document, FormatOptions options)
    {
        string ending = Path.GetExtension(document.Path);
        bool isPdf = ending.Equals(".pdf", StringComparison.OrdinalIgnoreCase);
        if (!(isPdf || Texts.Contains(ending)) || new FileInfo(RealPath.Of(document.Path)) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        return !isPdf ? PositionsIn(document, options)
            : PdfGeoreference.IsIn(document) ? Messages.Warning("delivery.georeferenced-pdf", document.At())
            : null;
    }

    private static Diagnostic? PositionsIn(InputFile document, FormatOptions options)
    {
        ReadOnlySpan<byte> text = TextEncodings.TextOf(document.ReadHead(MostBytes)).Span;
        if (DatSignature.IsIn(text))
        {
            return null;
        }

        var row = new AttributeRow(new(options, onlyChangesFrame: options.ChangesFrame));
        (int count, int first) = (0, 0);
        ReadOnlySpan<byte> above = [];
        for (var lines = new LineReader(text); lines.MoveNext();)
        {
            // The protocol of a station has east and north on two lines.
            bool mayCount = LargeNumbers.MayBeIn(lines.Text, 1);
            bool counts = mayCount && (HoldsPosition(lines.Text) || (!above.IsEmpty && HoldsPosition([.. above, (byte)'\n', .. lines.Text])));
            first = counts && count++ == 0 ? lines.Number : first;
            above = mayCount && !counts ? lines.Text : [];
        }

        return count > 0 ? Messages.Warning("delivery.positions-in-document", document.At(first), count) : null;

        bool HoldsPosition(ReadOnlySpan<byte> line)
        {
            row.Clear();
            row.Add([], line);
            return row.HoldsPosition
                && row.Candidates(Extent.Of(options.Area.Centre)).Find(found => options.ChangesFrame || options.Area.Contains(found.Position)) is { } position
                && (position.IsExplicit || LikePosition().IsMatch(TextEncodings.Decode(line)));
        }
    }

    /// <summary>A large number with decimals, or two with no word between them but the name of an axis: not the counts of a log, or two colours.</summary>
    [GeneratedRegex(@"\d{3}\.\d|\d{3}( ?m)?[^\p{L}\d#]+(([enxyrh]|ost|ea?st|nor(d|th)|(rechts|hoch)(wert)?)[^\p{L}\d#]*)?\d[\d'’ ]{4}",
        RegexOptions.IgnoreCase)]
    private static partial Regex LikePosition();
}
