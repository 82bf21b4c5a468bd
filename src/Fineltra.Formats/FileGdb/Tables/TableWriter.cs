using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>Writes a table anew and without gaps. Each row keeps its slot, and so its id.</summary>
internal sealed class TableWriter : IDisposable
{
    private const int BufferBytes = 128 << 10;
    private static readonly Catalog Messages = new(typeof(GdbFormat));

    private readonly GdbTableReader _source;
    private readonly FileStream _rows;
    private readonly FileStream _offsets;
    private long _position;
    private int _slots;
    private int _largest;
    private int _appended;

    /// <summary>Leaves room for the description, which is known only at the end.</summary>
    public TableWriter(GdbTableReader source, WritingWalk walk, int descriptionLength)
    {
        _source = source;
        _rows = new(walk.PathOfCopy(source.File.File), FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);
        try
        {
            _offsets = new(walk.PathOfCopy(source.Offsets.File.File), FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);
        }
        catch
        {
            _rows.Dispose();
            throw;
        }

        _rows.Position = _position = GdbTableReader.HeaderLength + 4 + descriptionLength;
        _offsets.Position = RowOffsets.HeaderLength;
        _largest = descriptionLength;
    }

    /// <summary>Writes rows that each start with their length, for slots in ascending order.</summary>
    public void Write(ReadOnlySpan<byte> rows, ReadOnlySpan<int> slots)
    {
        int at = 0;
        foreach (int slot in slots)
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(rows[at..]);
            PadTo(slot);
            WriteOffset(_position + at);
            _largest = Math.Max(_largest, length);
            at += 4 + length;
        }

        _rows.Write(rows);
        _position += rows.Length;
        if (_position >> (8 * _source.Offsets.OffsetSize) != 0)
        {
            throw Messages.Refusal("gdb.table-too-large", _source.File.At());
        }
    }

    public void Write(CatalogueRow row, int slot) => Write([.. BitConverter.GetBytes(row.Bytes.Length), .. row.Bytes], [slot]);

    /// <summary>Adds a row with a new id, after all others. It is for the catalogue, whose tables are dense and of version 3.</summary>
    public void Append(CatalogueRow row)
    {
        if (_source.Offsets.IsSparse || _source.HasWideIds)
        {
            throw _source.File.Damaged("gdb.fault.header");
        }

        Write(row, _source.Offsets.LastId + _appended++);
    }

    public void Finish(byte[] description)
    {
        byte[] header = [.. _source.Header];
        Span<int> words = MemoryMarshal.Cast<byte, int>(header.AsSpan(0, 24));
        words[2] = _largest;
        if (!_source.HasWideIds)
        {
            words[1] += _appended;

            // Only tables with gaps have a number here, and a compacted one has 0.
            words[4..].Clear();
        }

        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(24), _position);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(32), GdbTableReader.HeaderLength);
        _rows.Position = 0;
        _rows.Write([.. header, .. BitConverter.GetBytes(description.Length), .. description]);
        _rows.Flush();
        FinishOffsets(_source.Offsets);
    }

    public void Dispose()
    {
        using (_offsets)
        {
            _rows.Dispose();
        }
    }

    private void FinishOffsets(RowOffsets source)
    {
        int blocks = (Math.Max(_slots, source.Slots) + RowOffsets.BlockSlots - 1) / RowOffsets.BlockSlots;
        PadTo(blocks * RowOffsets.BlockSlots);
        if (_slots > source.Slots)
        {
            _offsets.Write(MemoryMarshal.AsBytes<int>([0, blocks, blocks, 0]));
        }

        for (long at = source.TrailerAt; _slots == source.Slots && at < source.File.Length; at += BufferBytes)
        {
            _offsets.Write(source.File.Read(at, (int)Math.Min(BufferBytes, source.File.Length - at)));
        }

        int[] header = MemoryMarshal.Cast<byte, int>(source.File.Read(0, RowOffsets.HeaderLength)).ToArray();
        header[1] = blocks;
        header[2] += _appended;
        _offsets.Position = 0;
        _offsets.Write(MemoryMarshal.AsBytes(header.AsSpan()));
        _offsets.Flush();
    }

    private void PadTo(int slot)
    {
        while (_slots < slot)
        {
            WriteOffset(0);
        }
    }

    private void WriteOffset(long offset)
    {
        _offsets.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in offset))[.._source.Offsets.OffsetSize]);
        _slots++;
    }
}
