using System.Buffers;
using Fineltra.Files;

namespace Fineltra.Formats.Tiff.Codecs;

/// <summary>Decodes LZW (TIFF 6.0, section 13) as it is read.</summary>
internal sealed class LzwStream(Stream input) : ForwardStream
{
    public const int Clear = 256, End = 257, FirstFree = 258, Codes = 4096, ShortestCode = 9;

    /// <summary>For each code: that of all but its last byte, its length, and that byte.</summary>
    private readonly (ushort Prefix, ushort Length, byte Last)[] _table = ArrayPool<(ushort, ushort, byte)>.Shared.Rent(Codes);
    private readonly byte[] _input = ArrayPool<byte>.Shared.Rent(16 << 10), _output = ArrayPool<byte>.Shared.Rent(8 * Codes);
    private int _read, _filled, _taken, _decoded, _bits, _bitCount, _previous = -1;

    /// <summary>No code is known before the first Clear. That refuses the LZW of libtiff's first years too, whose bits run the other way.</summary>
    private int _next = -1;

    private bool _hasEnded, _isDisposed;

    public override bool CanRead => true;

    /// <summary>The bits of a code while this is the next free one. TIFF widens them one code early.</summary>
    public static int WidthAt(int next) => next < 511 ? ShortestCode : next < 1023 ? 10 : next < 2047 ? 11 : 12;

    public override int Read(Span<byte> buffer)
    {
        while (_taken == _decoded && !_hasEnded)
        {
            if (_read == _filled)
            {
                (_read, _filled) = (0, input.Read(_input));
                _hasEnded = _filled == 0;
            }

            Decode();
        }

        int count = Math.Min(buffer.Length, _decoded - _taken);
        _output.AsSpan(_taken, count).CopyTo(buffer);
        _taken += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (!_isDisposed)
        {
            ArrayPool<(ushort, ushort, byte)>.Shared.Return(_table);
            ArrayPool<byte>.Shared.Return(_input);
            ArrayPool<byte>.Shared.Return(_output);
        }

        _isDisposed = true;
        base.Dispose(disposing);
    }

    /// <summary>A code that cannot be ends the stream, so that whoever needs more finds it short.</summary>
    private void Decode()
    {
        (ushort Prefix, ushort Length, byte Last)[] table = _table;
        byte[] source = _input, output = _output;
        int read = _read, filled = _filled, bits = _bits, bitCount = _bitCount, next = _next, previous = _previous, end = 0;
        while (end < output.Length - Codes)
        {
            int width = WidthAt(next);
            for (; bitCount < width && read < filled; bitCount += 8)
            {
                bits = (bits << 8) | source[read++];
            }

            if (bitCount < width)
            {
                break;
            }

            bitCount -= width;
            int code = (bits >> bitCount) & ((1 << width) - 1);
            if (code == Clear)
            {
                (next, previous) = (FirstFree, -1);
                continue;
            }

            if (code == End || code > next || (code == next && previous < 0))
            {
                _hasEnded = true;
                break;
            }

            // A code that is not in the table yet is the one before, and its first byte again.
            int known = code == next ? previous : code, length = known < Clear ? 1 : table[known].Length;
            for (int at = end + length - 1; at > end; at--)
            {
                (output[at], known) = (table[known].Last, table[known].Prefix);
            }

            output[end] = output[end + length] = (byte)known;
            end += code == next ? length + 1 : length;
            if (previous >= 0 && next < Codes)
            {
                table[next++] = ((ushort)previous, (ushort)(previous < Clear ? 2 : table[previous].Length + 1), (byte)known);
            }

            previous = code;
        }

        (_read, _bits, _bitCount, _next, _previous, _taken, _decoded) = (read, bits, bitCount, next, previous, 0, end);
    }
}
