using System.Globalization;
using System.Numerics;

namespace Fineltra.Numbers;

/// <summary>
/// Rounds to decimals, ties away from zero. The double nearest to a tie counts as that tie: 1.005 is stored a hair too low,
/// and still becomes 1.01, as its reader expects.
/// </summary>
internal static class Rounding
{
    public const int MostDecimals = 15;

    /// <summary>Below this many units of the last decimal, a double still tells every tie from its neighbours.</summary>
    public const double MostUnits = 1e14;

    public static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static double Round(double value, int decimals)
    {
        double scale = PowersOfTen[decimals];
        double size = Math.Abs(value);
        if (!(size * scale < MostUnits))
        {
            return RoundByDigits(value, decimals);
        }

        double units = Math.Floor(size * scale);
        return Math.CopySign((size >= (units + 0.5) / scale ? units + 1 : units) / scale, value);
    }

    public static void Round(Span<double> values, int decimals)
    {
        var scale = new Vector<double>(PowersOfTen[decimals]);
        int done = 0;
        for (; done <= values.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            var value = new Vector<double>(values[done..]);
            Vector<double> size = Vector.Abs(value);
            if (!Vector.LessThanAll(size * scale, new Vector<double>(MostUnits)))
            {
                break;
            }

            Vector<double> units = Vector.Floor(size * scale);
            Vector<long> up = Vector.GreaterThanOrEqual(size, (units + new Vector<double>(0.5)) / scale);
            ((Vector.ConditionalSelect(up, units + Vector<double>.One, units) / scale) | (value ^ size)).CopyTo(values[done..]);
        }

        for (; done < values.Length; done++)
        {
            values[done] = Round(values[done], decimals);
        }
    }

    private static double RoundByDigits(double value, int decimals)
    {
        if (!(Math.Abs(value) < 1e15))
        {
            return value;
        }

        // Formatting is exact, but takes a true tie to the even digit. A tie is an odd multiple of 2^-(decimals + 1).
        bool tie = Math.Abs(Math.ScaleB(value, decimals + 1)) % 2 == 1;
        Span<byte> digits = stackalloc byte[40];
        value.TryFormat(digits, out int length, $"F{decimals + (tie ? 1 : 0)}", CultureInfo.InvariantCulture);
        if (tie && decimals > 0)
        {
            // Such a tie ends in 25 or 75, so nothing carries.
            digits[--length - 1]++;
        }
        else if (tie)
        {
            return Math.Round(value, MidpointRounding.AwayFromZero);
        }

        return double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }
}
