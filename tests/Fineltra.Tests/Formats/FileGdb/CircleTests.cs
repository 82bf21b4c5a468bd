using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.FileGdb;

/// <summary>Rings that are one closed curve. GDAL writes them, and the length and area that it stores with them are the judge.</summary>
[NeedsJudge]
public sealed class CircleTests
{
    private const string Square = "(@0 0,@0 100,@100 100,@100 0,@0 0)";

    [Theory]
    [InlineData($"CURVEPOLYGON({Square},CIRCULARSTRING(@20 50,@80 50,@20 50))", 10_000, -900)]
    [InlineData($"CURVEPOLYGON({Square},CIRCULARSTRING(@20 50,@50 80,@80 50,@50 20,@20 50))", 10_000, -900)]
    [InlineData($"CURVEPOLYGON({Square},CIRCULARSTRING(@20 50,@50 20,@80 50,@50 80,@20 50))", 10_000, -900)]
    [InlineData($"CURVEPOLYGON({Square},CIRCULARSTRING(@0 50,@20 50,@0 50),CIRCULARSTRING(@60 50,@80 50,@60 50))", 10_000, -200)]
    [InlineData("CURVEPOLYGON(CIRCULARSTRING(@0 50,@100 50,@0 50))", 0, 2500)]
    [InlineData("CURVEPOLYGON(CIRCULARSTRING(@0 50,@50 0,@100 50,@50 100,@0 50),(@40 40,@60 40,@60 60,@40 60,@40 40))", -400, 2500)]
    [InlineData("CURVEPOLYGON(CIRCULARSTRING(@0 50,@100 50,@0 50),CIRCULARSTRING(@2 50,@98 50,@2 50))", 0, 2500 - 2304)]
    [InlineData("CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(@0 0,@50 50,@100 0),(@100 0,@0 0)),CIRCULARSTRING(@40 30,@60 30,@40 30))", 0, 1250 - 100)]
    [InlineData($"MULTISURFACE(CURVEPOLYGON({Square}),CURVEPOLYGON(CIRCULARSTRING(@120 50,@140 50,@120 50)))", 10_000, 100)]
    [InlineData($"MULTISURFACE(CURVEPOLYGON({Square},CIRCULARSTRING(@20 50,@80 50,@20 50)),CURVEPOLYGON(CIRCULARSTRING(@40 50,@60 50,@40 50)))", 10_000, -800)]
    public void A_circle_counts_by_where_it_lies(string wkt, double straight, double timesPi)
    {
        const double Scale = 1.01;
        using var gdb = new GdbBuilder(new MadeLayer("plots", wkt));
        gdb.Move(point => GdbBuilder.Corner + ((point - GdbBuilder.Corner) * Scale));

        (Dictionary<string, double> before, Dictionary<string, double> after) = (MeasuresIn(gdb.Input), MeasuresIn(gdb.Output));
        Assert.Equal((straight + (timesPi * Math.PI)) * Scale * Scale, after["shape_area"], 0.01);
        Assert.Equal(before["shape_length"] * Scale, after["shape_length"], 0.001);
        Assert.Equal(before["shape_area"] * Scale * Scale, after["shape_area"], 0.01);
    }

    [Fact]
    public void Verify_fails_an_area_to_which_a_round_hole_was_added()
    {
        using var gdb = new GdbBuilder(new MadeLayer("plots", $"CURVEPOLYGON({Square},CIRCULARSTRING(@40 50,@60 50,@40 50))"));
        string[] mesh = ["--mesh", gdb.Beside("mesh.dat", MeshBuilder.Wavy(new(2_761_700, 1_189_700, 2_762_600, 1_190_600)).Dat())];
        Verdict.PassesResultOf(gdb.Input, gdb.Output, mesh);

        double area = MeasuresIn(gdb.Output)["shape_area"];
        Assert.Equal(AreaByGdal(gdb.Output), area, 0.5);
        string rows = GdbBuilder.Table(gdb.Output, "plots").Rows.Path;
        GdbBuilder.Patch(rows, File.ReadAllBytes(rows).AsSpan().IndexOf(BitConverter.GetBytes(area)), BitConverter.GetBytes(area + (200 * Math.PI)));
        Assert.Contains("Shape_Area", Verdict.Fails("verify.stale", [.. mesh, gdb.Input, gdb.Output]));
    }

    private static Dictionary<string, double> MeasuresIn(string path) => Ogr.Read(path)[0].Features[0].Maintained;

    private static double AreaByGdal(string path) => double.Parse(
        ExternalProgram.Output("ogr2ogr", ["-f", "CSV", "/vsistdout/", path, "-dialect", "OGRSQL", "-sql", "SELECT OGR_GEOM_AREA FROM plots"]).Split('\n')[1],
        null);
}
