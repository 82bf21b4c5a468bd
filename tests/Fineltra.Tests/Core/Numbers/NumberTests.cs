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
            string text = (Math.Max(1, units / (long)Math.Pow(10, dropped)) / (decimal)Math.Pow(10, decimals)).ToString($"F{decimals}", CultureInfo.InvariantCulture);
            Assert.Equal(text.Length, NumberReader.ReadPlain(Encoding.ASCII.GetBytes(text + ";1.234567890123456"), (byte)'.', out double value, out int places));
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

    private static string Write(double value, int decimals, NumberStyle style = default)
    {
        byte[] bytes = new byte[NumberWriter.Room];
        return Encoding.UTF8.GetString(bytes, 0, NumberWriter.Write(Rounding.Round(value, decimals), decimals, style, bytes));
    }
}
