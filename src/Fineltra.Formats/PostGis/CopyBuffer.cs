using System.Buffers.Binary;

namespace Fineltra.Formats.PostGis;

/// <summary>Collects what a binary COPY sends, field by field. See "Binary Format" in COPY's manual. It grows only as the bytes arrive.</summary>
internal sealed class CopyBuffer
{
    private byte[] _bytes = new byte[1 << 18];

    /// <summary>The signature, no flags and no extension.</summary>
    public static ReadOnlySpan<byte> Header => [(byte)'P', (byte)'G', (byte)'C', (byte)'O', (byte)'P', (byte)'Y', 10, 0xFF, 13, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>A smaller one drops the last bytes.</summary>
    public int Length { get; set; }

    public Span<byte> Bytes => _bytes.AsSpan(0, Length);

    /// <summary>An error of the server may still follow the last row.</summary>
    public static void TakeEnd(Stream copy) => copy.CopyTo(Stream.Null, 1);

    public void SkipHeader(Stream copy) => copy.ReadExactly(_bytes.AsSpan(0, Header.Length));

    /// <summary>Takes the number of fields that starts a row; false after the last row.</summary>
    public bool TakeRow(Stream copy) => BinaryPrimitives.ReadInt16BigEndian(Take(copy, sizeof(short))) >= 0;

    /// <summary>A field is its length and its bytes. NULL has the length -1, and gives false.</summary>
    public bool TakeField(Stream copy, out Span<byte> field)
    {
        int length = BinaryPrimitives.ReadInt32BigEndian(Take(copy, sizeof(int)));
        field = Take(copy, Math.Max(0, length));
        return length >= 0;
    }

    /// <summary>Puts other bytes in the place of the last field, which has so many.</summary>
    public void ReplaceField(int length, ReadOnlySpan<byte> field)
    {
        int start = Length - length;
        Length = start + field.Length;
        if (Length > _bytes.Length)
        {
            Array.Resize(ref _bytes, (int)Math.Min(Array.MaxLength, 2L * Length));
        }

        BinaryPrimitives.WriteInt32BigEndian(_bytes.AsSpan(start - sizeof(int)), field.Length);
        field.CopyTo(_bytes.AsSpan(start));
    }

    private Span<byte> Take(Stream copy, int count)
    {
        for (int left = count; left > 0;)
        {
            if (Length == _bytes.Length)
            {
                Array.Resize(ref _bytes, (int)Math.Min(Array.MaxLength, 2L * Length));
            }

            int read = copy.ReadAtLeast(_bytes.AsSpan(Length, Math.Min(left, _bytes.Length - Length)), 1);
            (Length, left) = (Length + read, left - read);
        }

        return _bytes.AsSpan(Length - count, count);
    }
}
