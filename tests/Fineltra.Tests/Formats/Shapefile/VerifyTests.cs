using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

public sealed class VerifyTests : ShapefileTest
{
    private static readonly Position[][] Tiles = Densified.Tiles(3);

    private string[] Mesh => ["--mesh", Files.Write("mesh.dat", Densified.Mesh.Dat())];

    private string[] Pair => [.. Mesh, Files["in.shp"], Files["out.shp"]];

    [Theory]
    [InlineData(1)]
    [InlineData(11, "--decimals", "2")]
    [InlineData(28)]
    [InlineData(3, "--densify")]
    [InlineData(15, "--densify", "--decimals", "3")]
    [InlineData(31, "--densify")]
    public void A_true_result_passes(int type, params string[] options)
    {
        Tiles.Index().Reverse()
            .Aggregate(new Shp(type) { WithMeasures = true }, (shp, tile) => shp.Add([type is 1 or 11 ? tile.Item[..1] : tile.Item], tile.Index))
            .Gap(4).Null().Write(Files);
        Files.Write("in.qml", "<qgis/>");
        Files.Write("in.qix", "stale");
        Verdict.PassesResultOf(Files["in.shp"], Files["out.shp"], [.. Mesh, .. options]);
    }

    [Theory]
    [NeedsRealData]
    [InlineData("points_lv03")]
    [InlineData("operate_lv03")]
    [InlineData("operate_lv03", "--densify", "--decimals", "3")]
    public void A_real_file_passes_in_the_other_frame_but_not_with_its_old_prj(string name, params string[] options)
    {
        string input = RealData.PathOf($"shapefile/{name}.shp");
        string[] mesh = ["--mesh", RealData.PathOf("meshes/CHENyx06.bin"), .. options];
        Verdict.PassesResultOf(input, Files["out.shp"], mesh);

        Files.Write("out.prj", File.ReadAllBytes(Path.ChangeExtension(input, ".prj")));
        Verdict.Fails("verify.crs-wrong", [.. mesh, input, Files["out.shp"]]);
        File.Delete(Files["out.prj"]);
        Assert.Contains(".prj", Verdict.Fails("verify.value-changed", [.. mesh, input, Files["out.shp"]]));
    }

    [Fact]
    [NeedsJudge]
    public void What_ogr2ogr_has_moved_with_tinshift_passes_in_any_order_and_encoding()
    {
        Files.Write("in.csv", "WKT,Name,Area,Day\n" + string.Concat(Tiles.Select((tile, i) => $"\"{Densified.Wkt(tile)}\",Grün {i},{i}.25,2021-05-1{i}\n")));
        ExternalProgram.Output(
            "ogr2ogr", [Files["in.shp"], Files["in.csv"], "-a_srs", "EPSG:2056", "-dim", "XYZ", "-oo", "AUTODETECT_TYPE=YES", "-select", "Name,Area,Day"]);
        string pipeline = $"+proj=pipeline +step +proj=tinshift +file=\"{Files.Write("mesh.json", Densified.Mesh.Json())}\"";
        ExternalProgram.Output(
            "ogr2ogr",
            [Files["out.shp"], Files["in.shp"], "-ct", pipeline, "-t_srs", "EPSG:2056", "-lco", "ENCODING=UTF-8", "-lco", "RESIZE=YES",
                "-sql", "SELECT Day, Name, Area FROM \"in\" ORDER BY Area DESC"]);

        Assert.Contains("verify.order", Tool.Run(["verify", .. Pair]).Succeeded().Errors);
    }

    [Theory]
    [InlineData("out.shp", 100 + 8 + 48 + 16, "verify.misplaced", "object 0")]
    [InlineData("out.shp", 100 + 8 + 48 + 80 + 16 + 8, "verify.value-changed", "Shape.Z[2]")]
    [InlineData("out.shp", 100 + 8 + 48 + 80 + 56 + 16, "verify.value-changed", "Shape.M[1]")]
    [InlineData("out.shp", 100 + 8 + 4, "verify.stale", "object 0")]
    [InlineData("out.shp", 36, "verify.stale", "Extent")]
    public void A_number_that_is_5_mm_off_fails(string name, int at, string code, string named)
    {
        Move();
        byte[] bytes = File.ReadAllBytes(Files[name]);
        BitConverter.GetBytes(BitConverter.ToDouble(bytes, at) + 0.005).CopyTo(bytes, at);
        Files.Write(name, bytes);
        Assert.Contains(named, Verdict.Fails(code, Pair));
    }

    [Theory]
    [InlineData("out.dbf", 65 + 7, '7', "NR")]
    [InlineData("out.dbf", 65, '*', "deleted")]
    [InlineData("out.dbf", 33, 'O', "field NO")]
    [InlineData("out.qml", 1, 'Q', ".qml")]
    public void A_changed_attribute_field_or_companion_fails(string name, int at, char letter, string named)
    {
        Files.Write("in.qml", "<qgis/>");
        Move();
        byte[] bytes = File.ReadAllBytes(Files[name]);
        bytes[at] = (byte)letter;
        Files.Write(name, bytes);
        Assert.Contains(named, Verdict.Fails("verify.value-changed", Pair));
    }

    [Fact]
    public void A_lost_table_fails()
    {
        Move();
        File.Delete(Files["out.dbf"]);
        Assert.Contains(".dbf", Verdict.Fails("verify.value-changed", Pair));
    }

    [Fact]
    public void A_dropped_vertex_fails()
    {
        new Shp(3).Add([Tiles[0]]).Write(Files);
        Tool.Run(["transform", .. Mesh, new Shp(3).Add([[.. Tiles[0][..2], .. Tiles[0][3..]]]).Write(Files, "other"), Files["out.shp"]]).Succeeded();
        Verdict.Fails("verify.vertex-lost", Pair);
    }

    [Fact]
    public void A_file_that_is_unmoved_or_moved_twice_fails()
    {
        Move();
        Tool.Run(["transform", .. Mesh, Files["out.shp"], Files["twice.shp"], "--again"]).Succeeded();
        Verdict.Fails("verify.layer-moved-twice", [.. Mesh, Files["in.shp"], Files["twice.shp"]]);
        Verdict.Fails("verify.layer-not-moved", [.. Mesh, Files["in.shp"], Files["in.shp"]]);
    }

    [Fact]
    [NeedsJudge]
    public void A_quadtree_of_the_original_fails_and_a_new_one_passes()
    {
        // The first two are far outside the mesh, so the extent stays.
        Shp points = new Shp(1).Add([[Shp.Origin - new Position(9000, 9000)]]).Add([[Shp.Origin + new Position(9000, 9000)]]);
        Enumerable.Range(0, 3000).Aggregate(points, (shp, i) => shp.Add([[Shp.Origin + new Position(i * 0.07, i % 50)]])).Write(Files);
        Index("in");
        Verdict.PassesResultOf(Files["in.shp"], Files["out.shp"], [.. Mesh, "--outside", "keep"]);

        File.Copy(Files["in.qix"], Files["out.qix"]);
        Assert.Contains("out.qix", Verdict.Fails("verify.stale", [.. Pair, "--outside", "keep"]));
        File.Delete(Files["out.qix"]);
        Index("out");
        Verdict.Passes([.. Pair, "--outside", "keep"]);

        void Index(string name) => ExternalProgram.Output("ogrinfo", [Files[name + ".shp"], "-sql", $"CREATE SPATIAL INDEX ON {name} DEPTH 20"]);
    }

    [Fact]
    public void An_index_of_ArcGIS_whose_box_misses_the_records_fails()
    {
        Move();
        foreach (string name in (string[])["in", "out"])
        {
            byte[] box = [.. File.ReadAllBytes(Files[name + ".shp"])[36..68].Chunk(8).SelectMany(Enumerable.Reverse)];
            Files.Write(name + ".sbn", [0, 0, 0x27, 0x0A, 0xFF, 0xFF, 0xFE, 0x70, .. new byte[24], .. box, .. new byte[44]]);
        }

        Verdict.Passes(Pair);
        File.Copy(Files["in.sbn"], Files["out.sbn"], overwrite: true);
        Assert.Contains("out.sbn", Verdict.Fails("verify.stale", Pair));
    }

    [Fact]
    public void Another_language_byte_fails_where_it_changes_a_letter_and_is_a_note_where_not()
    {
        Move();
        Patch("out.dbf", 29, 38);
        Assert.Contains("LDID/38", Tool.Run(["verify", .. Pair]).Succeeded().Errors);

        Patch("in.dbf", 66, 0xFC);
        Patch("out.dbf", 66, 0xFC);
        Assert.Contains("ü", Verdict.Fails("verify.value-changed", Pair));

        void Patch(string name, int at, byte value) => Files.Write(name, [.. File.ReadAllBytes(Files[name]).Select((old, i) => i == at ? value : old)]);
    }

    private void Move()
    {
        new Shp(15) { WithMeasures = true }.Add([Tiles[0]]).Write(Files);
        Tool.Run(["transform", .. Pair]).Succeeded();
    }
}
