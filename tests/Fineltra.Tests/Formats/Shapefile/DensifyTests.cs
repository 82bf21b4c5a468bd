using System.Buffers.Binary;
using CsCheck;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

public sealed class DensifyTests : ShapefileTest
{
    private static readonly Position[] Crossing = [new(2_762_500, 1_190_200), new(2_762_600, 1_190_500)];

    [Theory]
    [NeedsJudge]
    [InlineData(3, false)]
    [InlineData(13, false)]
    [InlineData(13, true)]
    [InlineData(23, true)]
    public void A_line_gets_a_vertex_where_it_crosses_an_edge(int type, bool withMeasures)
    {
        new Shp(type) { WithMeasures = withMeasures }.Add([Shp.Square(0, 10)]).Add([Crossing, Shp.Square(0, 5), [Crossing[1], Crossing[0]]]).Null()
            .Add([Shp.Square(20, 30)]).Write(Files);

        Assert.Equal(2, Densify(MeshBuilder.Maladers()));
        OgrFeature line = Ogr.Read(Files["out.shp"])[0].Features[1];
        Assert.Matches(@" 3,.* 5,.* 3\)", line.Structure);
        Assert.Equal(line.Vertices[1], line.Vertices[^2]);
        byte[] main = File.ReadAllBytes(Files["out.shp"]);
        Assert.Equal(main.Length, 2 * BinaryPrimitives.ReadInt32BigEndian(main.AsSpan(24)));
    }

    [Fact]
    [NeedsJudge]
    public void Polygons_that_tiled_an_area_still_tile_it()
    {
        // They fill more than one chunk.
        Densified.Tiles(45).Aggregate(new Shp(5), (shp, ring) => shp.Add([ring])).Write(Files);

        Assert.InRange(Densify(Densified.Mesh), 500, 5000);
        Densified.AssertTiles(Files["out.shp"], "out", "geometry");
    }

    [Fact]
    [NeedsJudge]
    public void The_index_finds_grown_records_in_any_order_and_after_any_gap() =>
        Gen.Select(Gen.Shuffle(Enumerable.Range(0, 9).ToArray()), Gen.Int[0, 200_000], Gen.Bool).Check(3, drawn =>
        {
            (int[] order, int gap, bool isWide) = drawn;
            Position[][] tiles = Densified.Tiles(3);
            order.Aggregate(new Shp(15) { WithMeasures = true }, (shp, i) => shp.Add([tiles[i]], i).Gap(isWide ? 2 * gap : 2)).Write(Files);
            Assert.True(Densify(Densified.Mesh) > 0);
        });

    [Fact]
    [NeedsJudge]
    public void A_vertex_beside_one_without_a_measure_gets_none()
    {
        new Shp(23) { WithMeasures = true }.Add([Crossing]).Write(Files);
        Files.Write("in.shp", [.. File.ReadAllBytes(Files["in.shp"])[..^8], .. BitConverter.GetBytes(-1e39)]);
        Transform(MeshBuilder.Maladers()).Succeeded();

        Assert.Equal([2_762_402, -1e39, -1e39], Ogr.Read(Files["out.shp"])[0].Features[0].Measures);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_MultiPatch_gets_no_vertex_and_a_warning_if_it_needed_one(bool crosses)
    {
        new Shp(31).Add([crosses ? [.. Crossing, Shp.Origin, Crossing[0]] : Shp.Square(0, 10)]).Write(Files);

        Assert.Equal(crosses, Transform(MeshBuilder.Maladers()).Succeeded().Errors.Contains("layer.not-densified"));
        Assert.Equal(new FileInfo(Files["in.shp"]).Length, new FileInfo(Files["out.shp"]).Length);
    }

    private Outcome Transform(MeshBuilder mesh) =>
        Tool.Run("transform", "--mesh", Files.Write("mesh.dat", mesh.Dat()), Files["in.shp"], Files["out.shp"], "--densify", "--overwrite");

    private int Densify(MeshBuilder mesh)
    {
        Transform(mesh).Succeeded();
        return Densified.AssertOnlyAdded(Ogr.Read(Files["in.shp"])[0], Ogr.Read(Files["out.shp"])[0], Files.Write("mesh.json", mesh.Json()), 1e-6);
    }
}
