using System.Buffers.Binary;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>Where a record starts in the <c>.shp</c>, and the length of its content, in bytes.</summary>
internal readonly record struct IndexEntry(long Record, long Offset, long Length);

/// <summary>
/// The <c>.shx</c>, read in the order of the <c>.shp</c>. An editor appends a record that has grown, so the two orders can differ.
/// The entries are then sorted in passes of one or two times <paramref name="window"/>, which keeps memory flat.
/// </summary>
internal sealed class RecordIndex(PartFile file, int window = 1 << 19)
{
    private const int EntrySize = 8, BlockEntries = 8192;
    private static readonly Catalog Messages = new(typeof(RecordIndex));

    private readonly FileHeader _header = new(file);
    private readonly byte[] _block = new byte[BlockEntries * EntrySize];
    private long _blockStart;
    private long _blockEnd;
    private bool? _isInOrder;
    private long _taken;
    private IndexEntry[] _sorted = [];
    private int _sortedCount;
    private int _sortedTaken;

    public FileHeader Header => _header;

    public long Count =>
        _header.StatedLength < FileHeader.Size || (_header.StatedLength - FileHeader.Size) % EntrySize != 0
            ? throw file.Damaged(0, null, Messages.Phrase("shp.fault.header"))
        : _header.StatedLength > file.Length ? throw file.Cut(_header.StatedLength, (file.Length - FileHeader.Size) / EntrySize)
        : (_header.StatedLength - FileHeader.Size) / EntrySize;

    /// <summary>The entry with the next higher offset. It must be called no more than <see cref="Count"/> times.</summary>
    public IndexEntry Next(CancellationToken cancellation)
    {
        if (_isInOrder ??= IsInOrder())
        {
            return EntryAt(_taken++);
        }

        if (_sortedTaken == _sortedCount)
        {
            cancellation.ThrowIfCancellationRequested();
            SortNextWindow();
        }

        return _sorted[_sortedTaken++];
    }

    /// <summary>Replaces an entry in a copy.</summary>
    public static void Correct(Stream copy, IndexEntry entry)
    {
        Span<byte> bytes = stackalloc byte[EntrySize];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, (uint)(entry.Offset / 2));
        BinaryPrimitives.WriteUInt32BigEndian(bytes[4..], (uint)(entry.Length / 2));
        if (FileHeader.Size + (entry.Record * EntrySize) is var position && position != copy.Position)
        {
            copy.Position = position;
        }

        copy.Write(bytes);
    }

    /// <summary>All but the header.</summary>
    public void CopyTo(Stream output)
    {
        output.Position = FileHeader.Size;
        _blockEnd = 0;
        for (long position = FileHeader.Size; position < file.Length; position += _block.Length)
        {
            Span<byte> block = _block.AsSpan(0, (int)Math.Min(_block.Length, file.Length - position));
            file.Read(position, block);
            output.Write(block);
        }
    }

    private static int Compare(IndexEntry a, IndexEntry b) => a.Offset != b.Offset ? a.Offset.CompareTo(b.Offset) : a.Record.CompareTo(b.Record);

    private bool IsInOrder()
    {
        for (long record = 0, count = Count, last = 0; record < count; record++)
        {
            long offset = EntryAt(record).Offset;
            if (offset < last)
            {
                return false;
            }

            last = offset;
        }

        return true;
    }

    /// <summary>Finds the entries that come first among those after the last window.</summary>
    private void SortNextWindow()
    {
        IndexEntry after = _sortedCount > 0 ? _sorted[_sortedCount - 1] : new(-1, -1, 0), before = new(0, long.MaxValue, 0);
        _sorted = _sortedCount > 0 ? _sorted : new IndexEntry[Math.Min(Count + 1, 2L * window)];
        _sortedCount = _sortedTaken = 0;
        for (long record = 0, count = Count; record < count; record++)
        {
            IndexEntry entry = EntryAt(record);
            if (Compare(after, entry) < 0 && Compare(entry, before) < 0)
            {
                _sorted[_sortedCount++] = entry;
                if (_sortedCount == _sorted.Length)
                {
                    _sorted.AsSpan().Sort(Compare);
                    (_sortedCount, before) = (window, _sorted[window]);
                }
            }
        }

        _sorted.AsSpan(0, _sortedCount).Sort(Compare);
    }

    private IndexEntry EntryAt(long record)
    {
        if (record < _blockStart || record >= _blockEnd)
        {
            (_blockStart, _blockEnd) = (record, Math.Min(record + BlockEntries, Count));
            file.Read(FileHeader.Size + (record * EntrySize), _block.AsSpan(0, (int)(_blockEnd - record) * EntrySize), record);
        }

        ReadOnlySpan<byte> entry = _block.AsSpan((int)(record - _blockStart) * EntrySize, EntrySize);
        return new(record, FileHeader.Words(entry), FileHeader.Words(entry[4..]));
    }
}
