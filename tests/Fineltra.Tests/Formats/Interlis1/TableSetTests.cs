using CsCheck;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis1;

public sealed class TableSetTests
{
    private const string Point = "2762500.000 1190200.000";
    private const string Moved = "2762500.250 1190199.500";

    [Fact]
    public void SeveralPointAttributesOfATableAllMove()
    {
        TestWalk walk = Itf.Walk(Itf.With($"OBJE 1 {Point} {Point} 612.5\nOBJE 2 @ @ {Point} @\nOBJE 3 {Point}"));
        Assert.Equal(Itf.With($"OBJE 1 {Moved} {Moved} 612.5\nOBJE 2 @ @ {Moved} @\nOBJE 3 {Moved}"), walk.Text);
        Assert.Equal([new("Netz.A", 2, 3), new("Netz.A", 4, 5)], walk.Log.Columns);
    }

    [Fact]
    public void AnOptionalPointIsFoundAfterAHundredThousandNulls()
    {
        string nulls = Itf.Rows(100_000, i => $"OBJE {i} @ @");
        Assert.Equal(Itf.With($"{nulls}\nOBJE 0 {Moved}"), Itf.Walk(Itf.With($"{nulls}\nOBJE 0 {Point}")).Text);
    }

    [Fact]
    public void WholeNumbersMoveWhereALaterRowOfTheirColumnsHasDecimals()
    {
        TestWalk walk = Itf.Walk(Itf.With($"{Itf.Rows(9000, i => $"OBJE {i} 2762500 1190200")}\nOBJE 0 {Point}"));
        Assert.Equal(Itf.With($"{Itf.Rows(9000, i => $"OBJE {i} {Moved}")}\nOBJE 0 {Moved}"), walk.Text);
    }

    [Fact]
    public void AnIdBesideAReferenceIsNoPoint() => Assert.Empty(Itf.Walk(Itf.With("OBJE 600000 200000"), Itf.National).Vertices);

    [Fact]
    public void ReferencesThatOnlyPassThroughTheRangeOfCoordinatesStay() =>
        Assert.Empty(Itf.Walk(Itf.With(Itf.Rows(100, i => $"OBJE {i} {500_000 + (i * 5000)} 200000")), Itf.National).Vertices);

    [Fact]
    public void WholeNumbersOfAnotherFrameThanTheFilesStay() =>
        Assert.Equal(Itf.With($"OBJE 1 600000 200000 {Moved}"), Itf.Walk(Itf.With($"OBJE 1 600000 200000 {Point}")).Text);

    [Fact]
    public void PointsInTheWrongFrameAreHandedOver() =>
        Assert.Equal(new(762_500.5, 190_200.5), Assert.Single(Itf.Walk(Itf.With("OBJE 1 762500.5 190200.5")).Vertices).Position);

    [Theory]
    [InlineData("0 0", 0, 0)]
    [InlineData("276250.000 1190200.000", 276_250, 1_190_200)]
    [InlineData("762500 190200", 762_500, 190_200)]
    public void AStrayNumberInACoordinateColumnIsHandedOverWithItsLine(string stray, double east, double north)
    {
        for (int row = 1; row <= 3; row++)
        {
            SeenVertex[] vertices = Itf.Walk(Itf.With(Itf.Rows(3, i => $"OBJE {i} {(i == row ? stray : Point)}"))).Vertices;
            Assert.Equal(3, vertices.Length);
            Assert.Equal((new Position(east, north), Itf.FirstRow + row - 1), (vertices[row - 1].Position, vertices[row - 1].Place.Line));
        }
    }

    [Theory]
    [InlineData("27625O0.000 1190200.000", 3, "itf.point")]
    [InlineData("2762500.000 @", 3, "itf.point")]
    [InlineData("2762500.000", 3, "itf.point")]
    [InlineData("27625O0.000 1190200.000", 2, "itf.ambiguous-columns")]
    [InlineData("27625O0.000 1190200.000", 1, "itf.ambiguous-columns")]
    [InlineData("2762500.000 1190200000", 1, "itf.ambiguous-columns")]
    [InlineData("1190200.000 2762500.000", 1, "itf.ambiguous-columns")]
    [InlineData("x 2762500.000 1190200.000", 3, "itf.ambiguous-columns")]
    [InlineData("762500 190200", 1, "itf.ambiguous-columns")]
    public void ATypingErrorStopsTheRunAtItsLine(string typed, int rows, string code) =>
        Assert.Equal((code, Itf.FirstRow + rows - 1), Itf.Error(Itf.With(Itf.Rows(rows, i => $"OBJE {i} {(i == rows ? typed : Point)}"))));

    [Fact]
    public void AllAmbiguousTablesAreNamedAtOnceWithOptionsThatSettleThem()
    {
        string text = Itf.With("OBJE 1 2762500 1190200\nOBJE 2 0 0\nOBJE 3 0 0", $"OBJE 4 {Point}", $"OBJE 5 {Point} 2762500 1190200");
        IReadOnlyList<Diagnostic> errors = Itf.Errors(text);
        Assert.Equal(["Netz.A", "Netz.C"], errors.Select(error => error.Place.Layer));
        Assert.EndsWith("add: --columns Netz.A:2,3\nIf they are not, add: --columns Netz.A:none", errors[0].ToString());
        Assert.EndsWith("add: --columns Netz.C:2,3 --columns Netz.C:4,5\nIf they are not, add: --columns Netz.C:2,3", errors[1].ToString());

        TestWalk walk = Itf.Walk(text, Choosing("Netz.A:none Netz.C:2,3 Netz.C:4,5"));
        Assert.Equal(Itf.With("OBJE 1 2762500 1190200\nOBJE 2 0 0\nOBJE 3 0 0", $"OBJE 4 {Moved}", $"OBJE 5 {Moved} {Moved}"), walk.Text);
        Assert.Empty(walk.Log.Diagnostics);
    }

    [Fact]
    public void AHeightThatFitsAsNorthInALocalSystemIsAskedAbout()
    {
        FormatOptions local = new() { Area = new(0, 0, 1000, 1000) };
        Assert.Contains("columns 2,3; 3,4 are", Assert.Single(Itf.Errors(Itf.With("OBJE 1 148.20 183.48 455.10"), local)).Message);
    }

    [Fact]
    public void ChosenColumnsMayStandInAnyOrder() => Assert.Equal(
        Itf.With("OBJE 1 1190199.500 x 2762500.250"), Itf.Walk(Itf.With("OBJE 1 1190200.000 x 2762500.000"), Choosing("Netz.A:4,2")).Text);

    [Fact]
    public void APointThatTheChosenColumnsLeaveOutIsWarnedOf()
    {
        TestWalk walk = Itf.Walk(Itf.With($"OBJE 1 {Point} {Point}"), Choosing("Netz.A:2,3"));
        Assert.Equal(Itf.With($"OBJE 1 {Moved} {Point}"), walk.Text);
        Assert.EndsWith("--columns Netz.A:4,5", Assert.Single(walk.Log.Diagnostics).ToString());
    }

    [Theory]
    [InlineData("2,3", "itf.columns-syntax")]
    [InlineData("Netz.A:2,2", "itf.columns-syntax")]
    [InlineData("Netz.A:0,1", "itf.columns-syntax")]
    [InlineData("Netz.A:2,3 Netz.A:none", "itf.columns-conflict")]
    [InlineData("Netz.A:2,3 Netz.A:3,4", "itf.columns-conflict")]
    [InlineData("Netz.X:none", "itf.unknown-table")]
    [InlineData("Netz.A:1,2", "itf.id-column")]
    [InlineData("Netz.A:7,8", "itf.no-such-column")]
    [InlineData("Netz.A:3,4", "itf.point")]
    public void ColumnsThatCannotBeMeantAreRefused(string columns, string code) =>
        Assert.Equal(code, Itf.Error(Itf.With($"OBJE 1 {Point} Text"), Choosing(columns)).Code);

    [Fact]
    public void InAnyLayoutExactlyThePointAttributesMove()
    {
        string[] values = ["@", "7", "100.0", "20100107", "SO0200002549", "584.330", "46832", "0100000001", "Alte_Post", Point, Point];
        Gen.Select(Gen.OneOfConst(values).Array[1, 12], Gen.Int[0, 4095].Array[1, 6]).Check(300, table =>
        {
            (string[] layout, int[] nulls) = table;
            string rows = Itf.Rows(nulls.Length, row => $"OBJE {row} " + string.Join(
                row % 2 == 0 ? " \\\nCONT " : " ",
                layout.Select((value, i) => ((nulls[row - 1] >> i) & 1) == 0 ? value : value == Point ? "@ @" : "@")));
            Assert.Equal(Itf.With(rows.Replace(Point, Moved)), Itf.Walk(Itf.With(rows)).Text);
        });
    }

    private static FormatOptions Choosing(string columns) => TestWalk.Options with { Columns = columns.Split(' ') };
}
