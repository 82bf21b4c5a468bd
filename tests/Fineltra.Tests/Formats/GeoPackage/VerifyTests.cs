namespace Fineltra.Tests.Formats.GeoPackage;

[NeedsJudge]
public sealed class VerifyTests : GeoPackageTest
{
    private const string Shapes = "LINESTRING Z (2762000 1190000 500,2762500 1190020 501,2762900 1190400 502)"
        + "|POLYGON ((2762100 1190100,2762800 1190100,2762800 1190600,2762100 1190100))|POINT M (2762300 1190300 7)|POLYGON EMPTY"
        + "|COMPOUNDCURVE (CIRCULARSTRING (2762100 1190100,2762110 1190110,2762120 1190100),(2762120 1190100,2762900 1190150))";

    public VerifyTests()
    {
        Mesh = Files.Write("mesh.json", MeshBuilder.Wavy(TestWalk.Options.Area).Json());
        Directory.CreateDirectory(Files["out"]);
        Make(Shapes);
        Change(
            "CREATE TABLE signs (id INTEGER PRIMARY KEY, geom GEOMETRY, seen DATETIME);",
            $"INSERT INTO signs VALUES (4, {PointBlob(new(2762400, 1190400))}, '2021-05-15 08:00:00Z');",
            Listing("signs"),
            "CREATE TABLE owners (name TEXT, share REAL); INSERT INTO owners VALUES ('Müller', 0.1), ('Meier', NULL);",
            "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('owners', 'attributes')");
    }

    private string Mesh { get; set; }

    [Theory]
    [InlineData]
    [InlineData("--densify")]
    [InlineData("--decimals", "3")]
    [InlineData("--densify", "--decimals", "3")]
    [InlineData("--leave", "things")]
    public void A_true_result_passes_without_a_note(params string[] options) => AssertTrueResultPasses(Input, options);

    [Theory]
    [NeedsRealData]
    [InlineData("abbaustellen")]
    [InlineData("abbaustellen", "--inverse", "--densify")]
    [InlineData("aggloprogramme", "--densify")]
    [InlineData("aggloprogramme", "--inverse")]
    public void The_true_result_of_a_real_file_passes_without_a_note(string name, params string[] options)
    {
        Mesh = options.Contains("--inverse") ? RealData.PathOf("meshes/CHENyx06.bin") : MeshOverSolothurn();
        string input = RealData.PathOf($"geopackage/{name}.gpkg");

        AssertTrueResultPasses(input, options);

        Assert.Equal(Faults(input), Faults(Output));
    }

    [Fact]
    public void A_densified_file_is_valid_and_has_more_vertices()
    {
        Transform(Input, Output, "--densify");

        Assert.Equal(Faults(Input), Faults(Output));
        Verify(Input).Differs("vertex-added");
    }

    [Theory]
    [InlineData("misplaced", "g.SetPoint(1, g.GetX(1) + 0.005, g.GetY(1), 501)")]
    [InlineData("vertex-lost", "g.SetPoint(1, *g.GetPoint(2)); w = g.ExportToIsoWkb(); g = ogr.CreateGeometryFromWkb(w[:5] + bytes([2]) + w[6:-24])")]
    [InlineData("value-changed", "g.SetPoint(1, g.GetX(1), g.GetY(1), 501.001)")]
    [InlineData("value-changed", "g.FlattenTo2D()")]
    [InlineData("value-changed", "g = ogr.CreateGeometryFromWkb(bytes([1, 0xF1, 3, 0, 0, 1, 0, 0, 0]) + g.ExportToIsoWkb(ogr.wkbNDR))")]
    public void A_changed_geometry_is_caught(string code, string change)
    {
        Transform(Input, Output);
        Edit(change);

        Verify(Input).Differs(code);
    }

    [Theory]
    [InlineData("value-changed", "UPDATE things SET name = 'other' WHERE fid = 2")]
    [InlineData("value-changed", "UPDATE owners SET share = 0.10000000000000002 WHERE share = 0.1")]
    [InlineData("value-changed", "UPDATE signs SET id = 5")]
    [InlineData("value-changed", "UPDATE signs SET seen = '2021-05-15 08:00:00.001Z'")]
    [InlineData("value-changed", "PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = replace(sql, 'share REAL', 'share FLOAT')")]
    [InlineData("value-changed", "ALTER TABLE owners ADD remark TEXT")]
    [InlineData("object-lost", "DELETE FROM things WHERE fid = 4")]
    [InlineData("object-lost", "DROP TABLE owners")]
    [InlineData("object-added", "INSERT INTO owners VALUES (NULL, NULL)")]
    [InlineData("stale", "DELETE FROM rtree_things_geom WHERE id = 1")]
    [InlineData("crs-lost", "UPDATE gpkg_geometry_columns SET srs_id = 0; UPDATE signs SET geom = CAST(x'4750000100000000' || substr(geom, 9) AS BLOB)")]
    public void A_changed_table_is_caught(string code, string change)
    {
        Transform(Input, Output);
        Sql(Output, ".dbconfig enable_trigger off", change);

        Verify(Input).Differs(code);
    }

    [Fact]
    public void A_layer_left_unmoved_and_a_file_moved_twice_are_caught()
    {
        Transform(Input, Output, "--leave", "things");
        Verify(Input).Differs("not-moved");

        Transform(Input, Files["once.gpkg"]);
        Transform(Files["once.gpkg"], Output, "--again", "--overwrite");
        Verify(Input).Differs("moved-twice");
    }

    [Fact]
    public void A_multi_with_one_part_and_rows_numbered_anew_are_notes()
    {
        Transform(Input, Output);
        Edit("g = ogr.ForceToMultiLineString(g); layer.DeleteFeature(1); f.SetFID(9); layer.CreateFeature(f)");

        string notes = Verify(Input).Succeeded().Errors;

        Assert.Contains("[verify.label-changed]", notes);
        Assert.Contains("[verify.order]", notes);
    }

    [Fact]
    public void A_file_that_ogr2ogr_has_moved_passes()
    {
        Change(
            "CREATE TABLE types (a TINYINT, b SMALLINT, c INT, d FLOAT, e DOUBLE, f NUMERIC, g TEXT(5), h BLOB(4), i DATE, j BOOLEAN, k VARCHAR(9), l);",
            "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('types', 'attributes')");
        MoveWithGdal(Input);

        Assert.Equal(14, Verify(Input, "--json").Succeeded().Json().GetProperty("coordinates").GetInt32());
    }

    [Theory]
    [NeedsRealData]
    [InlineData("abbaustellen")]
    [InlineData("aggloprogramme")]
    public void A_real_file_that_ogr2ogr_has_moved_passes(string name)
    {
        const string Date = "'2021-05-15T08:00:00Z'";

        // GDAL 3.6 stops at two dates, which ili2gpkg stores as numbers.
        Files.Write("in/data.gpkg", File.ReadAllBytes(RealData.PathOf($"geopackage/{name}.gpkg")));
        Change($"UPDATE T_ILI2DB_MODEL SET importDate = {Date}; UPDATE T_KEY_OBJECT SET T_LastChange = {Date}, T_CreateDate = {Date}");
        Mesh = MeshOverSolothurn();
        MoveWithGdal(Input);

        Assert.InRange(Verify(Input, "--json").Succeeded().Json().GetProperty("coordinates").GetInt32(), 1000, int.MaxValue);
    }

    private void AssertTrueResultPasses(string input, string[] options)
    {
        Transform(input, Output, options);
        Assert.DoesNotContain("[verify.", Verify(input, options).Succeeded().Errors);
    }

    private string MeshOverSolothurn() => Files.Write("canton.json", MeshBuilder.Wavy(new(2_550_000, 1_170_000, 2_690_000, 1_300_000), cells: 24).Json());

    private void Transform(string input, string output, params string[] options) =>
        Tool.Run(["transform", "--mesh", Mesh, input, output, .. options]).Succeeded();

    private Outcome Verify(string input, params string[] options) => Tool.Run(["verify", "--mesh", Mesh, input, Output, .. options]);

    private void MoveWithGdal(string input)
    {
        ExternalProgram.Output("ogr2ogr", ["-s_srs", "EPSG:2056", "-t_srs", "EPSG:2056", "-ct", $"+proj=tinshift +file=\"{Mesh}\"", Output, input]);
    }

    /// <summary>Lets GDAL change the geometry g of the result's first feature f.</summary>
    private void Edit(string python) => Python.Output(["-c", $"""
        import sys
        from osgeo import ogr
        ogr.UseExceptions()
        data = ogr.Open(sys.argv[1], 1)
        layer = data.GetLayer('things')
        f = layer.GetFeature(1)
        g = f.GetGeometryRef().Clone()
        {python}
        f.SetGeometry(g)
        layer.SetFeature(f)
        data = None
        """, Output]);
}
