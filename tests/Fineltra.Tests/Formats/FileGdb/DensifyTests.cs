using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class DensifyTests
{
    /// <summary>The line of Maladers that crosses an edge, in steps of the grid.</summary>
    private static readonly long[] Crossing = [301_489_000_000, 332_581_000_000, 301_490_000_000, 332_584_000_000];

    [Theory]
    [InlineData("LINESTRING(@500 200,@600 500)", "LINESTRING 3")]
    [InlineData("MULTILINESTRING ZM((@500 200 700 1,@600 500 760 31),(@400 100 1 2,@401 101 3 4),(@600 500 760 31,@500 200 700 1))", " 3,.* 2,.* 3")]
    [InlineData("POLYGON Z((@500 200 5,@600 500 9,@700 200 1,@500 200 5),(@590 300 2,@610 300 2,@600 450 7,@590 300 2))", " 6,.* 6")]
    [InlineData(
        "COMPOUNDCURVE ZM(CIRCULARSTRING ZM(@480 200 1 1,@490 210 1 1,@500 200 1 1),(@500 200 1 1,@600 500 9 5),"
        + "CIRCULARSTRING ZM(@600 500 9 5,@670 350 9 5,@690 190 9 5))",
        "CIRCULARSTRING Z M 3, ?LINESTRING Z M 3, ?CIRCULARSTRING Z M 3")]
    public void Straight_segments_get_a_vertex_at_the_edge_and_curves_stay_where_they_start(string wkt, string structure)
    {
        using var gdb = new GdbBuilder(new MadeLayer("a", wkt, null, wkt) { Indexes = ["Shape_Length"] });

        OgrFeature feature = Densify(gdb, MeshBuilder.Maladers()).Features[2];
        Assert.Matches(structure, feature.Structure);
    }

    [Fact]
    public void Polygons_that_tiled_an_area_still_tile_it_and_have_their_new_measures()
    {
        // They fill more than one piece.
        using var gdb = new GdbBuilder(new MadeLayer("tiles", [.. Densified.Tiles(30).Select(Densified.Wkt)]));
        OgrLayer after = Densify(gdb, Densified.Mesh);

        Assert.InRange(after.Vertices.Count() - 4500, 300, 3000);
        Densified.AssertTiles(gdb.Output, "tiles", "SHAPE");
        foreach (OgrFeature tile in after.Features)
        {
            (Position From, Position To)[] sides = [.. tile.Vertices.Zip(tile.Vertices[1..], (from, to) => (from - tile.Vertices[0], to - tile.Vertices[0]))];
            Assert.Equal(sides.Sum(side => (side.To - side.From).Length), tile.Maintained["shape_length"], 1e-6);
            Assert.Equal(Math.Abs(sides.Sum(side => side.From.Cross(side.To))) / 2, tile.Maintained["shape_area"], 1e-5);
        }
    }

    [Theory]
    [InlineData(0x01, new byte[] { 7, 9 }, new byte[] { 7, 0, 9 })]
    [InlineData(0x04, new byte[] { 0x42 }, new byte[] { 0x42 })]
    [InlineData(0x04, new byte[] { 20, 0x55 }, new byte[] { 20, 0x55, 0 })]
    public void A_new_vertex_has_no_id_and_no_measure_beside_one_without(byte flags, byte[] tail, byte[] expected)
    {
        using GdbBuilder gdb = Line(flags, tail);
        Transform(gdb, MeshBuilder.Maladers()).Succeeded();

        var reader = new ByteReader(GdbBuilder.Rows(gdb.Output, "a")[0].Value("Shape", GdbFieldType.Geometry), 5);
        Assert.Equal(3, reader.Unsigned());
        Assert.True(reader.TrySkipNumbers(1 + 4 + 6));
        Assert.Equal(expected, reader.Take(reader.Remaining));
    }

    [Fact]
    public void A_geometry_with_values_of_unknown_meaning_is_refused()
    {
        using GdbBuilder gdb = Line(0x01, [7, 9, 11]);
        Assert.Contains("object 1", Transform(gdb, MeshBuilder.Maladers()).Refused("gdb.cannot-densify"));
    }

    [Fact]
    public void A_multipatch_gets_no_vertex_but_a_warning()
    {
        using var gdb = new GdbBuilder(new MadeLayer("a", "POLYGON Z((@500 200 1,@600 500 2,@700 200 3,@500 200 1))"));
        gdb.SetGeometry("a", [32, 3, 100, 1, 0, 0, 0, 0, 0, .. Differences([.. Crossing, Crossing[0] + 2_000_000, Crossing[1]]), 1, 1, 1]);

        Assert.Contains("layer.not-densified", Transform(gdb, MeshBuilder.Maladers()).Succeeded().Errors);
        Assert.Equal(3, GdbBuilder.Rows(gdb.Output, "a")[0].Value("Shape", GdbFieldType.Geometry)[1]);
    }

    private static byte[] Differences(long[] steps)
    {
        byte[] bytes = new byte[steps.Length * Varint.MostBytes];
        return bytes[..Varint.WriteDifferences(bytes, steps)];
    }

    /// <summary>That line, with the highest flags of its type and what follows its vertices.</summary>
    private static GdbBuilder Line(byte flags, byte[] tail)
    {
        var gdb = new GdbBuilder(new MadeLayer("a", "LINESTRING M(@500 200 0,@600 500 0)"));
        gdb.SetGeometry("a", [0xB2, 0x80, 0x80, 0x80, flags, 2, 1, 0, 0, 0, 0, .. Differences(Crossing), .. tail]);
        return gdb;
    }

    private static Outcome Transform(GdbBuilder gdb, MeshBuilder mesh) =>
        Tool.Run("transform", "--mesh", gdb.Beside("mesh.dat", mesh.Dat()), gdb.Input, gdb.Output, "--densify");

    private static OgrLayer Densify(GdbBuilder gdb, MeshBuilder mesh)
    {
        Transform(gdb, mesh).Succeeded();
        OgrLayer after = Ogr.Read(gdb.Output)[0];
        Assert.True(Densified.AssertOnlyAdded(Ogr.Read(gdb.Input)[0], after, gdb.Beside("mesh.json", mesh.Json()), 1.5e-4) > 0);
        return after;
    }
}
