using CsCheck;
using Fineltra.Geometry;
using Fineltra.Transformation;

namespace Fineltra.Tests.Core;

public sealed class MeshTransformTests
{
    private static readonly MeshTransform Maladers = new(MeshBuilder.Maladers().Load());
    private static readonly Gen<(int Seed, bool ChangesFrame)> Meshes = Gen.Select(Gen.Int, Gen.Bool);

    [Theory]
    [InlineData(2762500, 1190200, 2762500.19662, 1190199.14673, 5e-6)]
    [InlineData(2762988.581, 1190121.886, 2762989.061, 1190120.126, 0)]
    [InlineData(2762164.797, 1190620.4468, 2762164.84980, 1190619.98200, 5e-6)]
    [InlineData(2762837.097, 1190402.960, 2762837.4605, 1190401.6850, 5e-6)]
    public void Points_inside_on_a_corner_and_on_edges_get_their_known_results(double east, double north, double toEast, double toNorth, double tolerance) =>
        Points.AssertNear([new(toEast, toNorth)], Maladers.Apply(new Position(east, north)), tolerance);

    [Fact]
    public void A_point_that_rounding_put_outside_comes_back() =>
        Points.AssertNear([new(2762837.097, 1190402.960)], Maladers.Inverse.Apply(new Position(2762837.461, 1190401.685)), 0.001);

    [Fact]
    public void The_example_of_the_FINELTRA_manual_comes_out()
    {
        Mesh mesh = new MeshBuilder()
            .Point(new(619606.18, 197916.71), new(2619606.41, 1197916.67))
            .Point(new(638130.39, 205962.17), new(2638130.87, 1205962.23))
            .Point(new(620265.75, 213733.22), new(2620266.13, 1213733.34))
            .Triangle(0, 1, 2).Load();
        Points.AssertNear([new(2629447.1253, 1205771.4092)], new MeshTransform(mesh).Apply(new Position(629446.73, 205771.36)), 5e-5);
    }

    [Theory]
    [InlineData(2_600_000, 1_200_000, 1_000, 0.001)]
    [InlineData(10, 60, 0.01, 1e-8)]
    public void The_border_reaches_one_millimetre_in_the_unit_of_the_mesh(double west, double south, double size, double millimetre)
    {
        var transform = new MeshTransform(
            MeshBuilder.Grid(new(west, south, west + size, south + size), 1, point => point + new Position(0, (point.East - west) / 1000)).Load());
        var near = new Position(west + (size / 2), south - millimetre);
        Points.AssertNear([near + new Position(0, size / 2000)], transform.Apply(near), millimetre / 1000);
        Assert.Throws<FineltraException>(() => transform.Apply(near - new Position(0, millimetre / 10)));
    }

    [Theory]
    [InlineData(OutsideRule.ByBorder, 500_000, 100_000, null)]
    [InlineData(OutsideRule.ByBorder, 290_000, 100_000, null)]
    [InlineData(OutsideRule.ByBorder, 0, 0, "point.far-away")]
    [InlineData(OutsideRule.ByBorder, 2_600_500, 1_200_500, "point.far-away")]
    [InlineData(OutsideRule.Keep, 0, 0, null)]
    [InlineData(OutsideRule.Error, 500_000, 100_000, "point.outside")]
    [InlineData(OutsideRule.Keep, double.NaN, 200_500, "point.no-number")]
    [InlineData(OutsideRule.Keep, double.PositiveInfinity, 200_500, "point.no-number")]
    [InlineData(OutsideRule.ByBorder, 600_500, double.NegativeInfinity, "point.no-number")]
    public void Outside_a_border_at_rest_the_rule_decides(OutsideRule rule, double east, double north, string? code)
    {
        var transform = new MeshTransform(MeshBuilder.Wavy(new(600_000, 200_000, 601_000, 201_000), Switzerland.FrameOffset).Load(), rule);
        Position[] points = [.. Enumerable.Repeat(new Position(600_510, 200_520), 40)];
        points[21] = new(east, north);
        if (code is null)
        {
            Assert.Equal(points[21] + Switzerland.FrameOffset, transform.Apply(points)[21]);
        }
        else
        {
            Assert.Equal(code, Assert.Throws<FineltraException>(() => transform.Apply(points)).Diagnostics.Single().Code);
        }
    }

    [Fact]
    public void A_refused_call_moves_nothing()
    {
        double[] east = [.. Enumerable.Repeat(2762500.0, 3000), 2762000], north = [.. Enumerable.Repeat(1190200.0, 3000), 1190000];
        Assert.Contains("[3000]", Assert.Throws<FineltraException>(() => Maladers.Apply(east, north)).Message);
        Assert.Equal([2762500, 2762000], east.Distinct());
        Assert.Throws<ArgumentException>(() => Maladers.Apply(east, north.AsSpan(1)));
    }

    [Fact]
    public void Control_points_give_their_targets_bit_for_bit() => Meshes.Check(100, sample =>
    {
        (MeshBuilder mesh, MeshTransform transform) = Make(sample);
        Assert.Equal(mesh.Targets, transform.Apply(mesh.Sources));
        Assert.Equal(mesh.Sources, transform.Inverse.Apply(mesh.Targets));
    });

    [Fact]
    public void Points_inside_and_on_edges_get_the_result_of_section_3_4_and_come_back() => Meshes.Check(100, sample =>
    {
        (MeshBuilder mesh, MeshTransform transform) = Make(sample);
        Position[] points = Scatter(mesh, sample.Seed);
        Position[] moved = transform.Apply(points);
        Points.AssertNear(points.Select(BruteForce), moved, 2e-9);
        Points.AssertNear(points, transform.Inverse.Apply(moved), 1e-8);
        Position[] rounded = [.. points.Select(MeshBuilder.InMillimetres)];
        Points.AssertNear(rounded, new MeshTransform(transform.Mesh, OutsideRule.Keep).Inverse.Apply(transform.Apply(rounded).Select(MeshBuilder.InMillimetres))
            .Select((back, i) => transform.Map.Find(rounded[i]) < 0 ? rounded[i] : MeshBuilder.InMillimetres(back)), 0.0010001);

        Position BruteForce(Position point)
        {
            int[] corners = mesh.Triangles.MaxBy(
                corners => Regulation.Weights(mesh.SourceOf(corners), point) is var (a, b, c) ? Math.Min(a, Math.Min(b, c)) : 0)!;
            return Regulation.Move(mesh.SourceOf(corners), mesh.TargetOf(corners), point);
        }
    });

    [Fact]
    public void No_order_of_points_or_triangles_changes_a_bit() => Meshes.Check(100, sample =>
    {
        (MeshBuilder mesh, MeshTransform transform) = Make(sample);
        Position[] points = Scatter(mesh, sample.Seed);
        Dictionary<Position, Position> exact = points.Distinct()
            .ToDictionary(point => point, point => transform.Map.Move(point, out Position moved) < 0 ? default : moved);
        Assert.Equal(points.Select(point => exact[point]), transform.Apply(points));
        new Random(sample.Seed).Shuffle(points);
        Assert.Equal(points.Select(point => exact[point]), new MeshTransform(mesh.Shuffled(new(1)).Load()).Apply(points));
    });

    [Fact]
    public void Two_meshes_that_share_an_edge_give_its_points_the_same_bits()
    {
        // Near the origin, where the last bits of a shift show in the result.
        Position[] onEdge = [.. Enumerable.Range(1, 99).Select(step => new Position(step * 0.997, 0))];
        Position[] MovedWith(Position apex) => new MeshTransform(new MeshBuilder()
            .Point(new(0, 0), new(0.123, -0.457)).Point(new(100, 0), new(100.789, 0.311)).Point(apex, apex).Triangle(0, 1, 2).Load()).Apply(onEdge);
        Assert.Equal(MovedWith(new(30, 70)), MovedWith(new(60, -80)));
    }

    [Fact]
    public void The_inverse_is_the_mesh_with_its_sides_swapped() => Meshes.Check(30, sample =>
    {
        (MeshBuilder mesh, MeshTransform transform) = Make(sample);
        var swapped = new MeshBuilder();
        swapped.Sources.AddRange(mesh.Targets);
        swapped.Targets.AddRange(mesh.Sources);
        swapped.Triangles.AddRange(mesh.Triangles);
        Position[] points = Scatter(swapped, sample.Seed);
        Assert.Equal(new MeshTransform(swapped.Load()).Apply(points), transform.Inverse.Apply(points));
    });

    [Fact]
    public void Apply_allocates_nothing()
    {
        (MeshBuilder mesh, MeshTransform transform) = Make((5, true));
        Position[] points = Scatter(mesh, 5);
        new Random(5).Shuffle(points.AsSpan(points.Length / 2));
        transform.Apply(points);
        double[] east = [.. points.Select(point => point.East)], north = [.. points.Select(point => point.North)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        transform.Apply(east, north);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    [NeedsJudge]
    [NeedsRealData]
    public void Finlands_mesh_agrees_with_PROJ_both_ways()
    {
        string path = RealData.PathOf("meshes/fi_nls_ykj_etrs35fin.json");
        var forward = new MeshTransform(Mesh.Load(path));
        foreach (MeshTransform transform in (MeshTransform[])[forward, forward.Inverse])
        {
            var random = new Random(1);
            Position[] points = [.. Enumerable.Range(0, 5000).Select(_ => random.NextIn(transform.From.Extent))];
            Position?[] expected = Proj.Move(path, points, transform.IsInverse);
            Assert.Equal(expected.Select(result => result is null), points.Select(point => transform.Map.Find(point) < 0));
            Points.AssertNear(expected.OfType<Position>(), transform.Apply(points.Where((_, i) => expected[i] is not null).ToArray()), 1e-7);
        }
    }

    private static (MeshBuilder, MeshTransform) Make((int Seed, bool ChangesFrame) sample)
    {
        var mesh = MeshBuilder.Random(sample.Seed, sample.ChangesFrame ? Switzerland.FrameOffset : default);
        return (mesh, new(mesh.Load()));
    }

    /// <summary>For each triangle a run of points inside it, then its corners and points on its edges.</summary>
    private static Position[] Scatter(MeshBuilder mesh, int seed)
    {
        var random = new Random(seed);
        return [.. mesh.Triangles.Select(mesh.SourceOf).SelectMany(triangle => Enumerable.Range(0, 30).Select(i =>
        {
            Position onEdge = triangle[i % 3] + ((triangle[(i + 1) % 3] - triangle[i % 3]) * (i < 24 ? random.NextDouble() : i < 27 ? 0.5 : 0));
            return i < 18 ? onEdge + ((triangle[(i + 2) % 3] - onEdge) * random.NextDouble()) : onEdge;
        }))];
    }
}
