using System.Runtime.InteropServices;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Indexes;

/// <summary>An entry of an index. Keys sort as signed numbers.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Entry(long Key, int Id);

/// <summary>Sorts any number of entries in bounded memory: runs of them by radix, and then a merge. Equal keys keep their order.</summary>
internal sealed class EntrySorter(int runLength = 1 << 18) : IDisposable
{
    private const int PartBits = 31;

    private readonly List<Entry> _unsorted = [];
    private readonly Spool<Entry> _runs = new(4 * runLength);
    private readonly List<Run> _heap = [];

    public long Count => _runs.Count + _unsorted.Count;

    public void Add(Entry entry)
    {
        _unsorted.Add(entry);
        if (_unsorted.Count == runLength)
        {
            SortRun();
        }
    }

    /// <summary>The next entries in order. None may be added after the first call.</summary>
    public void Take(Span<Entry> entries)
    {
        if (_unsorted.Count > 0)
        {
            SortRun();
        }

        Span<Run> heap = CollectionsMarshal.AsSpan(_heap);
        foreach (ref Entry entry in entries)
        {
            Run first = heap[0];
            entry = first.Current;
            first.Advance(_runs);
            for (int at = 0, child = 1; child < heap.Length; at = child, child = (2 * child) + 1)
            {
                child += child + 1 < heap.Length && heap[child + 1].Precedes(heap[child]) ? 1 : 0;
                if (!heap[child].Precedes(first))
                {
                    break;
                }

                (heap[at], heap[child]) = (heap[child], first);
            }
        }
    }

    public void Dispose() => _runs.Dispose();

    private void SortRun()
    {
        ReadOnlySpan<Entry> entries = CollectionsMarshal.AsSpan(_unsorted);
        uint[] parts = new uint[entries.Length];
        int[]? order = null;

        // The parts are a spatial key's row, column and level. Less their minimum they are small, and take one pass each.
        for (int shift = 0; shift < 64; shift += PartBits)
        {
            uint least = uint.MaxValue;
            for (int i = 0; i < parts.Length; i++)
            {
                least = Math.Min(least, parts[i] = (uint)((entries[i].Key ^ long.MinValue) >>> shift) & int.MaxValue);
            }

            for (int i = 0; i < parts.Length; i++)
            {
                parts[i] -= least;
            }

            order = order is null ? RadixSort.Order(parts) : parts.AsSpan().ContainsAnyExcept(0u) ? RadixSort.Reorder(order, parts) : order;
        }

        var sorted = new Entry[entries.Length];
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = entries[order![i]];
        }

        var run = new Run(_runs.Count, _runs.Count + sorted.Length);
        _runs.Add(sorted);
        _unsorted.Clear();
        run.Advance(_runs);

        // A sorted list is a heap.
        int place = _heap.FindIndex(run.Precedes);
        _heap.Insert(place < 0 ? _heap.Count : place, run);
    }

    private sealed class Run(long start, long end)
    {
        private readonly Entry[] _buffer = new Entry[1024];
        private long _next = start;
        private int _at;
        private int _length;

        /// <summary>Decides between equal keys: the earlier run comes first, and one that has ended comes last.</summary>
        private long _rank = start;

        public Entry Current { get; private set; }

        public bool Precedes(Run other) => Current.Key < other.Current.Key || (Current.Key == other.Current.Key && _rank < other._rank);

        public void Advance(Spool<Entry> runs)
        {
            if (_at == _length && _next < end)
            {
                ReadOnlySpan<Entry> read = runs.Read(_next, Math.Min(end, _next + _buffer.Length), _buffer);
                read.CopyTo(_buffer);
                (_at, _length, _next) = (0, read.Length, _next + read.Length);
            }

            (Current, _rank) = _at < _length ? (_buffer[_at++], _rank) : (new(long.MaxValue, 0), long.MaxValue);
        }
    }
}
