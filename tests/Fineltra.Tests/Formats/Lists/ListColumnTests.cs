using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using static Fineltra.Tests.Formats.Lists.ListText;

namespace Fineltra.Tests.Formats.Lists;

public sealed class ListColumnTests
{
    [Theory]
    [InlineData("Nr;X;Y\n1;{E};{N}\n", 2, 3, "X", "Y")]
    [InlineData("Nr;X;Y\n1;{N};{E}\n", 3, 2, "Y", "X")]
    [InlineData("# Nr Ost Nord\n1 {E} {N}\n", 2, 3, "Ost", "Nord")]
    [InlineData("2762001,2762500,1190200\n", 2, 3, null, null)]
    [InlineData("600123;{E};{N};200456\n", 2, 3, null, null)]
    [InlineData("1;762500.0;190200.0\n", 2, 3, null, null)]
    [InlineData("240509;695302;220557.9\n240510;695302;220523.4\n240513;695302;220564\n", 2, 3, null, null)]
    [InlineData("290000;695302;220557\n80000;695350;220523\n150000;695390;220564\n", 2, 3, null, null)]
    [InlineData("100001;695302;220557\n100002;695350;220523\n100003;695390;220564\n", 2, 3, null, null)]
    public void The_values_decide_the_columns(string pattern, int east, int north, string? eastTitle, string? northTitle) =>
        Assert.Equal([new MovedColumns(null, east, north, eastTitle, northTitle)], Walk(pattern).Log.Columns);

    [Fact]
    public void The_area_of_a_foreign_mesh_finds_its_columns()
    {
        TestWalk walk = TestWalk.Over(new ListFormat(), "1 6700000.0 3400000.0\n", new() { Area = new(3e6, 6.6e6, 3.8e6, 7.8e6) });
        Assert.Equal(new Position(3_400_000, 6_700_000), Assert.Single(walk.Vertices).Position);
    }

    [Theory]
    [InlineData("1;{E};{N};{E};{N}\n", "--columns 2,3 --columns 4,5")]
    [InlineData("1;{N};{E};{N};{E}\n", "--columns 3,2 --columns 5,4")]
    [InlineData("1;{E};{E};{N};{N}\n", "--columns 2,4 --columns 3,5")]
    [InlineData("1 {E} {N} 2762500 1190200\n", "--columns 2,3 --columns 4,5")]
    [InlineData("1;{E};{N};2600000.5;1200000.5\n", "--columns 2,3 --columns 4,5")]
    public void Two_pairs_are_refused_with_the_options_to_choose(string pattern, string options)
    {
        Diagnostic error = Refusal(pattern);
        Assert.Equal("list.several-pairs", error.Code);
        Assert.Contains(options, error.ToString());
    }

    [Theory]
    [InlineData("1;{E};{N};;\n", "2;{E};{N};{E};{N}\n")]
    [InlineData("1 {E} {N} 0 0\n", "2 {E} {N} {E} {N}\n")]
    [InlineData("1;{E};{N};;;\n", "2;{E};{N};a remark that pushes the pair out of the first window;{E};{N}\n")]
    public void A_second_pair_far_below_the_head_is_refused(string usual, string odd)
    {
        Diagnostic error = Refusal(string.Concat(Enumerable.Repeat(usual, 1000)) + odd + usual);
        Assert.Equal(("list.several-pairs", 1001), (error.Code, error.Line));
    }

    [Theory]
    [InlineData("Nr;Y alt;X alt;Y neu;X neu\n1;{e};{n};{E};{N}\n2;{e};{n};{E};{N}\n3;{e};{n};;\n", "4,5")]
    [InlineData("Titel\nNr;Y alt;X alt;Y neu;X neu\n1;{E};{N};{e};{n}\n", "y ALT, x alt")]
    [InlineData("Nr;Ost, m;Nord, m\n1;{E};{N}\n", "Ost, m,3")]
    [InlineData("1;{N};{E};{E};{N}\n2;;;{E};{N}\n", "4,5", "3,2")]
    [InlineData("1 {e} {n} {E} {N} 5 6\n2 {e} {n} {E} {N} 5 6\nA B C {e} {n} {E} {N}\n", "4,5")]
    public void The_option_chooses_by_number_or_title(string pattern, params string[] columns)
    {
        TestWalk walk = Walk(pattern, columns);
        Assert.Equal(After(pattern), walk.Text);
        Assert.Equal(columns.Length, walk.Log.Columns.Count);
    }

    [Theory]
    [InlineData("Nr;E;N\n1;10,5;-20,5\n2;11,5;-21,5\n", "Nr;E;N\n1;10,750;-21,000\n2;11,750;-22,000\n")]
    [InlineData("1 1190200.0 2762500.0\n", "1 1190200.250 2762499.500\n")]
    public void The_option_overrules_the_values(string before, string after) => Assert.Equal(after, Walk(before, "2,3").Text);

    [Theory]
    [InlineData("list.columns-unknown", "2")]
    [InlineData("list.columns-unknown", "0,1")]
    [InlineData("list.columns-unknown", "2,9")]
    [InlineData("list.columns-unknown", "Ost,Nord")]
    [InlineData("list.columns-twice", "2,2")]
    [InlineData("list.columns-twice", "2,3", "4,3")]
    [InlineData("list.title-twice", "Y,X")]
    public void A_faulty_option_is_refused(string code, params string[] columns) =>
        Assert.Equal(code, Refusal("Nr;Y;X;Y;X\n1;{E};{N};{E};{N}\n", columns).Code);
}
