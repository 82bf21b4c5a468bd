using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.GeoPackage;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.GeoPackage;

[NeedsJudge]
public sealed class GeometryTests : GeoPackageTest
{
    private const string Entries = "SELECT minx, miny, maxx, maxy FROM rtree_things_geom ORDER BY id";

    private static readonly string EveryType = string.Join(
        '|',
        "POINT (a)", "POINT ZM (a 500 3)", "POINT EMPTY", "", "LINESTRING M (a 1,b 2)", "LINESTRING EMPTY", "POLYGON Z ((a 1,b 2,c 3,a 1))",
        "MULTIPOINT ((a),(b))", "MULTILINESTRING ((a,b),(b,c))", "MULTIPOLYGON (((a,b,c,a)))", "CIRCULARSTRING (a,b,c)", "CIRCULARSTRING (a,c,a)",
        "COMPOUNDCURVE (CIRCULARSTRING (a,b,c),(c,a))", "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (a,b,c),(c,a)))",
        "MULTICURVE ((a,b),CIRCULARSTRING (c,b,a))", "MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (a,b,a)))",
        "GEOMETRYCOLLECTION (POINT (a),GEOMETRYCOLLECTION (LINESTRING (b,c)))")
        .Replace("a", "2762000.123 1190000.456").Replace("b", "2762010.5 1190030.25").Replace("c", "2762080.001 1190010.002");

    /// <summary>Enough for several pieces, and for a tree of three levels.</summary>
    private static readonly string Many =
        string.Join('|', Enumerable.Range(0, 5000).Select(i => $"POINT ({2_762_000 + (i * 37 % 1000)} {1_190_000 + (i * 101 % 997)})"));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_type_moves_with_its_envelope_its_index_and_its_label(bool changesFrame)
    {
        Make(EveryType);
        TestWalk walk = Move(changesFrame ? ToLV03 : null);

        // GDAL's query tests an arc by its chords, and may miss its middle. The index is held against the envelopes below.
        OgrLayer after = Ogr.Read(Output)[0];
        after = after with
        {
            Features =
            [.. after.Features.Select(feature => feature with { IsFound = feature.IsFound || feature.Structure.Contains("CIRCULAR") })]
        };
        Ogr.AssertMoved(
            Ogr.Read(Input), [after], points => points.Select<Position, Position>(changesFrame ? IntoLV03 : TestWalk.Shift), 1e-9, changesFrame ? 21781 : 2056);
        Assert.Equal(Faults(Input), Faults(Output));
        Assert.Empty(walk.Log.Diagnostics);
        Assert.Equal(("things", "17"), (walk.Vertices[^1].Place.Layer, walk.Vertices[^1].Place.Object));
        Assert.Equal(changesFrame ? "15550000" : "08080000", Sql(Output, "SELECT DISTINCT hex(substr(geom, 5, 4)) FROM things WHERE geom NOTNULL"));

        // GDAL answers ST_MinX and its kin from the blob's envelope.
        string sides = ExternalProgram.Output(
            "ogr2ogr",
                ["-f", "CSV", "/vsistdout/", Output, "-sql",
                "SELECT ST_MinX(geom), ST_MinY(geom), ST_MaxX(geom), ST_MaxY(geom) FROM things WHERE NOT ST_IsEmpty(geom)"]);
        Position[] corners = [.. after.Features.Select(feature => feature.Envelope).OfType<Extent>()
            .SelectMany(box => new Position[] { new(box.West, box.South), new(box.East, box.North) })];
        Points.AssertNear(corners, PositionsIn(sides[sides.IndexOf('\n')..]), 1e-6);
        Points.AssertNear(corners, PositionsIn(Sql(Output, Entries)), 0.5);
    }

    [Fact]
    public void A_big_endian_geometry_gets_a_big_endian_envelope()
    {
        static string Blob(Position point) => string.Concat(
            "4750000200000808", Hex(point.East), Hex(point.East), Hex(point.North), Hex(point.North), "0000000001", Hex(point.East), Hex(point.North));
        static string Hex(double value) => $"{BitConverter.DoubleToInt64Bits(value):X16}";

        var point = new Position(2_762_000.5, 1_190_000.25);
        Make("POINT (2762000.5 1190000.25)");
        ExternalProgram.Output("ogrinfo", [Input, "-sql", $"UPDATE things SET geom = x'{Blob(point)}'"]);
        Move();

        Assert.Equal(Blob(TestWalk.Shift(point)), Sql(Output, "SELECT hex(geom) FROM things"));
    }

    [Fact]
    public void Where_nothing_moves_no_byte_changes()
    {
        Make(EveryType);
        TestWalk.Into(Files["out"], new GeoPackageFormat(), Input, move: point => point);

        Assert.Equal(File.ReadAllBytes(Input), File.ReadAllBytes(Output));
    }

    [Fact]
    public void A_geometry_that_stays_keeps_its_blob_and_its_index_entry()
    {
        const string Resting = "SELECT hex(geom), r.* FROM things JOIN rtree_things_geom r ON id = fid WHERE maxy < 1190400 ORDER BY fid";
        Make(Many);
        TestWalk.Into(Files["out"], new GeoPackageFormat(), Input, move: point => point.North < 1_190_500 ? point : TestWalk.Shift(point));

        Assert.Equal(Sql(Input, Resting), Sql(Output, Resting));
        Assert.Equal("", SqliteFaults(Output));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("DELETE FROM things WHERE fid % 7 = 0; DELETE FROM rtree_things_geom WHERE id % 7 = 0", false)]
    [InlineData("DELETE FROM rtree_things_geom WHERE id = 9", true)]
    [InlineData("DELETE FROM things WHERE fid = 9", true)]
    [InlineData("UPDATE things SET fid = -5 WHERE fid = 9", true)]
    public void A_large_index_finds_each_feature_even_if_it_was_stale(string change, bool stale)
    {
        Make(Many);
        Change(change);
        TestWalk walk = Move(ToLV03);

        Assert.Equal(stale ? ["gpkg.index-rebuilt"] : [], walk.Log.Diagnostics.Select(note => note.Code));
        Assert.Equal(Sql(Input, "SELECT fid FROM things ORDER BY fid"), Sql(Output, "SELECT id FROM rtree_things_geom ORDER BY id"));
        Assert.Equal("", SqliteFaults(Output));
        AssertEntriesAt(walk.Vertices.Select(vertex => IntoLV03(vertex.Position)), Output);
    }

    [Fact]
    public void An_index_with_more_boxes_than_memory_holds_is_fitted_in_passes()
    {
        Make(Many);
        Position[] places = [.. Enumerable.Range(1, 5000).Select(i => new Position(600_000 + i, 200_000 - (i % 50)))];
        var walk = new TestWalk(TestWalk.Shift);
        using (var database = new SqliteDatabase(Input, default))
        {
            database.Execute("BEGIN");
            RTreeIndex index = RTreeIndex.Of(database, new PackageInventory(database, new InputFile(Input), walk).Take()[0][0], mostBoxes: 1200)!;
            Array.ForEach(places, place => index.Add((long)place.East - 600_000, Extent.Of(place)));
            index.Finish(walk);
            database.Execute("COMMIT");
        }

        Assert.Empty(walk.Log.Diagnostics);
        Assert.Equal("", SqliteFaults(Input));
        AssertEntriesAt(places, Input);
    }

    private static void AssertEntriesAt(IEnumerable<Position> expected, string path) =>
        Points.AssertNear(expected.SelectMany(point => new[] { point, point }), PositionsIn(Sql(path, Entries)), 0.13);

    private static IEnumerable<Position> PositionsIn(string table) => table.Split(['\r', '\n', '|', ',', '"'], StringSplitOptions.RemoveEmptyEntries)
        .Select(side => double.Parse(side, CultureInfo.InvariantCulture)).Chunk(2).Select(pair => new Position(pair[0], pair[1]));
}
