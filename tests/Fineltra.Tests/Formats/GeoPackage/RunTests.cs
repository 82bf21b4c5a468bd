namespace Fineltra.Tests.Formats.GeoPackage;

/// <summary>Whole runs, held against GDAL and PROJ.</summary>
[NeedsJudge]
public sealed class RunTests : GeoPackageTest
{
    private const string Recorded = "SELECT DISTINCT setting FROM T_ILI2DB_COLUMN_PROP WHERE tag GLOB '*.c[12]M*' OR tag LIKE '%.srid' ORDER BY tag";

    public RunTests() => Directory.CreateDirectory(Files["out"]);

    [Theory]
    [NeedsRealData]
    [InlineData("abbaustellen", false)]
    [InlineData("abbaustellen", true)]
    [InlineData("aggloprogramme", false)]
    [InlineData("aggloprogramme", true)]
    public void Real_files_move_as_PROJ_moves_them_and_keep_the_range_of_their_model(string name, bool changesFrame)
    {
        string input = RealData.PathOf($"geopackage/{name}.gpkg");
        string mesh = changesFrame
            ? RealData.PathOf("meshes/CHENyx06.json")
            : Files.Write("mesh.json", MeshBuilder.Wavy(new(2_580_000, 1_200_000, 2_660_000, 1_280_000)).Json());
        Outcome outcome = Tool.Run(["transform", "--mesh", mesh, input, Output, .. changesFrame ? ["--inverse"] : Array.Empty<string>()]).Succeeded();

        // GDAL's judge takes any extent that has changed for the data's, so the model's range and its records are checked apart.
        static OgrLayer[] Read(string path) =>
            [.. Ogr.Read(path).Where(layer => layer.Name is not ("T_ILI2DB_SETTINGS" or "T_ILI2DB_COLUMN_PROP")).Select(layer => layer with { Extent = null })];
        Ogr.AssertMoved(Read(input), Read(Output), mesh, 1e-6, changesFrame, changesFrame ? 21781 : 2056);
        Assert.Equal(Faults(input), Faults(Output));
        Assert.Equal(changesFrame, outcome.Errors.Contains("gpkg.stale-model"));
        Assert.Equal(
            changesFrame ? "460000.0|45000.0|870000.0|310000.0|21781" : "2460000.0|1045000.0|2870000.0|1310000.0|2056",
            Sql(Output, "SELECT DISTINCT min_x, min_y, max_x, max_y, srs_id FROM gpkg_contents"));
        Assert.Equal(
            changesFrame ? "870000.000 460000.000 310000.000 45000.000 21781 21781" : "2870000.000 2460000.000 1310000.000 1045000.000 2056 2056",
            Sql(Output, $"{Recorded}; SELECT setting FROM T_ILI2DB_SETTINGS WHERE tag LIKE '%SrsCode'").Replace('\n', ' '));
    }

    [Fact]
    public void A_run_takes_the_log_along_and_replaces_an_earlier_result_with_its_log()
    {
        Make();
        string mesh = Files.Write("mesh.json", MeshBuilder.Wavy(TestWalk.Options.Area).Json());
        Change(".dbconfig no_ckpt_on_close on", "PRAGMA journal_mode = wal; UPDATE things SET name = 'saved'");
        Tool.Run("transform", "--mesh", mesh, Input, Output).Succeeded();
        Sql(Output, ".dbconfig no_ckpt_on_close on", "DROP TABLE things");
        Tool.Run("transform", "--mesh", mesh, Input, Output, "--overwrite").Succeeded();

        Assert.Equal([Output, $"{Output}.fineltra.json"], Directory.GetFiles(Files["out"]).Order());
        Tool.Run("transform", "--mesh", mesh, Output, Files["twice.gpkg"]).Refused("twice.receipt");
        Ogr.AssertMoved(Ogr.Read(Input), Ogr.Read(Output), mesh, 1e-6);
    }

    [Fact]
    public void A_refused_run_names_the_object_and_leaves_nothing()
    {
        Make($"{Lines}|POINT (2762500 1190200)");

        Assert.Contains("things, object 1", Tool.Run("transform", "--mesh", Files.Write("mesh.dat", MeshBuilder.Maladers().Dat()), Input, Output).Errors);
        Assert.Empty(Directory.GetFileSystemEntries(Files["out"]));
    }
}
