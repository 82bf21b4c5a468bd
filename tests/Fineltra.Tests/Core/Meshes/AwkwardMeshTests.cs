using CsCheck;
using Fineltra.Geometry;
using Fineltra.Transformation;

namespace Fineltra.Tests.Core.Meshes;

public sealed class AwkwardMeshTests
{
    private static readonly Position Centre = new(2_600_000, 1_200_000);

    [Fact]
    public void Points_in_a_fan_of_slivers_move_as_the_regulation_says()
    {
        MeshBuilder fan = Fan(3000, step: 1);
        var transform = new MeshTransform(fan.Load());
        Position[] centres = [.. fan.Triangles.Select(corners => fan.SourceOf(corners).Centre)];

        Assert.Equal(fan.Targets, transform.Apply(fan.Sources));
        Points.AssertNear(
            fan.Triangles.Zip(centres, (each, at) => Regulation.Move(fan.SourceOf(each), fan.TargetOf(each), at)), transform.Apply(centres), 1e-7);
    }

    [Fact]
    public void A_search_in_a_fan_tries_few_of_its_slivers()
    {
        MeshBuilder fan = Fan(20_000, step: 1);
        var tree = BoxTree.Of(fan.Triangles.Count, i => fan.SourceOf(fan.Triangles[i]));
        foreach (Position point in (Position[])[Centre + new Position(0.01, 0.02), Centre + new Position(-300, 400)])
        {
            var search = new Visits(Extent.Of(point));
            tree.Search(ref search, Triangle.At(point));
            Assert.InRange(search.Items.Count, 1, 50);
        }
    }

    [Fact]
    public void A_search_among_slivers_passes_over_none_that_touches() => Gen.Int.Check(10, seed =>
    {
        var random = new Random(seed);
        Extent area = Extent.Of(Centre).Grown(100);
        Triangle[] shapes = [.. Enumerable.Range(0, 400).Select(i =>
        {
            Position from = random.NextIn(area), to = i % 2 == 0 ? Centre : from + new Position(70, 50 + random.NextDouble());
            return new Triangle(from, to, to + (new Position(from.North - to.North, to.East - from.East) * (i % 3 * 0.001)));
        })];
        var tree = BoxTree.Of(shapes.Length, i => shapes[i]);
        for (int i = 0; i < shapes.Length; i++)
        {
            Position point = shapes[i][random.Next(3)];
            var search = new Visits(Extent.Of(point));
            tree.Search(ref search, Triangle.At(point));
            Assert.Contains(i, search.Items);
        }
    });

    [Fact]
    public void Blades_that_meet_in_one_point_are_a_mesh_unless_there_are_thousands()
    {
        Assert.Equal(300, Fan(600, step: 2).Load().TriangleCount);
        Assert.Equal("mesh.tangled", Assert.Single(Assert.Throws<FineltraException>(Fan(8000, step: 2).Load).Diagnostics).Code);
    }

    [Fact]
    public void A_triangle_too_small_to_compute_with_has_no_area()
    {
        MeshBuilder mesh = new MeshBuilder().Point(default, default).Point(new(1e-160, 0), new(1, 0)).Point(new(0, 1e-160), new(0, 1)).Triangle(0, 1, 2);
        Assert.Equal("mesh.no-area", Assert.Throws<FineltraException>(mesh.Load).Diagnostics[0].Code);
    }

    private static MeshBuilder Fan(int rays, int step)
    {
        MeshBuilder fan = new MeshBuilder().Point(Centre, Centre + new Position(0.3, -0.2));
        for (int i = 0; i < rays; i++)
        {
            Position rim = MeshBuilder.InMillimetres(Centre + (new Position(double.CosPi(2.0 * i / rays), double.SinPi(2.0 * i / rays)) * 5000));
            fan.Point(rim, rim);
            if (i % step == 0)
            {
                fan.Triangle(0, i + 1, ((i + 1) % rays) + 1);
            }
        }

        return fan;
    }

    private readonly struct Visits(Extent near) : IBoxSearch
    {
        public List<int> Items { get; } = [];

        public bool Enters(in Extent box) => box.Meets(near);

        public void Visit(int item) => Items.Add(item);
    }
}
