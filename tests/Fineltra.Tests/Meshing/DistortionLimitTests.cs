using Fineltra.Geometry;

namespace Fineltra.Tests.Meshing;

public sealed class DistortionLimitTests : MeshTest
{
    private static readonly Position Corner = new(2_762_000, 1_190_000), Middle = Corner + new Position(50, 50);
    private static readonly Position[] Square = [Corner, Corner + new Position(100, 0), Corner + new Position(100, 100), Corner + new Position(0, 100)];

    [Fact]
    public void A_build_refuses_over_ten_percent_by_triangle_and_points_unless_more_is_allowed()
    {
        Build(MiddleMoved(4.9)).Succeeded();
        File.Delete(Files[Name]);

        Assert.Matches(
            @"Triangle 3901000\d, between the points P\d, P\d, P\d, changes lengths by up to 12.0 %", Build(MiddleMoved(6)).Refused("strict.distortion"));
        Build(MiddleMoved(6), "--max-distortion", "11,5").Refused("strict.distortion");
        Assert.False(File.Exists(Files[Name]));
        Build(MiddleMoved(6), "--max-distortion", "12.5").Succeeded();
        Assert.Equal(2, Build(MiddleMoved(6), "--max-distortion", "-1").ExitCode);
    }

    [Fact]
    public void Only_the_strict_check_refuses_such_a_mesh()
    {
        Build(MiddleMoved(6), "--max-distortion", "20").Succeeded();

        Tool.Run("mesh", "check", "--strict", Files[Name]).Refused("strict.distortion");
        Assert.Contains("warning [mesh.distorted]", Tool.Run("mesh", "check", Files[Name]).Succeeded().Errors);
        Assert.Equal([Middle + new Position(6, 0)], new MeshTransform(Mesh.Load(Files[Name])).Apply([Middle]));
    }

    [Fact]
    public void The_strict_check_takes_another_limit()
    {
        Build(MiddleMoved(6), "--max-distortion", "20").Succeeded();

        Tool.Run("mesh", "check", "--strict", Files[Name], "--max-distortion", "13").Succeeded();
        Tool.Run("mesh", "check", "--strict", Files[Name], "--max-distortion", "11", "--report", Files["report.html"]).Refused("strict.distortion");
        Assert.Contains("At most 11 % is accepted", Files.Read("report.html"));
        Assert.Equal(2, Tool.Run("mesh", "check", Files[Name], "--max-distortion", "13").ExitCode);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(0, "--buffer", "50000")]
    public void The_mesh_does_without_a_distorted_sliver_behind_the_hull_and_the_flat_triangle_before_it(int fewer, params string[] options)
    {
        // Two points just inside the south side of a wide square. The second is 0.76 m off the line from the first to the corner.
        Position[] points = [.. Square.Select(point => Corner + ((point - Corner) * 10)), Corner + new Position(690, 8), Corner + new Position(700, 8.5)];
        string pairs = PairsOf(points, point => point == points[^1] ? point + new Position(0, 0.1) : point);

        string errors = Build(pairs, options).Succeeded().Errors;
        Assert.All(["warning [build.distorted-slivers]", "(P0, P1, P4)", "(P4, P1, P5)"], text => Assert.Contains(text, errors));
        Tool.Run("mesh", "check", "--strict", Files[Name]).Succeeded();
        int triangles = Mesh.Load(Files[Name]).TriangleCount;

        Assert.Contains("changes lengths by up to 13.", Build(pairs, [.. options, "--max-distortion", "25"]).Succeeded().Errors);
        Assert.Equal(triangles + fewer, Mesh.Load(Files[Name]).TriangleCount);
    }

    private static string MiddleMoved(double east) => PairsOf([.. Square, Middle], point => point == Middle ? point + new Position(east, 0) : point);
}
