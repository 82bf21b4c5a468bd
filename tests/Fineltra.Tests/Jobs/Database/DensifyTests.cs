using System.Globalization;
using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs.Database;

/// <summary>PostGIS judges what <c>--densify</c> makes of its own tables, and of a GeoPackage.</summary>
public sealed class DensifyTests : DatabaseTest
{
    // Parcels that tile the square from 600050, 200050: Voronoi cells, every second one running the other way. One has a hole that
    // another fills, and an arc parts the two halves of that. Heights and measures are linear in the position.
    private const string Parcels = """
        CREATE TABLE s.parcels (id serial PRIMARY KEY, geom geometry(GeometryZM, 21781));
        CREATE FUNCTION pg_temp.lifted(g geometry) RETURNS geometry LANGUAGE sql RETURN
            ST_SetSRID(ST_Affine(ST_SwapOrdinates(ST_Affine(ST_Force4D(g), 1,0,0, 0,1,0, 0,1,0, 0,0,0), 'zm'), 1,0,0, 0,1,0, 1,0,0, 0,0,0), 21781);
        WITH square AS (SELECT ST_MakeEnvelope(600050, 200050, 600950, 200950) g),
        cells AS (SELECT (ST_Dump(ST_VoronoiPolygons(ST_GeneratePoints(g, 25, 7), 0, g))).geom FROM square),
        borders AS (SELECT ST_Union(ST_Boundary(ST_Intersection(geom, g, 0.001)), 0.001) g FROM cells, square),
        faces AS (SELECT (ST_Dump(ST_Polygonize(g))).* FROM borders)
        INSERT INTO s.parcels (geom) SELECT pg_temp.lifted(CASE WHEN path[1] % 2 = 0 THEN ST_Reverse(geom) ELSE geom END) FROM faces;
        INSERT INTO s.parcels (geom) SELECT pg_temp.lifted(wkt) FROM (VALUES
            ('POLYGON((600005 200005,600995 200005,600995 200045,600005 200045,600005 200005),
                (600100 200010,600100 200040,600500 200040,600900 200040,600900 200010,600500 200010,600100 200010))'),
            ('CURVEPOLYGON(COMPOUNDCURVE((600500 200040,600100 200040,600100 200010,600500 200010),
                CIRCULARSTRING(600500 200010,600505 200025,600500 200040)))'),
            ('MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(600500 200010,600505 200025,600500 200040),
                (600500 200040,600900 200040,600900 200010,600500 200010))))')
            ) v(wkt);
        CREATE TABLE public.original AS TABLE s.parcels;
        """;

    public DensifyTests()
    {
        var random = new Random(6);
        var mesh = MeshBuilder.Grid(Area, 13, point => MeshBuilder.InMillimetres(point + new Position(random.NextDouble(), random.NextDouble())));
        Files.Write("rough.dat", mesh.Dat());
        AsAdmin(Parcels + "ALTER TABLE s.parcels OWNER TO surveyor");
    }

    [Theory]
    [InlineData("postgis")]
    [InlineData("gpkg")]
    [InlineData("postgis", "--decimals", "3")]
    public void Polygons_that_tiled_an_area_still_tile_it(string format, params string[] options)
    {
        string tiling = Tiling("original");
        Assert.Equal("28|2|0|0|0", tiling);

        Densify(format, options);

        Assert.Equal(tiling, Tiling("s.parcels"));
        Assert.Equal("t", AsAdmin("""
            SELECT bool_and(ST_NPoints(p.geom) > ST_NPoints(o.geom) AND ST_GeometryType(p.geom) = ST_GeometryType(o.geom)
                AND ST_HasArc(p.geom) = ST_HasArc(o.geom))
            FROM s.parcels p JOIN original o USING (id)
            """));

        // Neighbours agree on the height and the measure of each shared vertex.
        Assert.Equal(
            "", AsAdmin("SELECT 1 FROM s.parcels, ST_DumpPoints(geom) d GROUP BY ST_X(d.geom), ST_Y(d.geom) HAVING count(DISTINCT ST_AsEWKB(d.geom)) > 1"));
    }

    [Theory]
    [InlineData("postgis", 1)]
    [InlineData("gpkg", 20)]
    public void A_densified_line_is_within_the_tolerance_of_its_true_image(string format, int millimetres)
    {
        // Points every half metre on the old lines are moved one by one, and so lie on the true image.
        Sql("""
            CREATE TABLE s.probes AS SELECT id, d.geom FROM s.parcels p, ST_DumpPoints(ST_Segmentize(p.geom, 0.5)) d WHERE id <= 26;
            CREATE TABLE s.plain AS TABLE s.parcels
            """);
        Run("rough", "--leave", "parcels").Succeeded();

        Densify(format, "--tolerance-mm", $"{millimetres}", "--leave", "plain", "--leave", "probes", "--again");

        Assert.InRange(Farthest("parcels"), 0, (millimetres / 1000.0) + 1e-8);
        Assert.InRange(Farthest("plain"), 0.2, 2);

        double Farthest(string table) => double.Parse(
            AsAdmin($"SELECT max(ST_Distance(q.geom, ST_Boundary(p.geom))) FROM s.probes q JOIN s.{table} p USING (id)"), CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Heights_and_measures_are_interpolated_along_the_old_segment()
    {
        Densify("postgis");
        Run("rough", "--inverse").Succeeded();

        // Back in its old place, each vertex has its east as its height and its north as its measure.
        Assert.Equal(
            "t", AsAdmin("SELECT max(abs(ST_X(d.geom) - ST_Z(d.geom)) + abs(ST_Y(d.geom) - ST_M(d.geom))) < 1e-6 FROM s.parcels, ST_DumpPoints(geom) d"));
    }

    /// <summary>The polygons, the pieces of their union, its holes, the invalid polygons, and the pairs that overlap.</summary>
    private string Tiling(string table) => AsAdmin($"""
        WITH p AS (SELECT id, ST_Force2D(ST_CurveToLine(geom, 32, 0, 1)) g FROM {table}), whole AS (SELECT ST_Union(g) g FROM p)
        SELECT (SELECT count(*) FROM p), ST_NumGeometries(g), ST_NRings(g) - ST_NumGeometries(g), (SELECT count(*) FROM p WHERE NOT ST_IsValid(g)),
            (SELECT count(*) FROM p a JOIN p b ON a.id < b.id AND ST_Relate(a.g, b.g, '2********')) FROM whole
        """);

    private void Densify(string format, params string[] options)
    {
        if (format == "postgis")
        {
            Run("rough", ["--densify", .. options]).Succeeded();
            return;
        }

        ExternalProgram.Output("ogr2ogr", ["-nln", "parcels", Files["in.gpkg"], Url, "s.parcels"]);
        Tool.Run(["transform", "--mesh", Files["rough.dat"], Files["in.gpkg"], Files["out.gpkg"], "--densify", .. options]).Succeeded();
        Assert.Equal("ok\n", ExternalProgram.Output("sqlite3", [Files["out.gpkg"], "SELECT rtreecheck('rtree_parcels_geom')"]));
        Sql("TRUNCATE s.parcels");
        ExternalProgram.Output("ogr2ogr", ["-append", "-preserve_fid", "-nln", "s.parcels", Url, Files["out.gpkg"]]);
    }
}
