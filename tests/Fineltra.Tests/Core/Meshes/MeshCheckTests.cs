using CsCheck;
using Fineltra.Geometry;

namespace Fineltra.Tests.Core.Meshes;

public sealed class MeshCheckTests
{
    private static readonly Position Origin = new(2_600_000, 1_200_000);
    private static readonly Position Shift = new(0.1, 0.2);

    [Fact]
    public void All_faults_are_reported_at_once_each_with_its_line()
    {
        MeshBuilder mesh = Grid(6);
        mesh.Targets[6] += new Position(-130, 10);
        mesh.Triangle(0, 1, 2).Triangle(47, 48, 99).Triangle(35, 36, 43);
        string text = mesh.Dat() + "P3 2600300.5 1200000 2020\n";

        Assert.Equal(
            [
                ("mesh.fold", 14), ("mesh.no-area", 76), ("mesh.missing-point", 77), ("mesh.missing-point", 77),
                ("mesh.overlap", 78), ("mesh.point-conflict", 181),
            ],
            Faults(text).Where(fault => fault.Code != "mesh.overlap" || fault.Line > 70));
    }

    [Fact]
    public void Corners_that_are_in_line_only_as_decimals_have_no_area() =>
        Assert.Equal([("mesh.no-area", 4)], Faults(Over(new(0.1, 0.1), new(10.2, 20.3), new(20.3, 40.5)).Triangle(0, 1, 2).Dat()));

    [Fact]
    public void A_triangle_inside_another_overlaps_it() => Assert.Equal(
        [("mesh.overlap", 5)],
        Faults(Over(new(0, 0), new(100, 0), new(0, 100), new(10, 10), new(20, 10), new(10, 20)).Triangle(0, 1, 2).Triangle(3, 4, 5).Dat()));

    [Fact]
    public void Parts_that_meet_only_in_the_target_overlap()
    {
        MeshBuilder mesh = Over(new(0, 0), new(100, 0), new(0, 100), new(100, 1), new(100, 100), new(1, 100)).Triangle(0, 1, 2).Triangle(3, 4, 5);
        mesh.Targets[3] -= new Position(5, 0);
        Assert.Contains("target coordinates", Assert.Throws<FineltraException>(mesh.Load).Diagnostics.Single(found => found.Code == "mesh.overlap").Message);
    }

    [Fact]
    public void Any_added_triangle_inside_the_mesh_is_an_overlap() => Gen.Int.Check(200, seed =>
    {
        MeshBuilder mesh = Grid(4).Shuffled(new(seed));
        int[] corners = [.. Enumerable.Range(0, 25)];
        new Random(seed).Shuffle(corners);
        mesh.Triangle(corners[0], corners[1], corners[2]);
        Assert.Contains((mesh.SourceOf(corners).Area == 0 ? "mesh.no-area" : "mesh.overlap", 36), Faults(mesh.Dat()));
    });

    [Theory]
    [InlineData(10)]
    [InlineData(3)]
    public void A_hole_is_an_error_unless_its_rim_is_at_rest(int triangle)
    {
        MeshBuilder moving = Grid(4), resting = MeshBuilder.Grid(new(Origin.East, Origin.North, Origin.East + 400, Origin.North + 400), 4, point => point);
        moving.Triangles.RemoveAt(triangle);
        resting.Triangles.RemoveAt(triangle);
        resting.Targets[18] += Shift;

        Assert.Equal("mesh.hole", Faults(moving.Dat()).Single().Code);
        Assert.True(resting.Load().Check.BorderIsAtRest);
    }

    [Theory]
    [InlineData(0, 0, null)]
    [InlineData(0.0004, 0.0005, null)]
    [InlineData(-0.0004, 0.0005, null)]
    [InlineData(0, 0.02, "mesh.tear")]
    [InlineData(0.0004, -0.02, "mesh.tear")]
    public void A_point_on_another_triangles_edge_must_follow_that_edge(double offEdge, double offShift, string? code)
    {
        // The edge from point 4 to point 5 runs inside a border at rest, and point 6 lies on its middle.
        MeshBuilder mesh = Over(new(0, 0), new(300, 0), new(300, 200), new(0, 200), new(100, 100), new(200, 100), new(150, 100 + offEdge))
            .Triangle(0, 1, 5).Triangle(0, 5, 4).Triangle(1, 2, 5).Triangle(2, 6, 5).Triangle(2, 3, 6).Triangle(3, 4, 6).Triangle(3, 0, 4);
        for (int i = 0; i < 4; i++)
        {
            mesh.Targets[i] = mesh.Sources[i];
        }

        mesh.Targets[6] += new Position(0, offShift);
        if (code is not null)
        {
            Assert.Equal([(code, 5)], Faults(mesh.Dat()));
            return;
        }

        var transform = new MeshTransform(mesh.Load(), OutsideRule.Error);
        Position[] seam = [.. Enumerable.Range(-10, 21).Select(step => Origin + new Position(149, 100 + (step * 0.0001)))];
        Assert.True(transform.Mesh.Check.BorderIsAtRest);
        Assert.Equal(mesh.Targets, transform.Apply(mesh.Sources));
        Points.AssertNear(seam.Select(point => point + Shift), transform.Apply(seam), 0.001);
        Assert.Equal(transform.Apply(seam), transform.Apply(seam.Reverse()).Reverse());
    }

    [Fact]
    public void Two_names_for_one_place_need_one_target()
    {
        MeshBuilder mesh = Over(new(0, 0), new(100, 0), new(0, 100), new(100, 0), new(100, 100)).Triangle(0, 1, 2).Triangle(3, 4, 2);
        Assert.Equal(2, mesh.Load().TriangleCount);
        mesh.Targets[3] += Shift;
        Assert.Equal("mesh.two-targets", Faults(mesh.Dat()).Single().Code);
    }

    [Fact]
    public void A_mesh_is_known_by_its_geometry()
    {
        MeshBuilder mesh = MeshBuilder.Maladers();
        const string Known = "a0406e29b9278a684b9941333689aa15f2948e34040383b9ee140c80f93d161a";
        Assert.Equal(Known, mesh.Load().Fingerprint);
        Assert.Equal(Known, MeshBuilder.Load(mesh.Shuffled(new(3)).Json()).Fingerprint);
        mesh.Targets[0] += new Position(0.001, 0);
        Assert.NotEqual(Known, mesh.Load().Fingerprint);
    }

    [Fact]
    [NeedsRealData]
    public void Norways_mesh_is_refused_with_its_faults_named()
    {
        FineltraException refusal = Assert.Throws<FineltraException>(() => Mesh.Load(RealData.PathOf("meshes/no_kv_ETRS89NO_NGO48_TIN.json")));
        Assert.Equal(
            (18, 279),
            (refusal.Diagnostics.Count(found => found.Code == "mesh.no-area"), refusal.Diagnostics.Count(found => found.Code == "mesh.fold")));
    }

    [Fact]
    [NeedsRealData]
    public void The_three_forms_of_the_national_mesh_are_one_mesh() =>
        Assert.Single(((string[])["bin", "dat", "json"]).Select(form => Mesh.Load(RealData.PathOf($"meshes/CHENyx06.{form}")).Fingerprint).Distinct());

    [Theory]
    [NeedsRealData]
    [InlineData(20)]
    [InlineData(1_806_387)]
    public void A_cut_compiled_mesh_is_refused(int length) => Assert.Equal(
        "mesh.compiled-length",
        Assert.Throws<FineltraException>(() => MeshBuilder.Load(File.ReadAllBytes(RealData.PathOf("meshes/CHENyx06.bin"))[..length]))
            .Diagnostics.Single().Code);

    private static MeshBuilder Grid(int cells) =>
        MeshBuilder.Grid(new(Origin.East, Origin.North, Origin.East + (100 * cells), Origin.North + (100 * cells)), cells, point => point + Shift);

    private static MeshBuilder Over(params Position[] points) =>
        points.Aggregate(new MeshBuilder(), (mesh, point) => mesh.Point(Origin + point, Origin + point + Shift));

    private static (string Code, long Line)[] Faults(string text) =>
        [.. Assert.Throws<FineltraException>(() => MeshBuilder.Load(text)).Diagnostics.Select(found => (found.Code, found.Line))];
}
