using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

/// <summary>Whole runs through the command line.</summary>
public sealed class ShapefileRunTests : ShapefileTest
{
    [Fact]
    [NeedsJudge]
    [NeedsRealData]
    public void The_points_get_swisstopos_own_coordinates()
    {
        Move(RealData.PathOf("meshes/CHENyx06.bin"), RealData.PathOf("shapefile/points_lv03.shp"), "out.shp").Succeeded();
        Position[] reference = [.. Ogr.Read(RealData.PathOf("reference/points_lv95.shp"))[0].Vertices];
        Assert.Equal(299, reference.Length);
        Points.AssertNear(reference, Ogr.Read(Files["out.shp"])[0].Vertices, 0.00050001);
    }

    [Theory]
    [NeedsJudge]
    [NeedsRealData]
    [InlineData("points_lv03")]
    [InlineData("operate_lv03")]
    public void Real_files_move_as_PROJ_moves_them_and_keep_all_else(string name)
    {
        string input = RealData.PathOf($"shapefile/{name}.shp"), national = RealData.PathOf("meshes/CHENyx06.bin");
        OgrLayer[] before = Ogr.Read(input);
        Extent area = before[0].Extent!.Value.Grown(500);

        Move(national, input, "lv95.shp").Succeeded();
        Ogr.AssertMoved(before, Ogr.Read(Files["lv95.shp"]), RealData.PathOf("meshes/CHENyx06.json"), 1e-8, crs: 2056);
        Move(national, Files["lv95.shp"], "back.shp", "--inverse").Succeeded();
        Ogr.AssertMoved(before, Ogr.Read(Files["back.shp"]), points => points, 1e-8, crs: 21781);

        MeshBuilder local = MeshBuilder.Wavy(area);
        Move(Files.Write("local.dat", local.Dat()), input, "local.shp").Succeeded();
        Ogr.AssertMoved(before, Ogr.Read(Files["local.shp"]), Files.Write("local.json", local.Json()), 1e-8);

        Move(Files.Write("rest.dat", MeshBuilder.Grid(area, 3, point => point).Dat()), input, "same.shp").Succeeded();
        Assert.All(
            [".shp", ".shx", ".dbf", ".prj"],
            suffix => Assert.Equal(File.ReadAllBytes(Path.ChangeExtension(input, suffix)), File.ReadAllBytes(Files["same" + suffix])));
    }

    [Fact]
    [NeedsJudge]
    public void The_result_has_the_companions_under_its_own_name_and_no_stale_index()
    {
        Lines.Write(Files);
        Files.Write("in.shp.xml", "<metadata/>");
        ExternalProgram.Output("ogrinfo", [Files["in.shp"], "-sql", "CREATE SPATIAL INDEX ON \"in\""]);
        File.Copy(Files["in.qix"], Files["out.qix"]);

        Assert.Contains("left out: in.qix", Move(Maladers(), Files["in.shp"], "out.shp", "--overwrite").Succeeded().Errors);
        Assert.Equal(
            ["out.dbf", "out.shp", "out.shp.fineltra.json", "out.shp.xml", "out.shx"],
            Files.Entries.Where(name => name.StartsWith("out", StringComparison.Ordinal)));
        Ogr.AssertMoved(Ogr.Read(Files["in.shp"]), Ogr.Read(Files["out.shp"]), Files.Write("mesh.json", MeshBuilder.Maladers().Json()), 1e-8);
    }

    [Fact]
    public void In_a_folder_each_shp_claims_its_companions()
    {
        Lines.Write(Files, "in/a");
        Lines.Write(Files, "in/a.b");
        Files.Write("in/a.CPG", "UTF-8");
        Move(Maladers(), Files["in"], "out").Succeeded();
        Assert.Equal(["a.CPG", "a.b.dbf", "a.b.shp", "a.b.shx", "a.dbf", "a.shp", "a.shx"], Copies);
        Assert.NotEqual(Lines.Main(), CopyOf("a.shp"));
        Assert.Equal(CopyOf("a.shp"), CopyOf("a.b.shp"));
    }

    [Fact]
    public void A_vertex_that_is_no_number_is_refused_with_its_feature()
    {
        Lines.Add([[Shp.Origin, new(double.NaN, Shp.Origin.North)]]).Write(Files);
        Outcome outcome = Move(Maladers(), Files["in.shp"], "out.shp", "--outside", "keep");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("object 2", outcome.Errors);
        Assert.Equal(["in.dbf", "in.shp", "in.shx", "mesh.dat"], Files.Entries);
    }

    private string Maladers() => Files.Write("mesh.dat", MeshBuilder.Maladers().Dat());

    private Outcome Move(string mesh, string input, string output, params string[] options) =>
        Tool.Run(["transform", "--mesh", mesh, input, Files[output], .. options]);
}
