using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>
/// The picture that an entity carries of itself, which viewers show in its place. It is a list of drawing commands, each with its size
/// and its number, in world coordinates unless a matrix is in force.
/// </summary>
internal sealed class ProxyGraphic
{
    private const int Head = 8;
    private const int PointLength = 24;

    private readonly DrawingChunk _piece;
    private readonly GroupRange _run;
    private readonly byte[] _bytes;
    private readonly List<(int East, int North)> _points = [];

    private ProxyGraphic(DrawingChunk piece, GroupRange run, byte[] bytes) => (_piece, _run, _bytes) = (piece, run, bytes);

    /// <summary>Lets it go along with a vertex. False if it has a command whose points are not known; it then stays.</summary>
    public static bool TryCarry(Moves moves, GroupRange body, int vertex)
    {
        DrawingChunk piece = moves.Piece;
        int first = piece.Find(310, body), end = first;
        if (first == DrawingChunk.None)
        {
            return true;
        }

        var bytes = new ArrayBufferWriter<byte>();
        for (; end < body.End && piece[end].Code == 310; end++)
        {
            ReadOnlySpan<byte> value = piece.Spelling.IsBinary ? piece.Raw(end) : piece.Name(end);
            if (piece.Spelling.IsBinary)
            {
                bytes.Write(value);
            }
            else if (Convert.FromHexString(value, bytes.GetSpan(value.Length), out _, out int written) == OperationStatus.Done)
            {
                bytes.Advance(written);
            }
            else
            {
                return false;
            }
        }

        var graphic = new ProxyGraphic(piece, new(first, end), bytes.WrittenSpan.ToArray());
        if (!graphic.FindPoints())
        {
            return false;
        }

        for (int i = first; i < end; i++)
        {
            piece[i].Fate = GroupFate.Claimed;
        }

        moves.Others.Add(() => graphic.Shift(moves.Shift(vertex)));
        return true;
    }

    private bool FindPoints()
    {
        int matrices = 0;
        for (int at = Head, size; at + Head <= _bytes.Length; at += size)
        {
            size = Whole(at);
            if (size < Head || size > _bytes.Length - at)
            {
                return false;
            }

            int command = Whole(at + 4), data = at + Head, end = at + size;
            bool isKnown = command switch
            {
                29 or 30 => matrices++ > 0 || Add(data + 24, 1, end, north: 32),
                31 => --matrices >= 0,
                (>= 14 and <= 26) or 28 or 34 or 35 or 51 => true,
                _ when matrices > 0 => true,
                2 or 4 or 10 or 11 or 36 or 38 => Add(data, 1, end),
                1 or 12 or 13 => Add(data, 2, end),
                3 or 5 => Add(data, 3, end),
                6 or 7 or 9 or 32 => size >= Head + 4 && Add(data + 4, Whole(data), end),
                8 => size >= Head + 8 && Add(data + 8, (long)Whole(data) * Whole(data + 4), end),
                _ => false,
            };
            if (!isKnown)
            {
                return false;
            }
        }

        return true;
    }

    private int Whole(int at) => BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(at));

    private bool Add(int at, long count, int end, int north = 8)
    {
        if (count < 0 || count > (end - at) / (north + 16))
        {
            return false;
        }

        for (int i = 0; i < count; i++, at += PointLength)
        {
            _points.Add((at, at + north));
        }

        return true;
    }

    private void Shift(Position shift)
    {
        if (shift == default)
        {
            return;
        }

        foreach ((int east, int north) in _points)
        {
            Grow(_bytes.AsSpan(east), shift.East);
            Grow(_bytes.AsSpan(north), shift.North);
        }

        for (int i = _run.First, at = 0, length; i < _run.End; i++, at += length)
        {
            length = _piece.Spelling.IsBinary ? _piece[i].Length : _piece.Name(i).Length / 2;
            _piece.Replacements[i] = _piece.Spelling.IsBinary ? _bytes[at..(at + length)] : Encoding.ASCII.GetBytes(Convert.ToHexString(_bytes, at, length));
            _piece[i].Fate = GroupFate.Replaced;
        }

        static void Grow(Span<byte> number, double by) =>
            BinaryPrimitives.WriteDoubleLittleEndian(number, BinaryPrimitives.ReadDoubleLittleEndian(number) + by);
    }
}
