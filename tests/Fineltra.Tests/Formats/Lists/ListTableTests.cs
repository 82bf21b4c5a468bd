using static Fineltra.Tests.Formats.Lists.ListText;

namespace Fineltra.Tests.Formats.Lists;

public sealed class ListTableTests
{
    private const string Origin = "Projektion\nFalse Easting : 2600000.000 m\nFalse Northing: 1200000.000 m\n\n";
    private const string Measured = "Nr;E;N;H\n1;{E};{N};612.1\n2;{E};{N};612.2\n";
    private const string Staked = "\nAbsteckung vom 3.5.2021\n=======\nNr;Art;Code;X;Y\n7;Soll;12;{N};{E}\n8;Ist;12;{N};{E}\n";
    private const string Residuals = "\nNr;dE;dN;dH\n1;0.012;-0.004;0.020\n";

    [Theory]
    [InlineData(";")]
    [InlineData(" | ")]
    [InlineData("\t")]
    [InlineData(" ")]
    [InlineData(";", "E,N")]
    [InlineData(";", "5,4")]
    public void Each_table_is_judged_under_its_own_header(string delimiter, params string[] columns)
    {
        string pattern = (Origin + Measured + Staked + "\n" + Origin + Measured).Replace(";", delimiter);
        TestWalk walk = Walk(pattern, columns);
        Assert.Equal(After(pattern), walk.Text);
        Assert.Equal([(2, 3), (5, 4), (2, 3)], walk.Log.Columns.Select(moved => (moved.East, moved.North)));
        Assert.DoesNotContain(walk.Log.Diagnostics, found => found.Code != "list.rows-without-coordinates");
    }

    [Theory]
    [InlineData(Measured + Residuals)]
    [InlineData(Measured + Residuals + Staked)]
    public void A_table_of_other_values_stays_with_a_warning(string pattern)
    {
        TestWalk walk = Walk(pattern);
        Assert.Equal(After(pattern), walk.Text);
        Assert.Equal([("list.table-without-positions", 5)], walk.Findings());
    }

    [Fact]
    public void A_point_with_words_and_no_coordinates_starts_no_table()
    {
        const string Pattern = Measured + "Kirche Nord;;;Punkt fehlt\n3;{E};{N};612.3\n";
        TestWalk walk = Walk(Pattern);
        Assert.Equal(After(Pattern), walk.Text);
        Assert.Equal([("list.rows-without-coordinates", 4)], walk.Findings());
        Assert.Equal("list.bad-number", Refusal(Pattern.Replace(";;;", ";fehlt;fehlt;")).Code);
    }

    [Fact]
    public void The_option_settles_the_table_that_has_two_positions()
    {
        const string Pattern = Measured + "\nNr;Art;Y Soll;X Soll;Y Ist;X Ist\n7;a;{e};{n};{E};{N}\n";
        Assert.Equal(("list.several-pairs", 6), (Refusal(Pattern).Code, Refusal(Pattern).Line));
        Assert.Equal(After(Pattern), Walk(Pattern, "5,6").Text);
    }

    [Theory]
    [InlineData(Measured + "3;27625O0.000;{N};612.3\n" + Staked, "list.bad-number", 4)]
    [InlineData(Measured + Staked + "9;Ist;12;;{E}\n", "list.half-coordinate", 10)]
    [InlineData("P1 {E} {N}\n" + Measured + Staked, "list.misplaced", 1)]
    [InlineData("17  {E}  {N}  612.0\n1;a;{E};{N}\n2;a;{E};{N}\n3;a;{E};{N}\n", "list.misplaced", 1)]
    [InlineData("Titel\nHFP3,Bolzen,{N},{E}\n" + Measured + Measured, "list.misplaced", 2)]
    [InlineData("ALBIS {E} {N} 880.1\nRIGI {E} {N} 1797.5\n" + Measured + Measured, "list.misplaced", 2)]
    public void A_point_that_fits_no_table_is_refused(string pattern, string code, int line)
    {
        Diagnostic error = Refusal(pattern);
        Assert.Equal((code, line), (error.Code, error.Line));
    }

    [Theory]
    [InlineData("Min {e} {n}\nMax {e} {n}\n")]
    [InlineData("3.5.2021 Basis bei {e} {n}\n")]
    [InlineData("CH1903+ 2600000 1200000\n")]
    [InlineData("#17 {e} {n}\n")]
    public void A_title_that_names_a_position_is_no_point(string titles)
    {
        TestWalk walk = Walk(titles + Measured + Measured);
        Assert.Equal(After(titles + Measured + Measured), walk.Text);
        Assert.Equal([("list.coordinates-in-text", 1)], walk.Findings());
    }
}
