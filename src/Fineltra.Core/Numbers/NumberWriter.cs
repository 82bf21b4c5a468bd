using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Fineltra.Numbers;

/// <summary>Writes numbers straight to bytes. A value that is given decimals must already be rounded to them, by <see cref="Rounding"/>.</summary>
internal static class NumberWriter
{
    /// <summary>The room that a destination needs. Bytes after the number may be overwritten up to here.</summary>
    public const int Room = 640;

    private static ReadOnlySpan<ulong> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
    ];

    /// <summary>
    /// Writes the fewest digits that read back as the same double, with a point and at least one decimal. A size under 0.0001 or
    /// from 1e15 up may get an exponent instead.
    /// </summary>
    /// <returns>The length of the number.</returns>
    public static int WriteUnrounded(double value, Span<byte> into)
    {
        int sign = value < 0 ? 1 : 0;
        into[0] = (byte)'-';
        int length = WritePlainUnrounded(Math.Abs(value), ref into[..Room][sign]);
        if (length == 0)
        {
            Math.Abs(value).TryFormat(into[sign..], out length, value == 0 ? "F1" : "R", CultureInfo.InvariantCulture);
        }

        return sign + length;
    }

    /// <summary>The same for a value from 1 to under 1e15, into 32 bytes and with no call.</summary>
    /// <returns>The length of the number; 0 if it needs <see cref="WriteUnrounded"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WritePlainUnrounded(double value, ref byte into)
    {
        if (!(value >= 1 && value < 1e15))
        {
            return 0;
        }

        ulong bits = BitConverter.DoubleToUInt64Bits(value), mantissa = (bits & ((1UL << 52) - 1)) | (1UL << 52);
        int spare = 1075 - (int)(bits >> 52);

        // With these decimals (1233 / 4096 is log 2) a step is wider than that between doubles, so only the nearest such number can
        // read back, and any shorter one is that one without its zeros. With one decimal more, the nearest always reads back.
        int decimals = (spare * 1233) >> 12;
        ulong scale = PowersOfTen[decimals], fraction = mantissa << (64 - spare), rest = fraction * scale;
        ulong distance = Math.Min(rest, 0 - rest) >> (63 - spare);
        decimals += distance < scale ? 0 : 1;
        ulong units = Math.BigMul(fraction, PowersOfTen[decimals], out rest) + (rest >> 63);

        Vector128<byte> digits = SixteenDigits(mantissa >> spare);
        int zeros = BitOperations.TrailingZeroCount(~Vector128.Equals(digits, Vector128<byte>.Zero).ExtractMostSignificantBits());
        (Vector128.ShuffleNative(digits, Vector128<byte>.Indices + Vector128.Create((byte)zeros)) + Vector128.Create((byte)'0')).StoreUnsafe(ref into);
        Unsafe.Add(ref into, 16 - zeros) = (byte)'.';
        digits = SixteenDigits(units * PowersOfTen[16 - decimals]);
        (digits + Vector128.Create((byte)'0')).StoreUnsafe(ref into, (nuint)(17 - zeros));
        return 18 - zeros + BitOperations.Log2(Vector128.GreaterThan(digits, Vector128<byte>.Zero).ExtractMostSignificantBits());
    }

    /// <returns>The length of the number.</returns>
    public static int Write(double value, int decimals, NumberStyle style, Span<byte> into) =>
        WritePlain(value, Rounding.PowersOfTen[decimals], decimals, style, ref into[..Room][0]) is > 0 and int length
            ? length
            : WriteStyled(value, decimals, style, into);

    /// <summary>Writes the commonest spelling into 16 bytes, with no call. The scale is ten to the decimals.</summary>
    /// <returns>The length of the number; 0 if it needs <see cref="Write"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WritePlain(double value, double scale, int decimals, NumberStyle style, ref byte into)
    {
        uint spelling = Unsafe.BitCast<NumberStyle, uint>(style);
        if (!(spelling <= (uint)NumberMarks.DecimalComma && value >= 1 && value * scale < Rounding.MostUnits))
        {
            return 0;
        }

        // Adding 2^52 leaves the nearest whole number in the low bits.
        Vector128<byte> digits = SixteenDigits(BitConverter.DoubleToUInt64Bits((value * scale) + (1L << 52)) & ((1L << 52) - 1));
        int zeros = BitOperations.TrailingZeroCount(~Vector128.Equals(digits, Vector128<byte>.Zero).ExtractMostSignificantBits());
        int whole = 16 - zeros - decimals;

        // Drop the leading zeros, and open a gap for the mark.
        var mark = Vector128.Create((sbyte)whole);
        Vector128<sbyte> from = Vector128<sbyte>.Indices + Vector128.Create((sbyte)zeros) + Vector128.GreaterThan(Vector128<sbyte>.Indices, mark);
        Vector128<byte> text = Vector128.ShuffleNative(digits, from.AsByte()) + Vector128.Create((byte)'0');
        Vector128.ConditionalSelect(Vector128.Equals(Vector128<sbyte>.Indices, mark).AsByte(), Vector128.Create((byte)('.' - (2 * spelling))), text)
            .StoreUnsafe(ref into);
        return 16 - zeros + (decimals > 0 ? 1 : 0);
    }

    /// <summary>One digit a byte, the first lowest. The factors divide by 100 and by 10 in all lanes at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> SixteenDigits(ulong units)
    {
        ulong high = units / 100_000_000;
        Vector128<uint> fours = Vector128.Create(Halves(high), Halves(units - (high * 100_000_000))).AsUInt32();
        Vector128<uint> hundreds = (fours * 5_243) >>> 19;
        Vector128<ushort> pairs = (hundreds | ((fours.AsUInt16() - (hundreds.AsUInt16() * 100)).AsUInt32() << 16)).AsUInt16();
        Vector128<ushort> tens = (pairs * 103) >>> 10;
        return (tens | ((pairs - (tens * 10)) << 8)).AsByte();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Halves(ulong eight) => (eight << 32) - (((eight * 109_951_163) >> 40) * ((10_000UL << 32) - 1));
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
