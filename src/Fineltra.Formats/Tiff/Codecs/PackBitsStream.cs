using Fineltra.Files;

namespace Fineltra.Formats.Tiff.Codecs;

/// <summary>Decodes PackBits (TIFF 6.0, section 9) as it is read.</summary>
internal sealed class PackBitsStream(Stream input) : ForwardStream
{
    private const int LongestRun = 128;

    private int _left;

    /// <summary>-1 in a run of different bytes.</summary>
    private int _repeated;

    public override bool CanRead => true;

    /// <summary>No run goes on from one row into the next.</summary>
    public static void EncodeRow(ReadOnlySpan<byte> row, Stream output)
    {
        while (row.Length > 0)
        {
            ReadOnlySpan<byte> most = row[..Math.Min(LongestRun, row.Length)];
            int length = most.IndexOfAnyExcept(most[0]) is >= 0 and int other ? other : most.Length;
            bool repeats = length > 2;
            while (!repeats && length < most.Length && !(length + 2 < most.Length && most[length] == most[length + 1] && most[length] == most[length + 2]))
            {
                length++;
            }

            output.WriteByte((byte)(repeats ? 1 - length : length - 1));
            output.Write(most[..(repeats ? 1 : length)]);
            row = row[length..];
        }
    }

    public override int Read(Span<byte> buffer)
    {
        while (_left == 0)
        {
            int head = input.ReadByte();
            _repeated = head > LongestRun ? input.ReadByte() : -1;
            if (head < 0 || (head > LongestRun && _repeated < 0))
            {
                return 0;
            }

            _left = head < LongestRun ? head + 1 : head > LongestRun ? 257 - head : 0;
        }

        buffer = buffer[..Math.Min(_left, buffer.Length)];
        buffer.Fill((byte)_repeated);
        int count = _repeated < 0 ? input.Read(buffer) : buffer.Length;
        _left -= count;
        return count;
    }
}
