using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Numbers;

namespace Fineltra.Formats.Interlis2;

/// <summary>
/// The fast path: a run of COORD elements as nearly all programs write them, with bare tags of one prefix, plain numbers, and
/// only blanks between the tags. It stops before anything else, and leaves that to <see cref="SegmentReader"/>.
/// </summary>
internal sealed class PlainCoords(XmlCursor xml, XtfVocabulary words, byte[] prefix)
{
    private readonly Tags _coord = new(prefix, words[Keyword.Coord]);
    private readonly Tags _east = new(prefix, words[Keyword.C1]);
    private readonly Tags _north = new(prefix, words[Keyword.C2]);
    private readonly Tags _height = new(prefix, words[Keyword.C3]);

    /// <summary>Reads from the start tag of a COORD, and returns where the last one that it took ends.</summary>
    public int Read(TextChunk chunk, int done, VertexKind kind)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        VertexKind further = kind == VertexKind.Point ? kind : VertexKind.Next;
        while (true)
        {
            int start = XmlBytes.SkipBlanks(text, done), at = start;
            if (!_coord.Start.Take(text, ref at)
                || !TakeNumber(text, _east, ref at, out XmlRange eastText, out Number east)
                || !TakeNumber(text, _north, ref at, out XmlRange northText, out Number north))
            {
                return done;
            }

            at = XmlBytes.SkipBlanks(text, at);
            if (!_coord.End.Take(text, ref at) && (at = AfterHeight(text, at)) < 0)
            {
                return done;
            }

            int vertex = chunk.Batch.Add(east.Value, north.Value, kind, xml.LineAt(eastText.Start));
            chunk.Mark(EditKind.East, vertex, eastText.Start, eastText.Length, east);
            chunk.Mark(EditKind.North, vertex, northText.Start, northText.Length, north);
            (done, kind) = (at, further);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeNumber(ReadOnlySpan<byte> text, in Tags tags, ref int at, out XmlRange digits, out Number number)
    {
        at = XmlBytes.SkipBlanks(text, at);
        if (!tags.Start.Take(text, ref at))
        {
            (digits, number) = (default, default);
            return false;
        }

        digits = new(at, NumberReader.ReadPlain(text[at..], (byte)'.', out double value, out int decimals));
        number = new(value, decimals);
        at = digits.End;
        return digits.Length > 0 && tags.End.Take(text, ref at);
    }

    /// <returns>The end of the COORD, or -1.</returns>
    private int AfterHeight(ReadOnlySpan<byte> text, int at)
    {
        if (!TakeNumber(text, _height, ref at, out _, out _))
        {
            return -1;
        }

        at = XmlBytes.SkipBlanks(text, at);
        return _coord.End.Take(text, ref at) ? at : -1;
    }

    private readonly struct Tags(ReadOnlySpan<byte> prefix, ReadOnlySpan<byte> name)
    {
        public readonly PackedTag Start = new([(byte)'<', .. prefix, .. prefix.IsEmpty ? ""u8 : ":"u8, .. name, (byte)'>']);
        public readonly PackedTag End = new([.. "</"u8, .. prefix, .. prefix.IsEmpty ? ""u8 : ":"u8, .. name, (byte)'>']);
    }

    /// <summary>A tag that is compared in one step. One too long for that never matches.</summary>
    private readonly struct PackedTag
    {
        private readonly Vector256<byte> _bytes;
        private readonly uint _bits;
        private readonly int _length;

        public PackedTag(ReadOnlySpan<byte> tag)
        {
            Span<byte> padded = stackalloc byte[XmlBytes.Width];
            _length = tag.TryCopyTo(padded) ? tag.Length : 0;
            _bytes = Vector256.Create<byte>(padded);
            _bits = XmlBytes.FirstBits(_length);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Take(ReadOnlySpan<byte> text, ref int at)
        {
            if ((~Vector256.Equals(XmlBytes.Load(text, at), _bytes).ExtractMostSignificantBits() & _bits) != 0)
            {
                return false;
            }

            at += _length;
            return _length > 0;
        }
    }
}
