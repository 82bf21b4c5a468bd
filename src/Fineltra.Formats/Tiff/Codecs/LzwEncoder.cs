using System.Buffers;
using System.Runtime.CompilerServices;
using static Fineltra.Formats.Tiff.Codecs.LzwStream;

namespace Fineltra.Formats.Tiff.Codecs;

/// <summary>Encodes a block as LZW (TIFF 6.0, section 13).</summary>
internal static class LzwEncoder
{
    private const int SlotBits = 14;

    public static void Encode(ReadOnlySpan<byte> bytes, Stream output)
    {
        byte[] packed = ArrayPool<byte>.Shared.Rent((2 * bytes.Length) + 16);
        uint[] rented = ArrayPool<uint>.Shared.Rent(1 << SlotBits);

        // A slot holds a code and a byte in its upper 20 bits, and the code of the two together in the lower 12.
        Span<uint> slots = rented.AsSpan(0, 1 << SlotBits);
        slots.Clear();
        int next = FirstFree, prefix = bytes[0], bits = 0, bitCount = 0, length = 0;
        Put(Clear, ShortestCode, packed, ref length, ref bits, ref bitCount);
        foreach (byte last in bytes[1..])
        {
            uint key = (uint)((prefix << 8) | last);
            int slot = (int)((key * 0x9E37_79B1) >> (32 - SlotBits));
            while (slots[slot] != 0 && slots[slot] >> 12 != key)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] != 0)
            {
                prefix = (int)(slots[slot] & (Codes - 1));
                continue;
            }

            // The decoder's table is one entry behind.
            Put(prefix, WidthAt(next - 1), packed, ref length, ref bits, ref bitCount);
            (slots[slot], prefix) = ((key << 12) | (uint)next++, last);
            if (next == Codes - 2)
            {
                Put(Clear, WidthAt(next), packed, ref length, ref bits, ref bitCount);
                slots.Clear();
                next = FirstFree;
            }
        }

        Put(prefix, WidthAt(next - 1), packed, ref length, ref bits, ref bitCount);
        Put(End, WidthAt(next), packed, ref length, ref bits, ref bitCount);
        Put(0, 7, packed, ref length, ref bits, ref bitCount);
        output.Write(packed, 0, length);
        ArrayPool<byte>.Shared.Return(packed);
        ArrayPool<uint>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(int code, int width, byte[] packed, ref int length, ref int bits, ref int bitCount)
    {
        bits = (bits << width) | code;
        for (bitCount += width; bitCount >= 8; bitCount -= 8)
        {
            packed[length++] = (byte)(bits >> (bitCount - 8));
        }
    }
}
