using System.Runtime.InteropServices;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>
/// A <c>.gdbtablx</c>: for each object id a slot with the offset of its row, 0 if it is deleted. Slots come in blocks of 1024. A sparse
/// file leaves out empty blocks, and a bitmap after the slots says which are there.
/// </summary>
internal sealed class RowOffsets
{
    public const int HeaderLength = 16;
    public const int BlockSlots = 1024;

    private readonly byte[] _bitmap = [];
    private int _block = -1;
    private int _blocksPassed;

    public RowOffsets(StoredFile file)
    {
        File = file;
        var header = new ByteReader(file.Read(0, HeaderLength));
        (int version, int blocks, long lastId, OffsetSize) = (header.Int32(), header.Int32(), header.Int32(), header.Int32());
        Check(version is 3 or 4 && blocks is >= 0 and < int.MaxValue / BlockSlots && OffsetSize is >= 4 and <= 6);
        Slots = blocks * BlockSlots;
        long allBlocks = blocks;
        if (blocks > 0 && version == 4)
        {
            var trailer = new ByteReader(file.Read(TrailerAt, 12));
            lastId = trailer.Int64();
            IsUndocumented = trailer.Int32() != 0;
        }
        else if (blocks > 0)
        {
            var trailer = new ByteReader(file.Read(TrailerAt, 16));
            (int words, allBlocks) = (trailer.Int32(), trailer.Int32());
            Check(trailer.Int32() == blocks && (words == 0 ? allBlocks == blocks : allBlocks >= blocks && allBlocks <= 1 << 21));
            file.ThrowIfShorter(TrailerAt + 16, words == 0 ? 0 : (allBlocks + 7) / 8);
            _bitmap = words == 0 ? [] : file.Read(TrailerAt + 16, (int)(allBlocks + 7) / 8).ToArray();
            Check(words == 0 || _bitmap.Sum(bits => byte.PopCount(bits)) == blocks);
        }

        Check(IsUndocumented || (lastId >= 0 && lastId <= allBlocks * BlockSlots));
        LastId = int.CreateSaturating(lastId);

        void Check(bool condition)
        {
            if (!condition)
            {
                throw file.Damaged("gdb.fault.header");
            }
        }
    }

    public StoredFile File { get; }

    public int OffsetSize { get; }

    public int Slots { get; }

    /// <summary>The highest id that has been given, to a row that may be deleted by now.</summary>
    public int LastId { get; }

    public bool IsSparse => _bitmap.Length > 0;

    /// <summary>The bitmap of a sparse table with ids of 64 bits is understood only in part.</summary>
    public bool IsUndocumented { get; }

    public long TrailerAt => HeaderLength + ((long)Slots * OffsetSize);

    public long OffsetAt(int slot)
    {
        long offset = 0;
        File.Read(HeaderLength + ((long)slot * OffsetSize), OffsetSize).CopyTo(MemoryMarshal.AsBytes(new Span<long>(ref offset)));
        return offset;
    }

    /// <summary>Slots are asked for in ascending order.</summary>
    public long IdAt(int slot)
    {
        while (_blocksPassed <= slot / BlockSlots)
        {
            _block++;
            _blocksPassed += IsSparse ? (_bitmap[_block >> 3] >> (_block & 7)) & 1 : 1;
        }

        return ((long)_block * BlockSlots) + (slot % BlockSlots) + 1;
    }
}
