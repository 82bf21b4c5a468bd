using static System.Buffers.Binary.BinaryPrimitives;

namespace Fineltra.Jobs.Deliveries;

/// <summary>Counts a zip's members before the runtime makes an object of each. Sections are those of PKWARE's APPNOTE.</summary>
internal sealed class ZipDirectory(Stream zip)
{
    private const int HeaderLength = 46, EndLength = 22, LocatorLength = 20, LargeEndLength = 56;

    private readonly long _length = zip.Length;

    /// <summary>By their headers (4.3.12), since the stated count may lie. It stops at one over the most.</summary>
    public long Count(long most) => Starts().Select(start => CountFrom(start, most)).DefaultIfEmpty().Max();

    /// <summary>By the end record (4.3.16), and by that of Zip64 (4.3.14 and 4.3.15). Readers differ in which they believe.</summary>
    private List<long> Starts()
    {
        byte[] tail = new byte[Math.Min(_length, LocatorLength + EndLength + ushort.MaxValue)];
        zip.Position = _length - tail.Length;
        zip.ReadExactly(tail);
        int end = tail.AsSpan(0, Math.Max(0, tail.Length - EndLength + 4)).LastIndexOf("PK\x05\x06"u8);
        List<long> starts = end < 0 ? [] : [ReadUInt32LittleEndian(tail.AsSpan(end + 16))];
        Span<byte> large = stackalloc byte[LargeEndLength];
        if (end >= LocatorLength && tail.AsSpan(end - LocatorLength).StartsWith("PK\x06\x07"u8)
            && TryRead(ReadInt64LittleEndian(tail.AsSpan(end - LocatorLength + 8)), large))
        {
            starts.Add(ReadInt64LittleEndian(large[48..]));
        }

        return starts;
    }

    private long CountFrom(long at, long most)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        long count = 0;
        for (; count <= most && TryRead(at, header) && header.StartsWith("PK\x01\x02"u8); count++)
        {
            at += HeaderLength + ReadUInt16LittleEndian(header[28..]) + ReadUInt16LittleEndian(header[30..]) + ReadUInt16LittleEndian(header[32..]);
        }

        return count;
    }

    private bool TryRead(long at, Span<byte> record)
    {
        if (at < 0 || at > _length - record.Length)
        {
            return false;
        }

        zip.Position = at;
        zip.ReadExactly(record);
        return true;
    }
}
