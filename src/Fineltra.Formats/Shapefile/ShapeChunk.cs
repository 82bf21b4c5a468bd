namespace Fineltra.Formats.Shapefile;

/// <summary>A record's number from 0, and where its content lies in its chunk.</summary>
internal struct ShapeRecord
{
    public long Number;
    public int Start;
    public int Length;

    /// <summary>Where its points start in the chunk. It is known once the content has been read, like their count.</summary>
    public int PointsStart;
    public int PointCount;
}

/// <summary>A stretch of a <c>.shp</c> that cuts no record. Its coordinates are replaced where they lie.</summary>
internal sealed class ShapeChunk
{
    private byte[] _bytes = [];
    private ShapeRecord[] _records = new ShapeRecord[256];
    private int _count;

    /// <summary>Of its first byte in the file.</summary>
    public long Position { get; private set; }

    public int Length { get; set; }

    public Span<byte> Bytes => _bytes.AsSpan(0, Length);

    public Span<ShapeRecord> Records => _records.AsSpan(0, _count);

    public void Reset(long position, int length)
    {
        (Position, Length, _count) = (position, length, 0);
        if (_bytes.Length < length)
        {
            _bytes = GC.AllocateUninitializedArray<byte>(length);
        }
    }

    public void Add(long number, int start, int length)
    {
        if (_count == _records.Length)
        {
            Array.Resize(ref _records, 2 * _count);
        }

        _records[_count++] = new() { Number = number, Start = start, Length = length };
    }
}
