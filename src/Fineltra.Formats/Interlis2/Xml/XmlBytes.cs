using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Fineltra.Formats.Interlis2.Xml;

/// <summary>Vector searches in a chunk's padded text. The zero bytes of the padding end each of them.</summary>
internal static class XmlBytes
{
    public const int Width = 32;

    public static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load(ReadOnlySpan<byte> text, int at) => Vector256.Create(text.Slice(at, Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBlanks(ReadOnlySpan<byte> text, int at)
    {
        if (text[at] > ' ')
        {
            return at;
        }

        for (; ; at += Width)
        {
            Vector256<byte> bytes = Load(text, at);
            uint others = ~(Is(bytes, ' ') | Is(bytes, '\n') | Is(bytes, '\r') | Is(bytes, '\t')).ExtractMostSignificantBits();
            if (others != 0)
            {
                return at + BitOperations.TrailingZeroCount(others);
            }
        }
    }

    /// <summary>The end of a name, and the start of its local part, which follows the colon if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipName(ReadOnlySpan<byte> text, int at, out int local)
    {
        for (local = at; ; at += Width)
        {
            // All up to the apostrophe, the slash, and the three signs from < to >.
            Vector256<byte> bytes = Load(text, at);
            uint ends = (Vector256.LessThanOrEqual(bytes, Vector256.Create((byte)'\'')) | Is(bytes, '/')
                | Vector256.LessThan(bytes - Vector256.Create((byte)'<'), Vector256.Create((byte)3))).ExtractMostSignificantBits();
            uint colons = Is(bytes, ':').ExtractMostSignificantBits() & (ends - 1) & ~ends;
            if (colons != 0)
            {
                local = at + BitOperations.TrailingZeroCount(colons) + 1;
            }

            if (ends != 0)
            {
                return at + BitOperations.TrailingZeroCount(ends);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(ReadOnlySpan<byte> text, int start, int end, byte wanted)
    {
        int count = 0;
        for (; start + Width < end; start += Width)
        {
            count += BitOperations.PopCount(Is(Load(text, start), (char)wanted).ExtractMostSignificantBits());
        }

        return count + BitOperations.PopCount(Is(Load(text, start), (char)wanted).ExtractMostSignificantBits() & FirstBits(end - start));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint FirstBits(int count) => (uint)((1UL << count) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Is(Vector256<byte> bytes, char wanted) => Vector256.Equals(bytes, Vector256.Create((byte)wanted));
}
