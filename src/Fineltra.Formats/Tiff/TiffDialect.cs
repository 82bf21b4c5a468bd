namespace Fineltra.Formats.Tiff;

/// <summary>A file's byte order, and whether it is a BigTIFF.</summary>
internal readonly record struct TiffDialect(bool IsBigEndian, bool IsBig)
{
    /// <summary>The bytes of an offset, and of an entry's count and value.</summary>
    public int Word => IsBig ? 8 : 4;

    /// <summary>The bytes of a directory's number of entries.</summary>
    public int CountLength => IsBig ? 8 : 2;

    public int EntryLength => 4 + (2 * Word);

    public static TiffDialect? Of(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] => new(false, head[2] == 43),
        [(byte)'M', (byte)'M', 0, 42 or 43, ..] => new(true, head[3] == 43),
        _ => null,
    };

    /// <summary>A whole number as wide as the span.</summary>
    public long Read(ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            value = (value << 8) | bytes[IsBigEndian ? i : bytes.Length - 1 - i];
        }

        return value;
    }

    public void Write(Span<byte> bytes, long value)
    {
        for (int i = 0; i < bytes.Length; i++, value >>= 8)
        {
            bytes[IsBigEndian ? bytes.Length - 1 - i : i] = (byte)value;
        }
    }
}
