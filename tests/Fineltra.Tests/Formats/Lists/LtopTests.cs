using System.Text;
using Fineltra.Formats.Lists;
using Fineltra.Geometry;
using static Fineltra.Tests.Formats.Lists.ListText;

namespace Fineltra.Tests.Formats.Lists;

public sealed class LtopTests
{
    private static readonly string Name = "ALBIS     PF".PadRight(32);

    [Theory]
    [InlineData("$$PK Titel\r\n@{E} {N}       435.14\r\n\r\n; Kommentar\r\n** noch einer\r\n@{E} {N}")]
    [InlineData("$$pe\n@ {E} {N}\n$$PK\n@{E} {N}\n\u001A")]
    [InlineData("$$PK\n1 {E} {N}\nALBIS PF   {E}   {N}  435.1\n2\t{E}\t{N}\n")]
    [InlineData("$$PK\n1                   {E} {N}     435.100\n@   {E} {N}\n")]
    public void Only_the_coordinates_change(string pattern)
    {
        TestWalk walk = Over(Before(pattern));
        Assert.Equal(After(pattern).Replace("@", Name), walk.Text);
        Assert.Empty(walk.Log.Diagnostics);
    }

    [Theory]
    [InlineData(" 762500.1250 190200.7500  5", "2762500.12501190200.7500  5")]
    [InlineData(" 762500.1    190200.7     5", "2762500.100 1190200.700   5")]
    [InlineData("  762500.125  190200.75 11", " 2762500.1251190200.750 11")]
    [InlineData(" 762500      190200", "2762500.000 1190200.000")]
    public void The_columns_stay_when_the_frame_changes(string before, string after) =>
        Assert.Equal($"$$PK\n{Name}{after}\n", Over($"$$PK\n@{before}\n", point => point + Switzerland.FrameOffset).Text);

    [Fact]
    public void Numbers_that_touch_are_read_by_their_columns() => Assert.Equal(
        $"$$PK\n{Name} 762500.1251 190200.7502\n",
            Over("$$PK\n@2762500.12511190200.7502\n", point => point - Switzerland.FrameOffset).Text);

    [Theory]
    [InlineData("utf-8", 32)]
    [InlineData("utf-8", 31)]
    [InlineData("latin1", 32)]
    [InlineData("utf-16", 32)]
    public void Columns_after_an_umlaut_count_in_bytes_or_in_characters(string encoding, int width)
    {
        byte[] Bytes(string numbers) => Encoding.GetEncoding(encoding).GetBytes($"$$PK\n{"Bühl".PadRight(width)}{numbers}  5\n");
        TestWalk walk = TestWalk.Over(new LtopFormat(), Bytes(" 762500.125  190200.750 "), move: point => point + Switzerland.FrameOffset);
        Assert.Equal(Bytes("2762500.125 1190200.750 "), walk.Bytes);
    }

    [Theory]
    [InlineData("$$EL\n@  7 26 22.5  46 57 8.6\n", "ltop.other-kind", 1)]
    [InlineData("$$PK\n@{E} {N}\n$$3D\n", "ltop.other-kind", 3)]
    [InlineData("$$PK\n@27625O0.000 {N}\n", "ltop.bad-number", 2)]
    [InlineData("$$PK\n@{E}\n", "ltop.bad-number", 2)]
    [InlineData("$$PK\n@ 2762500.12501190200.7500\n", "ltop.bad-number", 2)]
    [InlineData("$$PK\n1 27625O0.000 {N}\n", "ltop.beside-columns", 2)]
    [InlineData("$$PK\n@{E} {N}  \0\0\0\0  5\n", "list.damaged", 2)]
    [InlineData("$$PK\n1;{E};{N}\n", "ltop.beside-columns", 2)]
    [InlineData("$$PK\n@{E} {N}\n@{E} 1190200.7", "list.cut", 3)]
    public void A_faulty_file_is_refused_at_its_line(string pattern, string code, int line)
    {
        Diagnostic error = Refusal(() => Over(Before(pattern)));
        Assert.Equal((code, line), (error.Code, error.Line));
    }

    [Fact]
    public void Half_a_position_in_the_target_frame_is_refused_in_the_original_as_it_would_be_in_the_result() => Assert.Equal(
        "ltop.beside-columns",
        Refusal(() => TestWalk.Over(new LtopFormat(), Before("$$PK\n@{E} {N}\nB 762750.5\n"), TestWalk.Options with { TargetFrame = Frame.LV03 })).Code);

    [Fact]
    public void Swapped_columns_are_handed_on_as_they_stand() =>
        Assert.Equal(new Position(1190200.75, 2762500.125), Assert.Single(Over(Before("$$PK\n@{N} {E}\n")).Vertices).Position);

    [Fact]
    public void Decimals_that_do_not_fit_are_refused() => Assert.Equal(
        "text.column-overflow",
        Refusal(() => TestWalk.Over(new LtopFormat(), Before($"$$PK\n{Name}{{E}} {{N}}\n"), TestWalk.Options with { Decimals = 5 })).Code);

    [Fact]
    public void A_point_with_a_height_alone_and_a_commented_point_stay_with_warnings() => Assert.Equal(
        [("list.rows-without-coordinates", 2), ("list.coordinates-in-text", 3)],
        Over(Before("$$PK\n@                              435.1\n;@{e} {n}\n@{E} {N}\n")).Findings());

    [Fact]
    public void Rows_are_moved_across_the_borders_of_chunks()
    {
        string pattern = "$$PK\r\n" + string.Concat(Enumerable.Repeat($"{Name}{{E}} {{N}}\r\n", 7000));
        TestWalk walk = Over(Before(pattern));
        Assert.Equal(After(pattern), walk.Text);
        Assert.Equal(7001, walk.Vertices[^1].Place.Line);
    }

    /// <summary>An @ stands for the 32 columns before east.</summary>
    private static TestWalk Over(string text, Func<Position, Position>? move = null) =>
        TestWalk.Over(new LtopFormat(), text.Replace("@", Name), move: move);
}
