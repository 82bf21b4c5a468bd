using System.Buffers;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Wkb;

/// <summary>
/// Puts all that a geometry holds beside east and north into a remainder: its structure, heights and measures. The structure names each
/// part before its own parts, as in "MultiPolygon(2) Polygon(1) ring Polygon(2) ring ring". A multi with one part counts as that part.
/// </summary>
internal sealed class WkbValues
{
    private const int Structure = 0, OuterType = 1, Heights = 2, Measures = 3;

    private static readonly byte[][] TypeNames =
        [.. Enumerable.Range(0, (int)WkbType.Triangle + 1).Select(type => Encoding.ASCII.GetBytes($"{(WkbType)type}"))];

    private readonly ArrayBufferWriter<byte> _structure = new();
    private readonly List<double> _heights = [], _measures = [];

    /// <summary>The columns of the remainder that a geometry column takes.</summary>
    public static string[] NamesOf(string column) => [column, $"{column}.type", $"{column}.Z", $"{column}.M"];

    /// <summary>The blob has been read, so it is whole.</summary>
    public void Add(ReadOnlySpan<byte> wkb, Remainder remainder, int firstColumn)
    {
        _structure.ResetWrittenCount();
        _heights.Clear();
        _measures.Clear();
        var describer = new Describer(wkb, this);
        new WkbCursor(wkb).Walk(ref describer);
        remainder.AddText(firstColumn + Structure, _structure.WrittenSpan[1..]);
        remainder.AddLabel(firstColumn + OuterType, TypeNames[(int)describer.Outer]);
        if (_heights.Count > 0)
        {
            remainder.AddReals(firstColumn + Heights, CollectionsMarshal.AsSpan(_heights));
        }

        if (_measures.Count > 0)
        {
            remainder.AddReals(firstColumn + Measures, CollectionsMarshal.AsSpan(_measures));
        }
    }

    private ref struct Describer(ReadOnlySpan<byte> wkb, WkbValues owner) : IWkbVisitor
    {
        private readonly ReadOnlySpan<byte> _wkb = wkb;
        private bool _hasHeight, _hasMeasure;

        public WkbType Outer { get; private set; }

        public void Enter(in WkbPart part)
        {
            (_hasHeight, _hasMeasure) = (part.HasHeight, part.HasMeasure);
            if (Outer == default)
            {
                Outer = part.Type;
                if (part is { Count: 1, Type: (>= WkbType.MultiPoint and <= WkbType.MultiPolygon) or WkbType.MultiCurve or WkbType.MultiSurface })
                {
                    return;
                }
            }

            ArrayBufferWriter<byte> text = owner._structure;
            text.Write(" "u8);
            text.Write(part.IsRing ? "ring"u8 : TypeNames[(int)part.Type]);
            if (!part.IsRing && (_hasHeight || _hasMeasure))
            {
                text.Write(!_hasMeasure ? "Z"u8 : _hasHeight ? "ZM"u8 : "M"u8);
            }

            // The kinds of the vertices tell how long a line is, but not where a part of a compound curve ends.
            if (part.Count == 0 || part.Parent == WkbType.CompoundCurve || part.Type is not (WkbType.Point or WkbType.LineString or WkbType.CircularString))
            {
                Span<byte> count = text.GetSpan(12);
                Utf8Formatter.TryFormat(part.Count, count[1..], out int digits);
                (count[0], count[digits + 1]) = ((byte)'(', (byte)')');
                text.Advance(digits + 2);
            }
        }

        public readonly void Visit(in WkbRun run)
        {
            if (_hasHeight)
            {
                Collect(run, 16, owner._heights);
            }

            if (_hasMeasure)
            {
                Collect(run, run.Stride - 8, owner._measures);
            }
        }

        private readonly void Collect(in WkbRun run, int offset, List<double> values)
        {
            for (int i = 0; i < run.Count; i++)
            {
                values.Add(run.Read(_wkb[(run.Offset + (i * run.Stride) + offset)..]));
            }
        }
    }
}
