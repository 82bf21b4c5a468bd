using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Formats.Text;

/// <summary>One number of a vertex in a chunk.</summary>
/// <param name="Axis">0 for east, 1 for north, 2 for the height, and so on.</param>
/// <param name="Digits">Where it stands.</param>
/// <param name="Number">Its value and spelling.</param>
/// <param name="Whole">Of a height or measure: the text to leave out where a vertex has none.</param>
internal readonly record struct Ordinate(int Axis, Range Digits, Number Number, Range Whole = default);

/// <summary>
/// Follows the lines of a text, and inserts the vertices of <c>--densify</c>. Each is a copy of the text of its segment's end with other
/// numbers, and of the gap before that, so it has the file's own prefixes, indentation and line ends.
/// </summary>
/// <param name="densifier">Tells where.</param>
/// <param name="plainGap">The least that stands between two vertices. A gap is made of these signs and of blanks.</param>
/// <param name="leastDecimals">Of an interpolated height; null where numbers are not rounded.</param>
internal sealed class LineDensifier(Densifier densifier, byte[] plainGap, int? leastDecimals)
{
    private const int LongestGap = 1024;

    private readonly List<InsertedVertex> _inserted = [];
    private List<Ordinate> _from = [], _to = [];

    /// <summary>The gap that the earlier chunks end in; null if it is too long.</summary>
    private byte[]? _carried = [];

    /// <summary>A label of the next vertex that changes. It stands before the numbers, and the copies get its new text.</summary>
    public (Range Old, byte[] New)? Label { get; set; }

    /// <summary>Takes a number of the next vertex, in the order of the text.</summary>
    public void Add(Ordinate ordinate) => _to.Add(ordinate);

    /// <summary>
    /// The next vertex is complete, and not yet in the batch. It has this text, and ends a straight segment, or else starts a line or
    /// belongs to an arc.
    /// </summary>
    public void Reach(TextChunk chunk, Range text, bool isStraight, long line)
    {
        if (isStraight)
        {
            densifier.Between(PositionOf(_from), PositionOf(_to), _inserted);
            foreach (InsertedVertex vertex in _inserted)
            {
                Insert(chunk, text, vertex, line);
            }
        }

        (_from, _to) = (_to, _from);
        _to.Clear();
    }

    /// <summary>The scanner has taken so much of the chunk.</summary>
    public void Leave(TextChunk chunk, int taken) => _carried = GapBefore(chunk, taken);

    private static Position PositionOf(List<Ordinate> vertex) => new(On(0, vertex).GetValueOrDefault().Value, On(1, vertex).GetValueOrDefault().Value);

    private static Number? On(int axis, List<Ordinate> vertex)
    {
        foreach (Ordinate ordinate in vertex)
        {
            if (ordinate.Axis == axis)
            {
                return ordinate.Number;
            }
        }

        return null;
    }

    private void Insert(TextChunk chunk, Range text, InsertedVertex inserted, long line)
    {
        int vertex = chunk.Batch.Add(inserted.Position.East, inserted.Position.North, VertexKind.Inserted, line), at = text.Start.Value;
        Index copied = at;
        if (Label is var (old, label))
        {
            chunk.Replace(at, 0, [.. chunk.Text[copied..old.Start], .. label]);
            copied = old.End;
        }

        foreach (Ordinate ordinate in _to)
        {
            Number? from = On(ordinate.Axis, _from);
            Range replaced = from is null ? ordinate.Whole : ordinate.Digits;
            chunk.Replace(at, 0, chunk.Text[copied..replaced.Start].ToArray());
            copied = replaced.End;
            if (ordinate.Axis < 2)
            {
                chunk.Mark(ordinate.Axis == 0 ? EditKind.East : EditKind.North, vertex, at, 0, ordinate.Number);
            }
            else if (from is { } start)
            {
                chunk.Replace(at, 0, Interpolated(inserted, start, ordinate.Number) ?? chunk.Text[replaced].ToArray());
            }
        }

        chunk.Replace(at, 0, [.. chunk.Text[copied..text.End], .. GapBefore(chunk, at) ?? plainGap]);
    }

    /// <summary>Null where the end's own text serves.</summary>
    private byte[]? Interpolated(InsertedVertex vertex, Number from, Number to)
    {
        double value = vertex.Interpolate(from.Value, to.Value);
        if (from.Value == to.Value || !double.IsFinite(value))
        {
            return null;
        }

        Span<byte> text = stackalloc byte[NumberWriter.Room + 1];
        if (leastDecimals is not { } least)
        {
            return text[..NumberWriter.WriteUnrounded(value, text)].ToArray();
        }

        int decimals = Math.Clamp(Math.Max(from.Decimals, to.Decimals), least, Rounding.MostDecimals);
        return text[..NumberWriter.Write(Rounding.Round(value, decimals), decimals, to.Style, text)].ToArray();
    }

    private byte[]? GapBefore(TextChunk chunk, int end)
    {
        ReadOnlySpan<byte> text = chunk.Text;
        int start = end;
        while (start > 0 && (text[start - 1] is > 0 and <= (byte)' ' || plainGap.Contains(text[start - 1])))
        {
            start--;
        }

        byte[]? earlier = start > 0 ? [] : _carried;
        return earlier is null || earlier.Length + end - start > LongestGap ? null : [.. earlier, .. text[start..end]];
    }
}
