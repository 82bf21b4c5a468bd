using System.Globalization;
using System.Text;
using Fineltra.Formats.Seam;

namespace Fineltra.Tests.Formats.Seam;

public sealed class ValueReplacementTests
{
    [Theory]
    [InlineData("1234", "987", "987")]
    [InlineData("1234", "1250.00", "1250")]
    [InlineData("1234.50", "1250", "1250.00")]
    [InlineData("1234.50", "-0.25", "-0.25")]
    [InlineData("1234.000000000000000", "1234.1", "1234.100000000000000")]
    [InlineData("1234,5", "1250", "1250,0")]
    [InlineData("001234", "987", "000987")]
    [InlineData("+12", "13", "+13")]
    [InlineData("1'234", "12500", "12'500")]
    [InlineData("9.99000000000e+002", "12500", "1.25000000000e+004")]
    [InlineData("0.1234E4", "987", "0.9870E3")]
    public void A_number_is_spelled_as_the_one_that_it_replaces(string old, string number, string expected) => Assert.Equal(expected, Spelled(old, number));

    [Theory]
    [InlineData("1234", "1250.5")]
    [InlineData("1234.5", "1250.25")]
    [InlineData("Wiese", "1250")]
    [InlineData("+1", "12345678901234567891")]
    public void Without_a_type_it_gets_no_more_decimals_and_is_never_rounded(string old, string number) =>
        Assert.Equal("value.does-not-fit", Replacements.RefusalOf(() => Spelled(old, number)));

    [Fact]
    public void A_refusal_has_the_place_and_both_numbers()
    {
        var replacement = new ValueReplacement(new("av.gpkg", 0, "Liegenschaft", "17"), DataValue.Whole("Flaechenmass", 1234), 1250.50m);
        Diagnostic error = Assert.Throws<FineltraException>(() => replacement.AsWhole(0, 9999)).Diagnostics[0];

        Assert.Equal(replacement.Place, error.Place);
        Assert.Contains("The value 1234 of Flaechenmass cannot be replaced by 1250.5:", error.Message);
    }

    [Fact]
    public void A_real_number_must_read_back_as_it_was_given()
    {
        Assert.Equal(1234.1f, To(1234.1m).AsSingle());
        Assert.Equal(16_777_217, To(16_777_217).AsDouble());
        Assert.Throws<FineltraException>(() => To(16_777_217).AsSingle());
        Assert.Throws<FineltraException>(() => To(9_007_199_254_740_993).AsDouble());

        static ValueReplacement To(decimal number) => new(default, DataValue.Real("a", 1), number);
    }

    [Fact]
    public void Type_and_address_do_not_tell_two_values_apart() =>
        Assert.Equal(new DataValue("a", "12"), DataValue.Whole("a", 12) with { Address = ValueAddress.Of(7) });

    [Fact]
    public void An_address_that_has_no_room_is_none_and_never_another()
    {
        var last = ValueAddress.Of(uint.MaxValue, ushort.MaxValue, short.MaxValue);
        Assert.Equal((uint.MaxValue, ushort.MaxValue, short.MaxValue), (last.Row, last.Column, last.Table));
        ValueAddress[] beyond = [ValueAddress.Of(0, 1), ValueAddress.Of(1L << 32), ValueAddress.Of(1, 1 << 16), ValueAddress.Of(1, 1, 1 << 15)];
        Assert.All(beyond, each => Assert.True(each.IsNone));
    }

    private static string Spelled(string old, string number)
    {
        var replacement = new ValueReplacement(default, DataValue.Untyped("a", old), decimal.Parse(number, CultureInfo.InvariantCulture));
        return Encoding.UTF8.GetString(replacement.SpelledLike(Encoding.UTF8.GetBytes(old)));
    }
}
