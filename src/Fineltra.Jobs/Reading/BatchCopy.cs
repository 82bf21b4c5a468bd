using Fineltra.Formats.Seam;

namespace Fineltra.Jobs.Reading;

/// <summary>A copy of one batch without its auxiliary coordinates, on its way from the thread that reads to the one that looks at it.</summary>
internal sealed class BatchCopy
{
    private double[] _east = [], _north = [], _movedEast = [], _movedNorth = [];
    private VertexKind[] _kinds = [];
    private long[] _lines = [];
    private byte[] _remainder = [];
    private int _remainderLength;

    public int Count { get; private set; }

    public Storage Storage { get; private set; } = new(null, null);

    public ReadOnlySpan<double> East => _east.AsSpan(0, Count);

    public ReadOnlySpan<double> North => _north.AsSpan(0, Count);

    /// <summary>Only where the reading has a chain.</summary>
    public ReadOnlySpan<double> MovedEast => _movedEast.AsSpan(0, Count);

    public ReadOnlySpan<double> MovedNorth => _movedNorth.AsSpan(0, Count);

    public ReadOnlySpan<VertexKind> Kinds => _kinds.AsSpan(0, Count);

    public ReadOnlySpan<long> Lines => _lines.AsSpan(0, Count);

    public ReadOnlySpan<byte> Remainder => _remainder.AsSpan(0, _remainderLength);

    public void Fill(CoordinateBatch batch, bool isMoved)
    {
        Storage = new(batch.Decimals, batch.Grid is { } grid ? grid with { OffGrid = [] } : null, batch.RefitsArcs);
        _remainderLength = Copy(batch.Remainder.Bytes, [], ref _remainder);
        ReadOnlySpan<VertexKind> filter = batch.Kinds.Contains(VertexKind.Auxiliary) ? batch.Kinds : [];
        Count = Copy(batch.Kinds, filter, ref _kinds);
        Copy(batch.East, filter, ref _east);
        Copy(batch.North, filter, ref _north);
        Copy(batch.Lines, filter, ref _lines);
        if (isMoved)
        {
            Copy(batch.MovedEast, filter, ref _movedEast);
            Copy(batch.MovedNorth, filter, ref _movedNorth);
        }
    }

    private static int Copy<T>(ReadOnlySpan<T> from, ReadOnlySpan<VertexKind> filter, ref T[] to)
    {
        if (to.Length < from.Length)
        {
            to = new T[from.Length + (from.Length / 4)];
        }

        if (filter.IsEmpty)
        {
            from.CopyTo(to);
            return from.Length;
        }

        int count = 0;
        for (int i = 0; i < from.Length; i++)
        {
            if (filter[i] != VertexKind.Auxiliary)
            {
                to[count++] = from[i];
            }
        }

        return count;
    }
}
