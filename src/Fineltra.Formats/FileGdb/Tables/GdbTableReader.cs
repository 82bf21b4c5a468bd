using System.Buffers.Binary;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>Reads a table's description, and then its rows once, in the order of their ids.</summary>
internal sealed class GdbTableReader : IDisposable
{
    public const int HeaderLength = 40;
    private const int MostDescriptionBytes = 16 << 20;
    private const int MostRowMegabytes = 256;
    private static readonly Catalog Messages = new(typeof(GdbFormat));

    private readonly StoredFile? _offsetsFile;
    private readonly long _declaredRows;
    private long _rows;
    private long _rowBytes;

    public GdbTableReader(TableFiles files)
    {
        File = new(files.Rows, files.Name);
        try
        {
            Header = File.Read(0, HeaderLength).ToArray();
            var header = new ByteReader(Header);
            (int version, int narrowCount, _, long wideCount) = (header.Int32(), header.Int32(), header.Int64(), header.Int64());
            ByteReader.Require(version is 3 or 4);
            HasWideIds = version == 4;
            _declaredRows = HasWideIds ? wideCount : narrowCount;
            File.ThrowIfShorter(header.Int64());
            long descriptionAt = header.Int64();
            int length = BinaryPrimitives.ReadInt32LittleEndian(File.Read(descriptionAt, 4));
            ByteReader.Require(length is >= 0 and <= MostDescriptionBytes);
            Schema = new(File.Read(descriptionAt + 4, length).ToArray());
            Offsets = new(_offsetsFile = new(files.Offsets, files.Name));
        }
        catch (InvalidDataException)
        {
            Dispose();
            throw File.Damaged("gdb.fault.header");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public StoredFile File { get; }

    public byte[] Header { get; }

    /// <summary>Version 4, whose object ids have 64 bits.</summary>
    public bool HasWideIds { get; }

    public Schema Schema { get; }

    public RowOffsets Offsets { get; }

    /// <summary>Of the row last read.</summary>
    public int Slot { get; private set; } = -1;

    /// <summary>Of the row last read.</summary>
    public int Id { get; private set; }

    /// <summary>Where the row last read starts in the file, after its length.</summary>
    public long RowPosition { get; private set; }

    /// <summary>The next row without its length, valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> row) =>
        TryRead(isWanted: null, out row) || (_rows == _declaredRows ? false : throw File.Damaged("gdb.fault.count"));

    /// <summary>The next row whose slot is wanted.</summary>
    public bool TryRead(Func<int, bool>? isWanted, out ReadOnlySpan<byte> row)
    {
        while (Slot + 1 < Offsets.Slots)
        {
            Slot++;
            long offset = isWanted?.Invoke(Slot) == false ? 0 : Offsets.OffsetAt(Slot);
            if (offset != 0 && Offsets.IdAt(Slot) is var id && id <= Offsets.LastId)
            {
                (Id, RowPosition) = ((int)id, offset + 4);
                row = RowAt(offset);
                return true;
            }
        }

        row = default;
        return false;
    }

    /// <summary>The rows that are left, for a table of the catalogue.</summary>
    public IEnumerable<CatalogueRow> Rows()
    {
        while (TryRead(out ReadOnlySpan<byte> row))
        {
            yield return new(this, row.ToArray());
        }
    }

    /// <summary>See <see cref="Schema.Locate"/>. Several threads may call it at once.</summary>
    public void Locate(ReadOnlySpan<byte> row, int id, Span<int> starts)
    {
        try
        {
            Schema.Locate(row, starts);
        }
        catch (InvalidDataException)
        {
            throw File.Damaged("gdb.fault.row", id);
        }
    }

    public void Dispose()
    {
        File.Dispose();
        _offsetsFile?.Dispose();
    }

    private ReadOnlySpan<byte> RowAt(long offset)
    {
        int length = BinaryPrimitives.ReadInt32LittleEndian(File.Read(offset, 4, Id));
        _rows++;
        _rowBytes += 4L + length;

        // Rows that overlap would let a small file grow without bound.
        if (length < 0 || offset < HeaderLength || _rowBytes > File.Length)
        {
            throw File.Damaged("gdb.fault.row", Id);
        }

        return length <= MostRowMegabytes << 20
            ? File.Read(offset + 4, length, Id)
            : throw Messages.Refusal("gdb.row-too-large", File.At(Id), MostRowMegabytes);
    }
}
