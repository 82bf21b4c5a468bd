using System.Buffers.Binary;
using System.Text;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>Reads little-endian values in order. Past the end it throws <see cref="InvalidDataException"/>, to which the caller adds the place.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, int position = 0)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Position { get; private set; } = position;

    public readonly int Remaining => _bytes.Length - Position;

    public static void Require(bool condition)
    {
        if (!condition)
        {
            Fail();
        }
    }

    public ReadOnlySpan<byte> Take(int count)
    {
        Require((uint)count <= (uint)Remaining);
        Position += count;
        return _bytes.Slice(Position - count, count);
    }

    public byte Byte() => Take(1)[0];

    public ushort UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public long Int64() => BinaryPrimitives.ReadInt64LittleEndian(Take(8));

    public double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8));

    public string Utf16(int characters) => Encoding.Unicode.GetString(Take(characters <= Remaining ? 2 * Math.Max(characters, -1) : -1));

    /// <summary>Seven bits a byte, the lowest first.</summary>
    public long Unsigned()
    {
        long value = 0;
        for (int shift = 0; ; shift += 7)
        {
            Require(shift < 63 && Position < _bytes.Length);
            byte next = _bytes[Position++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }

    /// <summary>A number of things that follow, each of a byte or more.</summary>
    public int Count()
    {
        long count = Unsigned();
        Require(count <= Remaining);
        return (int)count;
    }

    public long Signed()
    {
        long value = 0;
        ReadDifferences(new(ref value));
        return value;
    }

    /// <summary>Passes over so many numbers of varying length. If there are fewer, it stays where it is.</summary>
    public bool TrySkipNumbers(int count)
    {
        int at = Position;
        while (count > 0 && at < _bytes.Length)
        {
            count -= _bytes[at++] < 0x80 ? 1 : 0;
        }

        Position = count == 0 ? at : Position;
        return count == 0;
    }

    /// <summary>Sums up pairs of signed differences. A first byte has the sign in bit 6 and six bits of the value.</summary>
    public void ReadDifferences(scoped Span<long> pairs)
    {
        ReadOnlySpan<byte> bytes = _bytes;
        int at = Position;
        long sum = 0, otherSum = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            Require((uint)at < (uint)bytes.Length);
            int next = bytes[at++];
            long value = next & 0x3F, sign = -((next >> 6) & 1);
            for (int shift = 6; next >= 0x80; shift += 7)
            {
                Require(shift < 62 && (uint)at < (uint)bytes.Length);
                next = bytes[at++];
                value |= (long)(next & 0x7F) << shift;
            }

            (sum, otherSum) = (otherSum, sum + ((value ^ sign) - sign));
            pairs[i] = otherSum;
        }

        Position = at;
    }

    private static void Fail() => throw new InvalidDataException();
}
