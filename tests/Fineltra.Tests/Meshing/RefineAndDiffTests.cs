using System.Text.Json;
using CsCheck;
using Fineltra.Geometry;

namespace Fineltra.Tests.Meshing;

public sealed class RefineAndDiffTests : MeshTest
{
    private const string Refined = "3901_20240610_CHU_Maladers.dat";

    [Fact]
    public void Refining_changes_only_the_triangles_that_hold_a_new_point_and_keeps_the_old_state() => Gen.Int.Check(10, seed =>
    {
        Build(PairsOf(Scatter(40, seed)), "--buffer", "600").Succeeded();
        var before = new MeshTransform(Mesh.Load(Files[Name]));

        // Some anywhere, two in one triangle, and one on an edge as nearly as millimetres allow.
        Triangle triangle = before.From.TriangleAt(before.Map.Find(Village.Centre));
        Position[] added = [.. Scatter(4, seed + 1),
            .. ((Position[])[triangle.Centre, (triangle.Centre + triangle.C) * 0.5, (triangle.A + triangle.B) * 0.5]).Select(MeshBuilder.InMillimetres)];
        Refine(PairsOf(added, Measured, "N")).Succeeded();

        // A new point may make a sliver, whose distortion is not at issue here.
        Tool.Run("mesh", "check", "--strict", Files[Refined], "--max-distortion", "1000").Succeeded();

        var after = new MeshTransform(Mesh.Load(Files[Refined]));
        Assert.Equal(added.Select(Measured), after.Apply(added));
        Assert.Equal(before.Mesh.TriangleCount + (2 * added.Length), after.Mesh.TriangleCount);
        Assert.Equal(before.Mesh.Fingerprint, Mesh.Load(Files[Refined], 2023).Fingerprint);
        Position[] untouched = [.. Scatter(2000, 7).Where(point => before.From.TriangleAt(before.Map.Find(point)) is var holder
            && !added.Any(each => holder.Contains(each)
                || Enumerable.Range(0, 3).Any(side => new Segment(holder[side], holder[(side + 1) % 3]).DistanceTo(each) < 0.002)))];
        Assert.InRange(untouched.Length, 500, 1999);
        Assert.Equal(before.Apply(untouched), after.Apply(untouched));

        JsonElement diff = Tool.Run("mesh", "diff", Files[Name], Files[Refined], "--json").Succeeded().Json();
        Assert.Equal(added.Length, diff.GetProperty("points").GetArrayLength());
        Assert.Equal(0.03, diff.GetProperty("largest").GetDouble(), 0.001);

        Position Measured(Position point) => MeshBuilder.InMillimetres(before.Apply(point)[0] + new Position(0.03, 0));
    });

    [Theory]
    [InlineData("P1", 2_762_500, "2024", "refine.name-taken")]
    [InlineData("N", 2_700_000, "2024", "refine.outside")]
    [InlineData("N", 2_762_500, "2021", "refine.year")]
    public void A_point_that_cannot_refine_the_mesh_is_refused(string name, int east, string year, string code)
    {
        Build(PairsOf(Scatter(40))).Succeeded();
        Refine($"{name};{east}.000;1190500.000;{east}.300;1190500.100\n", year).Refused(code);
        Assert.False(File.Exists(Files[Refined]));
    }

    [Fact]
    public void A_blunder_among_the_new_points_is_warned_of_and_a_fault_in_the_old_state_fails_the_acceptance()
    {
        Build(PairsOf(Scatter(40))).Succeeded();
        Assert.Matches(@"(?s)mesh\.blunder.*point N .*mesh\.distorted", Refine("N;2762500.000;1190500.000;2762503.000;1190500.100\n").Succeeded().Errors);

        Files.Write(Refined, Files.Read(Refined).Replace("2021 2024", "2021 2025"));
        Assert.Contains("state of 2024", Tool.Run("mesh", "check", Files[Refined]).Succeeded().Errors);
        Tool.Run("mesh", "check", "--strict", Files[Refined], "--max-distortion", "1000").Refused("mesh.earlier-state");
    }

    [Fact]
    [NeedsJudge]
    public void The_largest_difference_is_found_where_edges_cross()
    {
        var mesh = MeshBuilder.Grid(Village, 1, point => point);
        mesh.Targets[3] += new Position(0.4, 0);
        Files.Write("old.dat", mesh.Dat());
        Assert.True(Diff("old.dat", mesh.Json()).GetProperty("same").GetBoolean());

        mesh.Triangles.Clear();
        JsonElement diff = Diff("old.dat", mesh.Triangle(0, 1, 2).Triangle(1, 3, 2).Dat(), "--geojson", Files["changes.geojson"]);
        Assert.Equal((0.2, 0), (diff.GetProperty("largest").GetDouble(), diff.GetProperty("points").GetArrayLength()));
        Assert.Equal([2_762_500, 1_190_500], diff.GetProperty("triangles")[0].GetProperty("at").EnumerateArray().Select(value => value.GetDouble()));
        Assert.Contains("Feature Count: 4", ExternalProgram.Output("ogrinfo", ["-so", "-al", Files["changes.geojson"]]));
    }

    [Fact]
    public void No_point_differs_by_more_than_the_diff_says() => Gen.Int.Check(5, seed =>
    {
        Build(PairsOf(Scatter(20, seed)), "--buffer", "600").Succeeded();
        File.Move(Files[Name], Files["old.dat"], overwrite: true);
        Build(PairsOf(Scatter(25, seed + 1)), "--buffer", "600").Succeeded();
        double largest = Diff("old.dat", Files.Read(Name)).GetProperty("largest").GetDouble();
        var random = new Random(1);
        Position[] points = [.. Enumerable.Range(0, 100_000).Select(_ => random.NextIn(Village.Grown(700)))];
        Assert.InRange(
            new MeshTransform(Mesh.Load(Files["old.dat"])).Apply(points)
                .Zip(new MeshTransform(Mesh.Load(Files[Name])).Apply(points), (a, b) => (a - b).Length).Max(),
            0.9 * largest, largest + 1e-6);
    });

    private JsonElement Diff(string old, string text, params string[] options) =>
        Tool.Run(["mesh", "diff", Files[old], Files.Write("new", text), "--json", .. options]).Succeeded().Json();

    private Outcome Refine(string pairs, string year = "2024") =>
        Tool.Run("mesh", "refine", Files[Name], Files.Write("more.csv", pairs), Files[Refined], "--year", year, "--overwrite");
}
