using System.Buffers.Text;
using Fineltra.Geometry;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Some rows of a geometry column, copied out of SQLite so that they can be moved beside it.</summary>
internal sealed class BlobChunk
{
    private const int MostBytes = 128 * 1024, LongestNumber = 20;

    private readonly BlobRow[] _rows = new BlobRow[2048];
    private byte[] _bytes = new byte[2 * MostBytes];
    private int _count;

    public int Length { get; private set; }

    public Span<BlobRow> Rows => _rows.AsSpan(0, _count);

    public bool IsFull => Length >= MostBytes || _count == _rows.Length;

    public void Clear() => _count = Length = 0;

    /// <summary>A row without an id of its own is known by its number.</summary>
    public void Add(long number, ReadOnlySpan<byte> blob, ReadOnlySpan<byte> id)
    {
        int needed = Length + blob.Length + id.Length + LongestNumber, idLength = id.Length;
        if (needed > _bytes.Length)
        {
            Array.Resize(ref _bytes, needed);
        }

        blob.CopyTo(_bytes.AsSpan(Length));
        Span<byte> after = _bytes.AsSpan(Length + blob.Length);
        id.CopyTo(after);
        if (id.IsEmpty)
        {
            Utf8Formatter.TryFormat(number, after, out idLength);
        }

        _rows[_count++] = new() { Number = number, Start = Length, Length = blob.Length, IdLength = idLength };
        Length += blob.Length + idLength;
    }

    /// <summary>Gives a row a longer geometry under the same header, at the end of the piece.</summary>
    public void ReplaceWkb(ref BlobRow row, ReadOnlySpan<byte> wkb)
    {
        int length = row.HeaderLength + wkb.Length, needed = Length + length + row.IdLength;
        if (needed > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Max(needed, (int)Math.Min(Array.MaxLength, 2L * _bytes.Length)));
        }

        BlobOf(row)[..row.HeaderLength].CopyTo(_bytes.AsSpan(Length));
        wkb.CopyTo(_bytes.AsSpan(Length + row.HeaderLength));
        IdOf(row).CopyTo(_bytes.AsSpan(Length + length));
        (row.Start, row.Length, row.HasChanged, Length) = (Length, length, true, needed);
    }

    public Span<byte> BlobOf(in BlobRow row) => _bytes.AsSpan(row.Start, row.Length);

    public ReadOnlySpan<byte> IdOf(in BlobRow row) => _bytes.AsSpan(row.Start + row.Length, row.IdLength);
}

/// <summary>A row of a <see cref="BlobChunk"/>: where its blob is, and what the move has made of it.</summary>
internal struct BlobRow
{
    public long Number;
    public int Start;
    public int Length;
    public int IdLength;
    public int HeaderLength;
    public bool HasMoved;
    public bool HasChanged;
    public Extent Extent;
}
