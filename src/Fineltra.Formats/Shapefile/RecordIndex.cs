using System.Buffers.Binary;
using Fineltra.Formats.Sorting;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>Where a record starts in the <c>.shp</c>, and the length of its content, in bytes.</summary>
internal readonly record struct IndexEntry(long Record, long Offset, long Length);

/// <summary>The <c>.shx</c>, read in the order of the <c>.shp</c>. An editor appends a record that has grown, so the two orders can differ.</summary>
internal sealed class RecordIndex(PartFile file) : IDisposable
{
    private const int EntrySize = 8, BlockEntries = 8192;
    private static readonly Catalog Messages = new(typeof(RecordIndex));

    private readonly FileHeader _header = new(file);
    private readonly byte[] _block = new byte[BlockEntries * EntrySize];
    private long _blockStart;
    private long _blockEnd;
    private long _taken;

    /// <summary>Null where the two orders are the same. A key is an entry's eight bytes.</summary>
    private EntrySorter? _sorted;

    public FileHeader Header => _header;

    public long Count =>
        _header.StatedLength < FileHeader.Size || (_header.StatedLength - FileHeader.Size) % EntrySize != 0
            ? throw file.Damaged(0, null, Messages.Phrase("shp.fault.header"))
        : _header.StatedLength > file.Length ? throw file.Cut(_header.StatedLength, (file.Length - FileHeader.Size) / EntrySize)
        : (_header.StatedLength - FileHeader.Size) / EntrySize;

    public IndexEntry this[long record] => EntryOf(record, BitsAt(record));

    /// <summary>The entry with the next higher offset. It must be called no more than <see cref="Count"/> times.</summary>
    public IndexEntry Next(CancellationToken cancellation)
    {
        if (_taken++ == 0 && !IsInOrder())
        {
            _sorted = new(expected: Count);
            for (int record = 0, count = (int)Count; record < count; record++)
            {
                cancellation.ThrowIfCancellationRequested();
                _sorted.Add(new(BitsAt(record) ^ long.MinValue, record));
            }
        }

        if (_sorted is null)
        {
            return EntryOf(_taken - 1, BitsAt(_taken - 1));
        }

        SortEntry next = default;
        _sorted.Take(new(ref next));
        return EntryOf(next.Id, next.Key ^ long.MinValue);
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

    public void Dispose() => _sorted?.Dispose();

    /// <summary>The offset and the length are in 16-bit words, and unsigned.</summary>
    private static IndexEntry EntryOf(long record, long bits) => new(record, 2 * (bits >>> 32), 2L * (uint)bits);

    private bool IsInOrder()
    {
        for (long record = 0, count = Count, last = 0; record < count; record++)
        {
            long offset = BitsAt(record) >>> 32;
            if (offset < last)
            {
                return false;
            }

            last = offset;
        }

        return true;
    }

    private long BitsAt(long record)
    {
        if (record < _blockStart || record >= _blockEnd)
        {
            (_blockStart, _blockEnd) = (record, Math.Min(record + BlockEntries, Count));
            file.Read(FileHeader.Size + (record * EntrySize), _block.AsSpan(0, (int)(_blockEnd - record) * EntrySize), record);
        }

        return BinaryPrimitives.ReadInt64BigEndian(_block.AsSpan((int)(record - _blockStart) * EntrySize));
    }
}
