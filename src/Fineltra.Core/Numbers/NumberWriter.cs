using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Fineltra.Numbers;

/// <summary>Writes numbers straight to bytes. A value must already be rounded to its decimals, by <see cref="Rounding"/>.</summary>
internal static class NumberWriter
{
    /// <summary>The room that a destination needs. Bytes after the number may be overwritten up to here.</summary>
    public const int Room = 640;

    /// <returns>The length of the number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(double value, int decimals, NumberStyle style, Span<byte> into)
    {
        uint spelling = Unsafe.BitCast<NumberStyle, uint>(style);
        double units = value * Rounding.PowersOfTen[decimals];
        return spelling <= (uint)NumberMarks.DecimalComma && value >= 1 && units < Rounding.MostUnits
            ? WritePlain((ulong)double.ConvertToIntegerNative<long>(units + 0.5), decimals, (byte)('.' - (2 * spelling)), into)
            : WriteStyled(value, decimals, style, into);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WritePlain(ulong units, int decimals, byte decimalMark, Span<byte> into)
    {
        ulong high = units / 100_000_000;
        Vector128<byte> digits = Vector128.Create(EightDigits(high), EightDigits(units - (high * 100_000_000))).AsByte();
        int zeros = BitOperations.TrailingZeroCount(~Vector128.Equals(digits, Vector128<byte>.Zero).ExtractMostSignificantBits());
        int whole = 16 - zeros - decimals;

        // Drop the leading zeros, and open a gap for the mark.
        var mark = Vector128.Create((sbyte)whole);
        Vector128<sbyte> from = Vector128<sbyte>.Indices + Vector128.Create((sbyte)zeros) + Vector128.GreaterThan(Vector128<sbyte>.Indices, mark);
        Vector128<byte> text = Vector128.ShuffleNative(digits, from.AsByte()) + Vector128.Create((byte)'0');
        Vector128.ConditionalSelect(Vector128.Equals(Vector128<sbyte>.Indices, mark).AsByte(), Vector128.Create(decimalMark), text).CopyTo(into);
        return whole + decimals + (decimals > 0 ? 1 : 0);
    }

    /// <summary>One digit a byte, the first lowest. The factors divide by 100 and by 10 in all lanes at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong value)
    {
        ulong top = (uint)value / 10_000;
        ulong fours = top | ((value - (top * 10_000)) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        ulong pairs = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((pairs - (tens * 10)) << 8);
    }

    private static int WriteStyled(double value, int decimals, NumberStyle style, Span<byte> into)
    {
        // The digits of the value in units of its last decimal.
        Span<byte> digits = stackalloc byte[Room];
        Math.Abs(value).TryFormat(digits, out int count, ['F', (char)('0' + (decimals / 10)), (char)('0' + (decimals % 10))], CultureInfo.InvariantCulture);
        if (decimals > 0)
        {
            digits[(count - decimals)..count].CopyTo(digits[(--count - decimals)..]);
        }

        digits = digits[..count];
        int length = 0;
        if (value < 0 || style.Marks.HasFlag(NumberMarks.Plus))
        {
            into[length++] = (byte)(value < 0 ? '-' : '+');
        }

        return length + (style.ExponentDigits > 0
            ? WriteWithExponent(digits, decimals, style, into[length..])
            : WriteDigits(digits[..^decimals], digits[^decimals..], style, into[length..]));
    }

    private static int WriteWithExponent(ReadOnlySpan<byte> digits, int decimals, NumberStyle style, Span<byte> into)
    {
        int first = digits.IndexOfAnyExcept((byte)'0');
        digits = digits[Math.Max(first, 0)..];
        int whole = style.Marks.HasFlag(NumberMarks.ZeroMantissa) ? 0 : Math.Min(style.Digits, digits.Length);
        int length = WriteDigits(digits[..whole], digits[whole..], style, into);
        int exponent = digits.Length - whole - decimals;
        into[length++] = (byte)(style.Marks.HasFlag(NumberMarks.UpperCaseExponent) ? 'E' : 'e');
        if (exponent < 0 || style.Marks.HasFlag(NumberMarks.ExponentPlus))
        {
            into[length++] = (byte)(exponent < 0 ? '-' : '+');
        }

        Math.Abs(exponent).TryFormat(into[length..], out int count, ['D', (char)('0' + style.ExponentDigits)], CultureInfo.InvariantCulture);
        return length + count;
    }

    private static int WriteDigits(ReadOnlySpan<byte> whole, ReadOnlySpan<byte> fraction, NumberStyle style, Span<byte> into)
    {
        int length = 0;
        for (int left = Math.Max(whole.Length, style.Digits); left > 0; left--)
        {
            into[length++] = left > whole.Length ? (byte)'0' : whole[^left];
            if (left > 1 && left % 3 == 1)
            {
                style.Group.Bytes().CopyTo(into[length..]);
                length += style.Group.Bytes().Length;
            }
        }

        if (!fraction.IsEmpty)
        {
            into[length++] = (byte)(style.Marks.HasFlag(NumberMarks.DecimalComma) ? ',' : '.');
            fraction.CopyTo(into[length..]);
        }

        return length + fraction.Length;
    }
}
