using System.Buffers.Binary;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>The <c>.dbf</c>: a header that describes the fields, and rows of one length.</summary>
internal sealed class AttributeTable
{
    public const int FieldsAt = 32;

    private const int WindowBytes = 128 << 10;
    private static readonly Catalog Messages = new(typeof(AttributeTable));

    private readonly PartFile _file;
    private readonly long _rows;
    private byte[] _window = [];
    private long _windowStart;
    private long _windowEnd;

    public AttributeTable(PartFile file)
    {
        _file = file;
        Span<byte> start = stackalloc byte[FieldsAt];
        file.Read(0, start);
        _rows = BinaryPrimitives.ReadUInt32LittleEndian(start[4..]);
        Header = new byte[BinaryPrimitives.ReadUInt16LittleEndian(start[8..])];
        RowSize = BinaryPrimitives.ReadUInt16LittleEndian(start[10..]);
        if (Header.Length < FieldsAt || (RowSize == 0 && _rows > 0))
        {
            throw file.Damaged(0, null, Messages.Phrase("shp.fault.header"));
        }

        file.Read(0, Header);
    }

    public byte[] Header { get; }

    public int RowSize { get; }

    public long Rows => _rows;

    /// <summary>Refuses a table that is cut off, or that has not one row for each record.</summary>
    public void Check(long records)
    {
        if (_rows != records)
        {
            throw Messages.Refusal("shp.row-count", _file.At(Math.Min(_rows, records)), _rows, records);
        }

        if (Header.Length + (_rows * RowSize) is var needed && needed > _file.Length)
        {
            throw _file.Cut(needed, (_file.Length - Header.Length) / RowSize);
        }
    }

    /// <summary>Valid until the next call. It is empty for a record beyond the last row, which <see cref="Check"/> refuses.</summary>
    public ReadOnlySpan<byte> RowOf(long record)
    {
        if (record >= _rows)
        {
            return [];
        }

        if (record < _windowStart || record >= _windowEnd)
        {
            Check(_rows);
            _window = _window.Length > 0 ? _window : new byte[WindowBytes];
            bool isInOrder = record >= _windowEnd && (record - _windowEnd) * RowSize < WindowBytes / 16;
            (_windowStart, _windowEnd) = (record, Math.Min(_rows, record + (isInOrder ? WindowBytes / RowSize : 1)));
            _file.Read(Header.Length + (record * RowSize), _window.AsSpan(0, (int)(_windowEnd - record) * RowSize), record);
        }

        return _window.AsSpan((int)(record - _windowStart) * RowSize, RowSize);
    }
}
