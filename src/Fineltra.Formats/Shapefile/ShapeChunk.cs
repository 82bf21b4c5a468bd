namespace Fineltra.Formats.Shapefile;

/// <summary>A record's number from 0, and where its content lies in its chunk.</summary>
internal struct ShapeRecord
{
    public long Number;
    public int Start;
    public int Length;

    /// <summary>Where its points start in the chunk. It is known once the content has been read, like their count, and stays 0 for a null shape.</summary>
    public int PointsStart;
    public int PointCount;

    public bool HasGrown;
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

    /// <summary>The bytes of its length that <c>--densify</c> has added.</summary>
    public int Growth { get; private set; }

    public Span<byte> Bytes => _bytes.AsSpan(0, Length);

    public Span<ShapeRecord> Records => _records.AsSpan(0, _count);

    public void Reset(long position, int length)
    {
        (Position, Length, Growth, _count) = (position, length, 0, 0);
        if (_bytes.Length < length)
        {
            _bytes = GC.AllocateUninitializedArray<byte>(length);
        }
    }

    /// <summary>Replaces its bytes by more. The records must have their new places.</summary>
    public void Grow(ReadOnlySpan<byte> bytes)
    {
        (Growth, Length) = (bytes.Length - Length, bytes.Length);
        _bytes = _bytes.Length < Length ? new byte[Length + (Length / 4)] : _bytes;
        bytes.CopyTo(_bytes);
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
