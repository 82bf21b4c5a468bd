namespace Fineltra.Tests.Jobs;

/// <summary>Which names <c>--leave</c> takes in a delivery.</summary>
public sealed class LeaveNameTests : RunTest
{
    public LeaveNameTests() => Files.Write("in/points.csv", Inside);

    [Fact]
    [NeedsJudge]
    public void A_Shapefile_is_left_by_the_name_of_its_layer()
    {
        string table = Files.Write("source.csv", "WKT,nr\nPOINT (2762500 1190200),1\n");
        ExternalProgram.Output("ogr2ogr", ["-a_srs", "EPSG:2056", "-nlt", "POINT", "-select", "nr", Files["in/marks.shp"], table]);
        Assert.Matches("Left unmoved.*marks.shp", MoveFile("in", "out", "--leave", "marks").Succeeded().Output);
        Assert.Equal(File.ReadAllBytes(Files["in/marks.shp"]), File.ReadAllBytes(Files["out/marks.shp"]));
        Assert.Equal("", Verify("--leave", "marks").Succeeded().Errors);
        Verify().Differs("not-moved");

        string[] alone = ["--mesh", Files["mesh.dat"], Files["in/marks.shp"], Files["alone.shp"], "--leave", "marks"];
        Assert.Contains("option.leaves-all", Tool.Run(["transform", .. alone, "--report", Files["report.html"]]).Succeeded().Errors);
        Assert.Equal(File.ReadAllBytes(Files["in/marks.shp"]), File.ReadAllBytes(Files["alone.shp"]));
        Tool.Run(["verify", .. alone]).Succeeded();
        MoveFile("in/marks.shp", "alone.shp", "--overwrite").Succeeded();
        Tool.Run(["verify", .. alone]).Differs("value-changed");
    }

    [Fact]
    public void A_pattern_that_names_a_file_does_not_keep_a_topic_too()
    {
        Files.Write("in/av.itf", "SCNT\n////\nMTID I\nMODL M\nTOPI Planrahmen\nTABL A\nOBJE 1 2762500.000 1190200.000\nETAB\nETOP\nEMOD\nENDE\n");
        Files.Write("in/z/Plan1.dwg", [(byte)'A', (byte)'C', 0, 1]);
        MoveFile("in", "out", "--leave", "Plan*").Succeeded();
        Assert.Contains("2762500.197 1190199.147", Files.Read("out/av.itf"));
        Assert.Equal("", Verify("--leave", "Plan*").Succeeded().Errors);
    }

    private Outcome Verify(params string[] options) => Tool.Run(["verify", "--mesh", Files["mesh.dat"], Files["in"], Files["out"], .. options]);
}
