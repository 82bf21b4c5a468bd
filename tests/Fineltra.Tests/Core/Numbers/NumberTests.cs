using System.Globalization;
using System.Text;
using CsCheck;
using Fineltra.Numbers;

namespace Fineltra.Tests.Core.Numbers;

public sealed class NumberTests
{
    [Theory]
    [InlineData("762988.581", '.', 3, "2762988.581")]
    [InlineData("762988,5", ',', 1, "2762988,500")]
    [InlineData("762'988.581", '.', 3, "2'762'988.581")]
    [InlineData("762’988.581", '.', 3, "2’762’988.581")]
    [InlineData("762 988,58", ',', 2, "2 762 988,580")]
    [InlineData("762.988,581", ',', 3, "2.762.988,581")]
    [InlineData("762,988.581", '.', 3, "2,762,988.581")]
    [InlineData("+00762988.581", '.', 3, "+02762988.581")]
    [InlineData("762988.", '.', 0, "2762988.000")]
    [InlineData("7.62988581E+05", '.', 3, "2.762988581E+06")]
    [InlineData("7.6298858e5", '.', 2, "2.762988580e6")]
    [InlineData("0.762988581e6", '.', 3, "0.2762988581e7")]
    [InlineData("-2000000.25", '.', 2, "-0.250")]
    public void A_number_keeps_its_spelling(string text, char mark, int decimals, string twoMillionMore)
    {
        Assert.True(NumberReader.TryRead(Encoding.UTF8.GetBytes(text), (byte)mark, out Number number));
        Assert.Equal(decimals, number.Decimals);
        Assert.Equal(twoMillionMore, Write(number.Value + 2_000_000, 3, number.Style));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("27625O0.000")]
    [InlineData("2'76'2500.0")]
    [InlineData("2762500,5")]
    [InlineData("1.2.3")]
    [InlineData("1e")]
    [InlineData("1e999")]
    [InlineData("NaN")]
    [InlineData("12 ")]
    public void What_is_no_number_is_not_read(string text) => Assert.False(NumberReader.TryRead(Encoding.UTF8.GetBytes(text), (byte)'.', out _));

    [Theory]
    [InlineData(2762837.4605, 3, "2762837.461")]
    [InlineData(1.005, 2, "1.01")]
    [InlineData(-1.005, 2, "-1.01")]
    [InlineData(2.5, 0, "3")]
    [InlineData(-0.0004, 3, "0.000")]
    [InlineData(999999.9996, 3, "1000000.000")]
    [InlineData(2600000.0009765625, 9, "2600000.000976563")]
    public void Ties_round_away_from_zero(double value, int decimals, string expected) => Assert.Equal(expected, Write(value, decimals));

    [Fact]
    public void The_fast_reader_and_writer_agree_with_the_runtime() =>
        Gen.Select(Gen.Long[1, 99_999_999_999_999], Gen.Int[0, 13], Gen.Int[0, 9]).Check(20_000, sample =>
        {
            (long units, int dropped, int decimals) = sample;
            string text = (Math.Max(1, units / (long)Math.Pow(10, dropped)) / (decimal)Math.Pow(10, decimals))
                .ToString($"F{decimals}", CultureInfo.InvariantCulture);
            Assert.Equal(
                text.Length, NumberReader.ReadPlain(Encoding.ASCII.GetBytes(text + ";1.234567890123456"), (byte)'.', out double value, out int places));
            Assert.Equal((double.Parse(text, CultureInfo.InvariantCulture), decimals), (value, places));
            Assert.Equal(text, Write(value, decimals));
        });

    [Fact]
    public void Rounding_a_span_agrees_with_decimal_arithmetic() =>
        Gen.Select(Gen.Long[-30_000_000_000, 30_000_000_000].Array[0, 40], Gen.Int[0, 4]).Check(500, sample =>
        {
            (long[] units, int decimals) = sample;
            double[] values = [.. units.Select(unit => unit / 1e4)];
            Rounding.Round(values, decimals);
            Assert.Equal(units.Select(unit => (double)Math.Round(unit / 10_000m, decimals, MidpointRounding.AwayFromZero)), values);
        });

    [Theory]
    [InlineData(2600000, "2600000.0")]
    [InlineData(-2600000.1, "-2600000.1")]
    [InlineData(2097151.9999999998, "2097151.9999999998")]
    [InlineData(1.0000000000000002, "1.0000000000000002")]
    [InlineData(999999999999999.9, "999999999999999.9")]
    [InlineData(-0.0, "0.0")]
    [InlineData(0.25, "0.25")]
    [InlineData(-1e-7, "-1E-07")]
    public void An_unrounded_number_has_the_fewest_digits(double value, string expected) => Assert.Equal(expected, WriteUnrounded(value));

    [Fact]
    public void An_unrounded_number_reads_back_and_is_as_short_as_the_runtimes() =>
        Gen.Select(Gen.Int[-2, 48], Gen.Long[0, (1L << 52) - 1], Gen.Int[0, 30], Gen.Int[-1, 1]).Check(100_000, sample =>
        {
            (int exponent, long mantissa, int decimals, int step) = sample;
            double value = BitConverter.Int64BitsToDouble(((1023L + exponent) << 52) | (decimals == 30 ? 0 : mantissa));
            value = decimals <= 15 ? Math.Max(0.25, Math.Round(value, decimals)) : value;
            value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) + step);
            string text = WriteUnrounded(value);
            Assert.Equal(value, double.Parse(text, CultureInfo.InvariantCulture));
            Assert.Equal(value.ToString("R", CultureInfo.InvariantCulture).Length + (double.IsInteger(value) ? 2 : 0), text.Length);
        });

    [Fact]
    public void Any_digits_are_read_as_the_runtime_reads_them() =>
        Gen.Select(Gen.Long[1, 999_999_999_999_999], Gen.Int[0, 49], Gen.Char["0123456789999000"].Array[0, 18]).Check(100_000, sample =>
            AssertRead($"{Math.Max(1, sample.Item1 >> sample.Item2)}.{new string(sample.Item3)}".TrimEnd('.')));

    [Fact]
    public void Digits_at_and_beside_the_middle_between_two_doubles_are_rounded_correctly() =>
        Gen.Select(Gen.Long[1L << 52, (1L << 53) - 1], Gen.Int[4, 52], Gen.Int[-1, 1]).Check(50_000, sample =>
        {
            (long mantissa, int spare, int step) = sample;
            string digits = ((((2 * (Int128)mantissa) + 1) * 1_000_000_000_000_000_000 >> (spare + 1)) + step).ToString(CultureInfo.InvariantCulture);
            AssertRead(digits.Insert(digits.Length - 18, "."));
        });

    [Theory]
    [InlineData("0.5")]
    [InlineData("01")]
    [InlineData("-1")]
    [InlineData("1.")]
    [InlineData("1234567890123456")]
    [InlineData("1.1234567890123456789")]
    public void Other_spellings_are_left_to_the_general_reader(string text) =>
        Assert.Equal(0, NumberReader.ReadUnrounded(Encoding.ASCII.GetBytes(text.PadRight(64)), out _));

    private static void AssertRead(string text)
    {
        Assert.Equal(text.Length, NumberReader.ReadUnrounded(Encoding.ASCII.GetBytes((text + ",").PadRight(64, '7')), out double value));
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
    }

    private static string WriteUnrounded(double value)
    {
        byte[] bytes = new byte[NumberWriter.Room];
        return Encoding.UTF8.GetString(bytes, 0, NumberWriter.WriteUnrounded(value, bytes));
    }

    private static string Write(double value, int decimals, NumberStyle style = default)
    {
        byte[] bytes = new byte[NumberWriter.Room];
        return Encoding.UTF8.GetString(bytes, 0, NumberWriter.Write(Rounding.Round(value, decimals), decimals, style, bytes));
    }
}
