using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Fineltra.Numbers;

/// <summary>Reads numbers straight from bytes, correctly rounded and whatever the system's language.</summary>
internal static class NumberReader
{
    /// <summary>No number is longer.</summary>
    public const int MostBytes = 64;

    /// <summary>
    /// Reads the commonest spelling from the start of a longer text: up to 15 bytes of digits with at most one decimal mark
    /// between them, no sign and no leading zero. The caller checks that what follows ends the number.
    /// </summary>
    /// <returns>The bytes read; 0 for any other spelling, or with under 16 bytes of text. Then use <see cref="TryRead"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadPlain(ReadOnlySpan<byte> text, byte decimalMark, out double value, out int decimals)
    {
        value = 0;
        decimals = 0;
        if (text.Length < 16)
        {
            return 0;
        }

        Vector128<byte> digits = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text)) - Vector128.Create((byte)'0');
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits() | 0x30000;
        int whole = BitOperations.TrailingZeroCount(others);
        if (whole is 0 or 16 || (text[0] == '0' && whole > 1))
        {
            return 0;
        }

        int length = whole;
        if (text[whole] == decimalMark)
        {
            length = BitOperations.TrailingZeroCount(others & (others - 1));
            decimals = length - whole - 1;
            if (length == 16 || decimals == 0)
            {
                return 0;
            }
        }

        // Close the gap of the mark and push the digits to the right end. A negative index selects zero.
        Vector128<sbyte> from = Vector128<sbyte>.Indices + Vector128.Create((sbyte)(whole + decimals - 16));
        from -= Vector128.GreaterThan(from, Vector128.Create((sbyte)(whole - 1)));

        // Both are exact, so the quotient is correctly rounded.
        value = ValueOf(Vector128.Shuffle(digits, from.AsByte())) / Rounding.PowersOfTen[decimals];
        return length;
    }

    /// <summary>
    /// Reads an unrounded number from the start of a longer text: up to 15 digits of which the first is not zero, then a point with up
    /// to 18 decimals, or no point. The caller checks that what follows ends the number.
    /// </summary>
    /// <returns>The bytes read; 0 for any other spelling, or with under 48 bytes of text. Then use <see cref="TryRead"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadUnrounded(ReadOnlySpan<byte> text, out double value)
    {
        const long One = 1_000_000_000_000_000_000;
        value = 0;
        if (text.Length < 48)
        {
            return 0;
        }

        ref byte first = ref MemoryMarshal.GetReference(text);
        Vector128<byte> digits = Vector128.LoadUnsafe(ref first) - Vector128.Create((byte)'0');
        int whole = BitOperations.TrailingZeroCount(Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits());
        if (whole is 0 or > 15 || first == '0')
        {
            return 0;
        }

        value = ValueOf(Vector128.Shuffle(digits, (Vector128<sbyte>.Indices + Vector128.Create((sbyte)(whole - 16))).AsByte()));
        if (text[whole] != '.')
        {
            return whole;
        }

        digits = Vector128.LoadUnsafe(ref first, (nuint)whole + 1) - Vector128.Create((byte)'0');
        int decimals = BitOperations.TrailingZeroCount(Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits() | 0x10000);
        long fraction = 100 * ValueOf(digits & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)decimals)).AsByte());
        for (int weight = 10; decimals >= 16 && char.IsAsciiDigit((char)text[whole + 1 + decimals]); weight /= 10)
        {
            if (weight == 0)
            {
                return 0;
            }

            fraction += weight * (text[whole + 1 + decimals++] - '0');
        }

        // The whole part fixes how many bits are left for the fraction. Their estimate is off by under 3, so what it leaves over fits
        // into 64 bits, and is exact although both of its terms overflow.
        long bits = BitConverter.DoubleToInt64Bits(value);
        int spare = 1075 - (int)(bits >> 52);
        long steps = double.ConvertToIntegerNative<long>((fraction * (1.0 / One) * (1L << spare)) + 0.5);
        long over = (fraction << spare) - (steps * One);
        for (bits += steps; over > One / 2 || (over == One / 2 && (bits & 1) != 0); over -= One)
        {
            bits++;
        }

        for (; over < -One / 2 || (over == -One / 2 && (bits & 1) != 0); over += One)
        {
            bits--;
        }

        value = BitConverter.Int64BitsToDouble(bits);
        return decimals == 0 ? 0 : whole + 1 + decimals;
    }

    /// <summary>
    /// Reads a whole field in any spelling: with a sign, leading zeros, thousands marks or an exponent. A comma or point that
    /// is not the decimal mark counts as a thousands mark, and thousands marks must stand every three digits.
    /// </summary>
    public static bool TryRead(ReadOnlySpan<byte> text, byte decimalMark, out Number number)
    {
        number = default;
        if (text.IsEmpty || text.Length > MostBytes)
        {
            return false;
        }

        NumberMarks marks = (decimalMark == ',' ? NumberMarks.DecimalComma : 0) | (text[0] == '+' ? NumberMarks.Plus : 0);
        bool negative = text[0] == '-';
        text = text[(negative || text[0] == '+' ? 1 : 0)..];

        Span<byte> plain = stackalloc byte[MostBytes];
        int whole = TakeDigits(ref text, plain);
        GroupMark group = whole is >= 1 and <= 3 ? GroupAt(text, decimalMark) : GroupMark.None;
        while (group != GroupMark.None && text.StartsWith(group.Bytes()))
        {
            text = text[group.Bytes().Length..];
            if (TakeDigits(ref text, plain[whole..]) != 3)
            {
                return false;
            }

            whole += 3;
        }

        int length = whole, decimals = 0;
        if (text.StartsWith(decimalMark))
        {
            text = text[1..];
            plain[length++] = (byte)'.';
            decimals = TakeDigits(ref text, plain[length..]);
            length += decimals;
        }

        int exponentDigits = 0, exponent = 0;
        if (whole + decimals == 0 || (!text.IsEmpty && (group != GroupMark.None || !TryReadExponent(text, ref marks, out exponent, out exponentDigits))))
        {
            return false;
        }

        text.CopyTo(plain[length..]);
        double value = double.Parse(plain[..(length + text.Length)], NumberStyles.Float, CultureInfo.InvariantCulture);
        if (exponentDigits > 0 && value != 0 && !plain[..whole].ContainsAnyExcept((byte)'0'))
        {
            marks |= NumberMarks.ZeroMantissa;
        }

        int digits = exponentDigits > 0 || (whole > 1 && plain[0] == '0') ? whole : 0;
        number = new(negative ? -value : value, Math.Max(0, decimals - exponent), new(marks, group, (byte)digits, (byte)exponentDigits));
        return double.IsFinite(value);
    }

    /// <summary>Reads a number that stands alone, where nothing says whether its decimal mark is a point or a comma.</summary>
    public static bool TryReadEither(ReadOnlySpan<byte> text, out Number number) => text.Count((byte)',') == 1 && !text.Contains((byte)'.')
        ? TryRead(text, (byte)',', out number)
        : TryRead(text, (byte)'.', out number) || TryRead(text, (byte)',', out number);

    /// <summary>The thousands mark that a text starts with.</summary>
    public static GroupMark GroupAt(ReadOnlySpan<byte> text, byte decimalMark)
    {
        for (GroupMark mark = GroupMark.Apostrophe; mark <= GroupMark.NoBreakSpaceWindows && !text.IsEmpty && text[0] != decimalMark; mark++)
        {
            if (text.StartsWith(mark.Bytes()))
            {
                return mark;
            }
        }

        return GroupMark.None;
    }

    /// <summary>The number that sixteen digits spell, one a byte and the first lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ValueOf(Vector128<byte> digits)
    {
        Vector128<uint> fours = ((digits.AsUInt16() * (ushort)((10 << 8) + 1)) >>> 8).AsUInt32();
        Vector128<ulong> eights = ((fours * ((100u << 16) + 1)) >>> 16).AsUInt64();
        return (long)((Join(eights.GetElement(0)) * 100_000_000) + Join(eights.GetElement(1)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Join(ulong halves) => (halves * ((10_000UL << 32) + 1)) >> 32;
    }

    private static int TakeDigits(ref ReadOnlySpan<byte> text, scoped Span<byte> into)
    {
        int count = 0;
        for (; count < text.Length && char.IsAsciiDigit((char)text[count]); count++)
        {
            into[count] = text[count];
        }

        text = text[count..];
        return count;
    }

    private static bool TryReadExponent(ReadOnlySpan<byte> text, ref NumberMarks marks, out int exponent, out int digits)
    {
        exponent = 0;
        digits = text.Length - (text is [_, (byte)'+' or (byte)'-', ..] ? 2 : 1);
        if ((text[0] | 0x20) != 'e' || digits is < 1 or > 3 || text[^digits..].ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return false;
        }

        marks |= (text[0] == 'E' ? NumberMarks.UpperCaseExponent : 0) | (text[1] == '+' ? NumberMarks.ExponentPlus : 0);
        exponent = int.Parse(text[1..], CultureInfo.InvariantCulture);
        return true;
    }
}
