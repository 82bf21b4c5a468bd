using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using Fineltra.Geometry;
using static System.FormattableString;

namespace Fineltra.Tests.Jobs.Database;

public sealed partial class GeometryTests : DatabaseTest
{
    private static readonly string[] Kinds =
    [
        "POINT(@)", "POINT Z(@ 5)", "POINT M(@ 7)", "POINT ZM(@ 5 7)", "POINT EMPTY", "LINESTRING(@,@,@)", "LINESTRING ZM(@ 1 2,@ 3 4)", "POLYGON EMPTY",
        "POLYGON((#,@,@,#),(#,@,@,#))", "MULTIPOINT(@,EMPTY,@)", "MULTILINESTRING((@,@),(@,@))", "MULTIPOLYGON Z(((# 1,@ 2,@ 3,# 1)))",
        "CIRCULARSTRING(@,@,@,@,@)", "COMPOUNDCURVE((@,#),CIRCULARSTRING(#,@,@))", "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(#,@,#)),(#,@,@,#))",
        "MULTICURVE M((@ 1,@ 2),CIRCULARSTRING M(@ 3,@ 4,@ 5))", "MULTISURFACE(CURVEPOLYGON(CIRCULARSTRING(#,@,#)),((#,@,@,#)))", "TRIANGLE((#,@,@,#))",
        "TIN Z(((# 1,@ 2,@ 3,# 1)))", "POLYHEDRALSURFACE Z(((# 1,@ 2,@ 3,# 1)))", "GEOMETRYCOLLECTION(POINT(@),GEOMETRYCOLLECTION(LINESTRING(@,@)))",
    ];

    [Theory]
    [InlineData(0, 21781)]
    [InlineData(1, 2056)]
    public void Each_vertex_of_each_kind_of_geometry_is_where_PROJ_puts_it(int frames, int srid)
    {
        MeshBuilder mesh = MeshBuilder.Wavy(Area, Switzerland.FrameOffset * frames);
        Files.Write("wavy.dat", mesh.Dat());
        CreateAllKinds();
        const string Shown = "SELECT id, ST_AsText(geom) FROM s.t ORDER BY id";
        string before = Sql(Shown);

        Run("wavy").Succeeded();

        string after = Sql(Shown);
        Assert.Equal(Pair().Replace(before, "@"), Pair().Replace(after, "@"));
        Assert.Equal($"{srid}", Sql("SELECT DISTINCT ST_SRID(geom) FROM s.t WHERE geom IS NOT NULL"));
        Position?[] expected = Proj.Move(Files.Write("wavy.json", mesh.Json()), PositionsIn(before));
        Assert.True(expected.Length > 30_000);
        Assert.All(expected.Zip(PositionsIn(after)), pair => Assert.InRange((pair.First!.Value - pair.Second).Length, 0, 1e-6));
    }

    [Fact]
    public void A_mesh_that_moves_nothing_rewrites_no_row()
    {
        Files.Write("still.dat", MeshBuilder.Grid(Area, 3, point => point).Dat());
        CreateAllKinds();
        const string Rows = "SELECT ctid, xmin, md5(ST_AsEWKB(geom)) FROM s.t";
        string before = Sql(Rows);
        Move("still");
        Assert.Equal(before, Sql(Rows));
    }

    [Fact]
    public void The_same_vertex_lands_on_the_same_millimetre_in_an_ITF_a_GeoPackage_and_PostGIS()
    {
        Files.Write("wavy.dat", MeshBuilder.Wavy(Area).Dat());
        var random = new Random(5);
        Position[] points = [.. Enumerable.Range(0, 300).Select(_ => MeshBuilder.InMillimetres(random.NextIn(Area)))];
        string line = $"LINESTRING({string.Join(",", points.Select(Text))})";
        string vertices = string.Join("\nLIPT ", points.Select(Text));
        Files.Write("in.itf", $"SCNT\n////\nMTID test\nMODL Test\nTOPI T\nTABL Line\nOBJE 1\nSTPT {vertices}\nELIN\nETAB\nETOP\nEMOD\nENDE\n");
        ExternalProgram.Output("ogr2ogr", ["-a_srs", "EPSG:21781", "-select", "id", Files["in.gpkg"], Files.Write("line.csv", $"id,WKT\n1,\"{line}\"\n")]);
        Sql($"CREATE TABLE s.t (geom geometry(LineString, 21781)); INSERT INTO s.t VALUES ('SRID=21781;{line}')");

        Run("wavy", "--decimals", "3").Succeeded();
        Tool.Run("transform", "--mesh", Files["wavy.dat"], Files["in.itf"], Files["out.itf"]).Succeeded();
        Tool.Run("transform", "--mesh", Files["wavy.dat"], Files["in.gpkg"], Files["out.gpkg"], "--decimals", "3").Succeeded();

        Position[] moved = PositionsIn(Sql("SELECT ST_AsText(geom) FROM s.t"));
        Assert.Equal(points.Length, moved.Length);
        Assert.NotEqual(points, moved);
        Assert.Equal(moved, PositionsIn(Files.Read("out.itf")));
        Assert.Equal(moved, PositionsIn(ExternalProgram.Output("ogr2ogr", ["-f", "CSV", "-lco", "GEOMETRY=AS_WKT", "/vsistdout/", Files["out.gpkg"]])));
    }

    [Fact]
    public void The_index_and_the_estimated_extent_find_the_data_at_their_new_place()
    {
        Sql($"CREATE TABLE s.t (geom geometry(Point, 21781)); CREATE INDEX ON s.t USING gist (geom)");
        Sql($"INSERT INTO s.t VALUES ({Point(10)}), ({Point(900)}); ANALYZE s.t");
        Move("frame");
        Assert.Equal("1", Sql($"SET enable_seqscan = off; SELECT count(*) FROM s.t WHERE geom && ST_Expand('{Moved(10, "frame")}'::geometry, 0.5)"));
        Assert.Equal("t", Sql("SELECT ST_XMin(ST_EstimatedExtent('s', 't', 'geom')) > 2590000"));
    }

    [Fact]
    public void An_undefined_SRID_stays_and_a_private_one_for_the_old_frame_is_replaced()
    {
        AsAdmin("INSERT INTO spatial_ref_sys SELECT 921781, 'office', 1, srtext, proj4text FROM spatial_ref_sys WHERE srid = 21781");
        Sql("CREATE TABLE s.t (a geometry(Point), b geometry(Point, 921781))");
        Sql("INSERT INTO s.t VALUES ('POINT(600010 200010)', 'SRID=921781;POINT(600020 200020)')");
        Run("frame").Succeeded();
        Assert.Equal(["POINT(2600011 1200012)"], Shapes("s.t", "a"));
        Assert.Equal([Moved(20, "frame")], Shapes("s.t", "b"));
    }

    [Theory]
    [InlineData("geometry(Point, 2056)", "SRID=2056;POINT(2600010 1200010)", "crs.contradicts-mesh", "t.geom")]
    [InlineData("geometry", "SRID=4326;POINT(7 47)", "crs.contradicts-mesh", "EPSG:4326")]
    [InlineData("geometry", "SRID=21781;POINT(2600010 1200010)", "crs.contradicts-coordinates", "LV95")]
    [InlineData("geometry", "POINT(700000 200000)", "data.other-area", "700000")]
    [InlineData("geometry", "SRID=21781;LINESTRING(600010 200010,602000 200010)", "point.outside-moving-border", "t.geom, object 7, b")]
    [InlineData("geometry", "POINT(600001 200002)", "twice.on-targets", "P0")]
    public void The_guards_on_coordinates_apply(string type, string shape, string code, string named)
    {
        Sql($"CREATE TABLE s.t (n int, k text, geom {type}, PRIMARY KEY (n, k)); INSERT INTO s.t VALUES (7, 'b', '{shape}')");
        Assert.Contains(named, Run("shift").Refused(code));
        Assert.Equal([shape], Shapes("s.t"));
    }

    private static string Text(Position point) => Invariant($"{point.East:F3} {point.North:F3}");

    private static Position[] PositionsIn(string text) => [.. Pair().Matches(text).Select(match =>
        new Position(double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture), double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture)))];

    [GeneratedRegex(@"(\d{6,7}(?:\.\d+)?) (\d{6,7}(?:\.\d+)?)")]
    private static partial Regex Pair();

    /// <summary>Enough rows for several batches, a NULL, and one line that is larger than a batch.</summary>
    private void CreateAllKinds()
    {
        List<string> rows = ["(NULL)"];
        string[] kinds = [.. Enumerable.Repeat(Kinds, 100).SelectMany(all => all), $"LINESTRING({string.Join(',', Enumerable.Repeat('@', 25_000))})"];
        Gen.Int.Check(kinds.Length, seed =>
        {
            var random = new Random(seed);
            string start = Text(random.NextIn(Area));
            string shape = string.Concat(kinds[rows.Count - 1].Select(sign => sign == '@' ? Text(random.NextIn(Area)) : sign == '#' ? start : $"{sign}"));
            rows.Add($"('SRID=21781;{shape}')");
        });
        Sql($"CREATE TABLE s.t (id serial, geom geometry); INSERT INTO s.t (geom) VALUES {string.Join(",", rows)}");
    }
}
