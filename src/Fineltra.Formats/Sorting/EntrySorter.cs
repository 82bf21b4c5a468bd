using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Fineltra.Formats.Sorting;

/// <summary>An entry of an index. Keys sort as signed numbers.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct SortEntry(long Key, int Id);

/// <summary>Sorts any number of entries in bounded memory: runs of them by radix, and then a merge. Equal keys keep their order.</summary>
internal sealed class EntrySorter(long expected = 0, int runLength = 1 << 20) : IDisposable
{
    private const int DigitBits = 11;

    private readonly Spool<SortEntry> _spool = new(0);
    private readonly List<SortedRun> _heap = [];
    private SortEntry[] _entries = new SortEntry[Math.Clamp(expected, 16, runLength)];
    private SortEntry[] _spare = [];
    private int _length;
    private bool _isTaking;

    public long Count => _spool.Count + _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(SortEntry entry)
    {
        if (_length == _entries.Length)
        {
            MakeRoom();
        }

        _entries[_length++] = entry;
    }

    /// <summary>The next entries in order. None may be added after the first call.</summary>
    public void Take(Span<SortEntry> entries)
    {
        if (!_isTaking)
        {
            _isTaking = true;
            Sort();
            Insert(new(_spool, _entries, _length, _spool.Count, _spool.Count));
        }

        Span<SortedRun> heap = CollectionsMarshal.AsSpan(_heap);
        foreach (ref SortEntry entry in entries)
        {
            SortedRun first = heap[0];
            entry = first.Current;
            first.Advance();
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

    public void Dispose() => _spool.Dispose();

    private void MakeRoom()
    {
        if (_length < runLength)
        {
            Array.Resize(ref _entries, Math.Min(2 * _length, runLength));
            return;
        }

        Sort();
        _spool.Add(_entries);
        Insert(new(_spool, new SortEntry[1024], 0, _spool.Count - _length, _spool.Count));
        _length = 0;
    }

    /// <summary>A sorted list is a heap.</summary>
    private void Insert(SortedRun run)
    {
        run.Advance();
        int place = _heap.FindIndex(run.Precedes);
        _heap.Insert(place < 0 ? _heap.Count : place, run);
    }

    /// <summary>Only by the bits in which keys differ: in a spatial index, the lowest few of the row and of the column.</summary>
    private void Sort()
    {
        long differing = 0;
        foreach (SortEntry entry in _entries.AsSpan(0, _length))
        {
            differing |= entry.Key ^ _entries[0].Key;
        }

        _spare = _spare.Length < _entries.Length ? new SortEntry[_entries.Length] : _spare;
        while (differing != 0)
        {
            int shift = BitOperations.TrailingZeroCount(differing);
            Distribute(_entries.AsSpan(0, _length), _spare, shift);
            (_entries, _spare) = (_spare, _entries);
            differing &= ~(((1L << DigitBits) - 1) << shift);
        }
    }

    private static void Distribute(ReadOnlySpan<SortEntry> from, Span<SortEntry> to, int shift)
    {
        int[] starts = new int[1 << DigitBits];
        foreach (SortEntry entry in from)
        {
            starts[Digit(entry, shift)]++;
        }

        for (int digit = 0, start = 0; digit < starts.Length; digit++)
        {
            (starts[digit], start) = (start, start + starts[digit]);
        }

        foreach (SortEntry entry in from)
        {
            to[starts[Digit(entry, shift)]++] = entry;
        }

        static int Digit(SortEntry entry, int shift) => (int)((entry.Key ^ long.MinValue) >>> shift) & ((1 << DigitBits) - 1);
    }

    /// <summary>Sorted entries: so many in a buffer, and then those between two places of the spool.</summary>
    private sealed class SortedRun(Spool<SortEntry> spool, SortEntry[] buffer, int length, long start, long end)
    {
        private long _next = start;
        private int _at;

        /// <summary>Decides between equal keys: the earlier run comes first, and one that has ended comes last.</summary>
        private long _rank = start;

        public SortEntry Current { get; private set; }

        public bool Precedes(SortedRun other) => Current.Key < other.Current.Key || (Current.Key == other.Current.Key && _rank < other._rank);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance()
        {
            if (_at == length && _next < end)
            {
                Refill();
            }

            (Current, _rank) = _at < length ? (buffer[_at++], _rank) : (new(long.MaxValue, 0), long.MaxValue);
        }

        private void Refill()
        {
            ReadOnlySpan<SortEntry> read = spool.Read(_next, Math.Min(end, _next + buffer.Length), buffer);
            read.CopyTo(buffer);
            (_at, length, _next) = (0, read.Length, _next + read.Length);
        }
    }
}
