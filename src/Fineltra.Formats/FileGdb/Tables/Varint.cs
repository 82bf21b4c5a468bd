namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>Writes the numbers of varying length that <see cref="ByteReader"/> reads. Each method returns the count of bytes.</summary>
internal static class Varint
{
    public const int MostBytes = 10;

    public static int WriteUnsigned(Span<byte> to, long value)
    {
        int at = 0;
        for (; value >= 0x80; value >>= 7)
        {
            to[at++] = (byte)(value | 0x80);
        }

        to[at] = (byte)value;
        return at + 1;
    }

    public static int WriteDifferences(Span<byte> to, ReadOnlySpan<long> pairs)
    {
        int at = 0;
        long previous = 0, otherPrevious = 0;
        foreach (long value in pairs)
        {
            long difference = value - previous, sign = difference >> 63, rest = (difference ^ sign) - sign;
            (previous, otherPrevious) = (otherPrevious, value);
            long next = (rest & 0x3F) | (sign & 0x40);
            for (rest >>>= 6; rest != 0; rest >>>= 7)
            {
                to[at++] = (byte)(next | 0x80);
                next = rest & 0x7F;
            }

            to[at++] = (byte)next;
        }

        return at;
    }
}
