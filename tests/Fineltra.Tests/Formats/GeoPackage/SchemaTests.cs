using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.GeoPackage;

[NeedsJudge]
public sealed class SchemaTests : GeoPackageTest
{
    private static readonly Position First = new(2_762_500, 1_190_200), Second = new(2_762_600, 1_190_300);

    public SchemaTests() => Make();

    [Theory]
    [InlineData("(id INTEGER PRIMARY KEY, geom)", "-9223372036854775808")]
    [InlineData("(id INT PRIMARY KEY, geom)", "-9223372036854775808")]
    [InlineData("(id TEXT PRIMARY KEY, geom)", "1")]
    [InlineData("(id, geom, rowid, _rowid_)", "1")]
    [InlineData("(id TEXT, geom, part DEFAULT 'ä', PRIMARY KEY (part COLLATE NOCASE, id DESC)) WITHOUT ROWID", "9223372036854775807")]
    [InlineData("(id INTEGER PRIMARY KEY, early AS (id + 0.5), geom, digits AS (hex(geom)) STORED)", "-9223372036854775808")]
    [InlineData("(id INTEGER PRIMARY KEY, geom UNIQUE CHECK (length(geom) > 8))", "-9223372036854775808")]
    [InlineData("(id INTEGER PRIMARY KEY, geom); CREATE INDEX low ON odd (id) WHERE hex(geom) < '4750000110'", "-9223372036854775808")]
    [InlineData("(id INTEGER PRIMARY KEY, geom BLOB) STRICT; CREATE INDEX digits ON odd (hex(geom))", "-9223372036854775808")]
    public void A_table_of_any_shape_comes_out_as_if_the_moved_rows_had_been_inserted(string shape, string firstId)
    {
        string Rows(Func<Position, Position> move, int srs) =>
            $"INSERT INTO odd (id, geom) VALUES ({long.MinValue}, {PointBlob(move(First), srs)}), "
            + $"(5, NULL), ({long.MaxValue}, {PointBlob(move(Second), srs)});";
        Change($"CREATE TABLE odd {shape};", Rows(point => point, 2056), Listing("odd"));
        TestWalk walk = Move(ToLV03);

        Assert.Equal(
            Sql(":memory:", $"CREATE TABLE odd {shape};", Rows(IntoLV03, 21781), ".mode quote", "SELECT * FROM odd"),
            Sql(Output, ".mode quote", "SELECT * FROM odd"));
        Assert.Equal("", SqliteFaults(Output));
        Assert.Equal(2, walk.Vertices.Count(vertex => vertex.Place.Layer == "odd"));
        Assert.Equal(firstId, walk.Vertices.First(vertex => vertex.Place.Layer == "odd").Place.Object);
    }

    [Fact]
    public void Several_columns_with_odd_names_each_move_once()
    {
        const string Table = "\"Grün \"\"1\"\"; it's\"";
        Change(
            "DROP TABLE gpkg_geometry_columns; CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m);",
            $"CREATE TABLE {Table} (fid INTEGER PRIMARY KEY, \"select\", \"Ä.b\"); INSERT INTO {Table} VALUES (1, {PointBlob(First)}, {PointBlob(Second)});",
            Listing("things"), Listing("Grün \"1\"; it''s", "select"), Listing("Grün \"1\"; it''s", "SELECT"), Listing("Grün \"1\"; it''s", "Ä.B"));
        Move(ToLV03);

        Assert.Equal(
            $"1,{PointBlob(IntoLV03(First), 21781)},{PointBlob(IntoLV03(Second), 21781)}",
            Sql(Output, ".mode quote", $"SELECT * FROM {Table}"),
            ignoreCase: true);
        Assert.Equal("762500.25|190199.5|762600.25|190299.5", Sql(Output, "SELECT min_x, min_y, max_x, max_y FROM gpkg_contents WHERE table_name <> 'things'"));
        Assert.Equal("21781", Sql(Output, "SELECT srs_id FROM gpkg_geometry_columns UNION SELECT srs_id FROM gpkg_contents"));
    }

    [Fact]
    public void No_trigger_and_no_foreign_key_fires_and_all_are_still_there()
    {
        Change(
            "CREATE UNIQUE INDEX shapes ON things (geom); CREATE TABLE log (what);",
            "CREATE UNIQUE INDEX systems ON gpkg_contents (srs_id);",
            "CREATE TABLE notes (srs REFERENCES gpkg_contents (srs_id) ON UPDATE SET NULL); INSERT INTO notes VALUES (2056);",
            "CREATE TRIGGER a AFTER UPDATE ON things BEGIN /* mine */ INSERT INTO log VALUES (1); END;",
            "CREATE TRIGGER b BEFORE UPDATE ON gpkg_contents BEGIN SELECT RAISE(IGNORE); END;",
            "CREATE TRIGGER c AFTER INSERT ON gpkg_spatial_ref_sys BEGIN INSERT INTO log VALUES (2); END");
        Move(ToLV03);

        Assert.Equal(Sql(Input, "SELECT * FROM sqlite_master"), Sql(Output, "SELECT * FROM sqlite_master"));
        Assert.Equal("0|2056|21781", Sql(Output, "SELECT (SELECT count(*) FROM log), srs, srs_id FROM notes, gpkg_contents"));
    }

    [Fact]
    public void An_extent_that_is_listed_in_degrees_stays()
    {
        Change("UPDATE gpkg_contents SET srs_id = 4326, min_x = 9.5, max_x = 9.6, min_y = 46.8, max_y = 46.9");
        Move(ToLV03);
        Assert.Equal("4326|9.5|46.9", Sql(Output, "SELECT srs_id || '|' || min_x || '|' || max_y FROM gpkg_contents"));
    }

    [Fact]
    public void A_view_follows_its_table_and_is_not_moved_again()
    {
        Change("CREATE VIEW some AS SELECT fid, geom AS shape FROM things WHERE fid = 2;", Listing("some", "shape"));

        Assert.Equal(4, Move(ToLV03).Vertices.Length);
        Ogr.AssertMoved(Ogr.Read(Input), Ogr.Read(Output), points => points.Select(IntoLV03), 0, 21781);
        Assert.Empty(Move(ToLV03, "things").Vertices);
        Assert.Equal(File.ReadAllBytes(Input), File.ReadAllBytes(Output));
    }

    [Theory]
    [InlineData("CREATE VIEW odd AS SELECT fid, ST_Centroid(geom) AS geom FROM things; LIST", "odd")]
    [InlineData("CREATE VIEW odd AS SELECT 1 AS fid, BLOB AS geom; LIST", "odd")]
    [InlineData("CREATE VIEW odd AS SELECT fid, geom FROM things UNION ALL SELECT 9, BLOB UNION ALL SELECT fid, geom FROM things; LIST", "odd")]
    [InlineData("CREATE TABLE odd (geom PRIMARY KEY) WITHOUT ROWID; LIST", "odd")]
    [InlineData("CREATE TABLE odd (fid INTEGER PRIMARY KEY, geom, digest AS (sha3(geom)) STORED); LIST", "odd")]
    [InlineData("CREATE TABLE odd (id INTEGER PRIMARY KEY, zoom_level, tile_column, tile_row, tile_data)", "odd")]
    [InlineData("CREATE TABLE odd AS SELECT fid, geom FROM things", "odd.geom")]
    [InlineData("CREATE TABLE odd AS SELECT fid, substr(geom, 1, 70) AS cut FROM things", "odd.cut")]
    [InlineData("CREATE TABLE odd AS SELECT substr(geom, 41) AS wkb FROM things", "odd.wkb")]
    [InlineData("UPDATE things SET name = BLOB WHERE fid = 2", "things.name")]
    public void What_cannot_be_moved_is_named_until_it_is_left(string change, string layer)
    {
        Change(change.Replace("LIST", Listing("odd")).Replace("BLOB", PointBlob(First)));

        Assert.Contains($"--leave \"{layer}\"", Assert.Single(Move(ToLV03).Log.Refusals).ToString());
        TestWalk walk = Move(ToLV03, layer);
        Assert.Empty(walk.Log.Refusals);
        Assert.Equal(layer, Assert.Single(walk.Log.Left).Layer);
        Assert.Equal("things", Sql(Output, "SELECT table_name FROM gpkg_contents WHERE srs_id = 21781"));
    }

    [Theory]
    [InlineData("SELECT fid, geom FROM things, (WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n FROM c) WHERE n < 0", "no end")]
    [InlineData("SELECT fid, geom FROM things WHERE length(randomblob(900000000 + fid)) > 0", "no end")]
    [InlineData("SELECT fid, geom FROM things UNION ALL SELECT 9, BLOB UNION ALL SELECT fid, geom FROM things", "computed")]
    public void A_view_that_does_not_end_or_has_a_geometry_of_its_own_is_named_within_one_frame_too(string view, string what)
    {
        Change($"CREATE VIEW odd AS {view.Replace("BLOB", PointBlob(First))};", Listing("odd"));

        Assert.Contains(what, Assert.Single(Move().Log.Refusals).Message);
        Assert.Equal("2762000.25", Sql(Output, "SELECT min_x FROM gpkg_contents WHERE table_name = 'things'"));
    }

    [Fact]
    public void An_endless_view_in_the_place_of_a_table_of_the_standard_is_not_read()
    {
        Change(
            "DROP TABLE gpkg_geometry_columns; CREATE VIEW gpkg_geometry_columns (table_name, column_name, srs_id) AS",
            "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n, n, n FROM c");

        Assert.Contains("things.geom", Assert.Single(Move().Log.Refusals).ToString());
    }

    [Fact]
    public void A_view_with_a_text_in_double_quotes_follows()
    {
        Change("CREATE VIEW some AS SELECT fid, geom FROM things WHERE name = \"n1\";", Listing("some"));

        Assert.Empty(Move().Log.Refusals);
        Assert.Equal("2762100.25", Sql(Output, "SELECT min_x FROM gpkg_contents WHERE table_name = 'some'"));
    }

    [Fact]
    public void A_layer_that_is_named_like_a_part_of_a_text_index_moves()
    {
        Change(
            $"CREATE TABLE find_content (fid INTEGER PRIMARY KEY, name, geom); INSERT INTO find_content VALUES (1, 'a', {PointBlob(First)});",
            "CREATE VIRTUAL TABLE find USING fts4 (name, content='find_content');", Listing("find_content"));
        Move();

        Assert.Equal(PointBlob(TestWalk.Shift(First)), Sql(Output, "SELECT quote(geom) FROM find_content"), ignoreCase: true);
    }

    [Fact]
    public void Another_authors_index_is_warned_of()
    {
        Change("INSERT INTO gpkg_extensions VALUES ('things', 'geom', 'nga_geometry_index', '', 'read-write')");

        Assert.Equal("gpkg.extension", Assert.Single(Move().Log.Diagnostics).Code);
    }

    [Fact]
    public void Collections_nested_too_deep_are_refused_with_their_object()
    {
        byte[] wkb = Enumerable.Range(0, Limits.Nesting + 1).Aggregate(new WkbBuilder().Point(First), (inner, _) => new WkbBuilder().Parts(7, inner));
        Change($"UPDATE things SET geom = x'4750000108080000{Convert.ToHexString(wkb)}' WHERE fid = 2");

        Assert.Equal(("limit.nesting", "2"), (Refusal().Code, Refusal().Place.Object));
    }

    [Fact]
    public void Of_two_definitions_of_a_system_the_newer_counts()
    {
        Change(
            "ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063; UPDATE gpkg_spatial_ref_sys SET organization = 'NONE',",
            "definition_12_063 = 'GEOGCRS[\"WGS 84\",DATUM[\"WGS 84\",ELLIPSOID[\"WGS 84\",6378137,298.257223563]]]'");

        Assert.Equal("crs.contradicts-mesh", Refusal().Code);
    }

    [Theory]
    [InlineData("Byte")]
    [InlineData("Float32")]
    public void A_raster_is_named_and_keeps_its_frame_when_left(string type)
    {
        ExternalProgram.Output(
            "gdal_create",
            ["-outsize", "4", "4", "-burn", "7", "-ot", type, "-a_srs", "EPSG:2056", "-a_ullr", "2762000", "1190004", "2762004", "1190000", Files["a.tif"]]);
        ExternalProgram.Output("gdal_translate", ["-co", "APPEND_SUBDATASET=YES", "-co", "RASTER_TABLE=terrain", Files["a.tif"], Input]);

        Assert.Contains("a raster", Assert.Single(Move().Log.Refusals).Message);
        Assert.Empty(Move(ToLV03, "terrain").Log.Refusals);
        Assert.Equal("terrain|2056\nthings|21781", Sql(Output, "SELECT table_name, srs_id FROM gpkg_contents ORDER BY 1"));
        Assert.Equal(Faults(Input), Faults(Output));
    }

    [Fact]
    public void Attachments_are_no_geometries()
    {
        Change("CREATE TABLE photos (data); INSERT INTO photos VALUES (x''), (x'FFD8FFE0'), (zeroblob(100)), (x'475000')");

        Assert.Empty(Move().Log.Refusals);
    }

    [Theory]
    [InlineData("UPDATE gpkg_spatial_ref_sys SET organization = 'NONE' WHERE srs_id = 2056", "21781|CH1903 / LV03")]
    [InlineData("INSERT INTO gpkg_spatial_ref_sys VALUES ('ours', 7, 'epsg', 21781, 'undefined', NULL)", "7|ours")]
    [InlineData("INSERT INTO gpkg_spatial_ref_sys VALUES ('taken', 21781, 'NONE', 1, 'undefined', NULL)", "100000|CH1903 / LV03")]
    [InlineData("ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063 TEXT NOT NULL DEFAULT 'undefined'", "21781|CH1903 / LV03")]
    [InlineData("UPDATE gpkg_geometry_columns SET srs_id = -1; UPDATE gpkg_contents SET srs_id = -1", "-1|Undefined cartesian SRS")]
    public void A_change_of_frame_finds_or_adds_the_system(string change, string expected)
    {
        Change(change);
        Move(ToLV03);

        Assert.Equal(
            expected,
            Sql(Output, "SELECT srs_id, srs_name FROM gpkg_geometry_columns JOIN gpkg_contents USING (srs_id) JOIN gpkg_spatial_ref_sys USING (srs_id)"),
            ignoreCase: true);
    }

    [Fact]
    public void A_lost_height_system_is_named()
    {
        Make(crs: "EPSG:2056+5728");

        Assert.Empty(Move().Log.Diagnostics);
        Assert.Equal("gpkg.height-system", Assert.Single(Move(ToLV03).Log.Diagnostics).Code);
    }

    [Fact]
    public void A_layer_or_a_blob_in_another_system_is_refused()
    {
        Change($"UPDATE things SET geom = {PointBlob(First, 4326)} WHERE fid = 2");
        Assert.Equal("crs.contradicts-mesh", Refusal().Code);

        Make(crs: "EPSG:21781");
        Assert.Equal("crs.contradicts-mesh", Refusal().Code);
    }
}
