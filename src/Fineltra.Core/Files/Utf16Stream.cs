using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Fineltra.Texts;

namespace Fineltra.Files;

/// <summary>
/// Reads a UTF-16 file as UTF-8, or writes UTF-8 to one. Half a surrogate pair travels as its three-byte form, so that every
/// byte comes back. Each write must end with a whole character.
/// </summary>
internal sealed class Utf16Stream(Stream file, TextEncoding encoding, Place place) : ForwardStream
{
    private const int BlockLength = 16 * 1024;
    private static readonly Catalog Messages = new(typeof(Utf16Stream));

    private readonly char[] _block = new char[BlockLength];
    private readonly byte[] _text = new byte[3 * BlockLength];
    private Memory<byte> _unread;
    private int _held;

    public override bool CanRead => file.CanRead;

    public override bool CanWrite => file.CanWrite;

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty)
        {
            ReadBlock();
        }

        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            OperationStatus status = Utf8.ToUtf16(buffer, _block.AsSpan(0, BlockLength - 1), out int read, out int count, replaceInvalidSequences: false);
            buffer = buffer[read..];
            if (status == OperationStatus.InvalidData)
            {
                _block[count++] = (char)((buffer[0] << 12) | ((buffer[1] & 0x3F) << 6) | (buffer[2] & 0x3F));
                buffer = buffer[3..];
            }

            SwapIfBigEndian(_block.AsSpan(0, count));
            file.Write(MemoryMarshal.AsBytes(_block.AsSpan(0, count)));
        }
    }

    private void ReadBlock()
    {
        Span<byte> room = MemoryMarshal.AsBytes(_block.AsSpan(_held));
        int bytes = file.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        if (bytes % 2 != 0)
        {
            throw Messages.Refusal("file.cut-character", place);
        }

        SwapIfBigEndian(_block.AsSpan(_held, bytes / 2));
        Span<char> rest = _block.AsSpan(0, _held + (bytes / 2));
        int length = 0;
        while (true)
        {
            OperationStatus status = Utf8.FromUtf16(
                rest, _text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false, isFinalBlock: bytes < room.Length);
            rest = rest[read..];
            length += written;
            if (status != OperationStatus.InvalidData)
            {
                break;
            }

            _text[length++] = (byte)(0xE0 | (rest[0] >> 12));
            _text[length++] = (byte)(0x80 | ((rest[0] >> 6) & 0x3F));
            _text[length++] = (byte)(0x80 | (rest[0] & 0x3F));
            rest = rest[1..];
        }

        rest.CopyTo(_block);
        _held = rest.Length;
        _unread = _text.AsMemory(0, length);
    }

    private void SwapIfBigEndian(Span<char> text)
    {
        if (encoding == TextEncoding.Utf16BigEndian)
        {
            Span<ushort> units = MemoryMarshal.Cast<char, ushort>(text);
            BinaryPrimitives.ReverseEndianness(units, units);
        }
    }
}
