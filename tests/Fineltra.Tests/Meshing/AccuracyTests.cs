using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Meshing;

public sealed class AccuracyTests : MeshTest
{
    [Fact]
    public void Check_points_give_their_residuals_and_fail_beyond_the_tolerance()
    {
        string mesh = Files.Write(Name, MeshBuilder.Grid(Village, 2, point => point + new Position(0.5, 0)).Dat());
        string list = Files.Write(
            "check.csv",
            "A;2762100.000;1190100.000;2762100.530;1190100.040\n"
            + "B;2762200.000;1190100.000;2762200.500;1190100.000\n"
            + "C;2700000.000;1190100.000;2700000.000;1190100.000\n");

        JsonElement json = Tool.Run("mesh", "test", mesh, list, "--tolerance", "0,05", "--json").Succeeded().Json();
        Assert.Equal((0.035355, 0.04), (json.GetProperty("rms").GetDouble(), json.GetProperty("residuals")[0].GetProperty("north").GetDouble()));
        Assert.Equal([("test.outside", 3)], Findings(json, "warning"));

        Outcome failed = Tool.Run("mesh", "test", mesh, list, "--tolerance", "0.049", "--json");
        Assert.Equal([("test.beyond-tolerance", 1)], Findings(failed.Json(), "error"));
        Assert.Equal((1, 2), (failed.ExitCode, Tool.Run("mesh", "test", mesh).ExitCode));
    }

    [Fact]
    public void Leaving_one_out_gives_what_a_mesh_built_without_it_gives()
    {
        Position[] points = Scatter(25);
        Build(PairsOf(points)).Succeeded();
        JsonElement[] residuals = [.. Tool.Run("mesh", "test", Files[Name], "--leave-one-out", "--json").Succeeded().Json()
            .GetProperty("residuals").EnumerateArray()
            .Where(residual => !residual.GetProperty("extrapolated").GetBoolean())];
        Assert.InRange(residuals.Length, 12, 22);
        foreach (JsonElement residual in residuals)
        {
            var point = new Position(residual.GetProperty("source")[0].GetDouble(), residual.GetProperty("source")[1].GetDouble());
            Build(PairsOf(points.Where(other => other != point))).Succeeded();
            Points.AssertNear(
                [Distorted(point) - new MeshTransform(Mesh.Load(Files[Name])).Apply(point)[0]],
                [new(residual.GetProperty("east").GetDouble(), residual.GetProperty("north").GetDouble())],
                1e-6);
        }
    }

    [Theory]
    [InlineData("translation", "translation:2.5,-1.25")]
    [InlineData("similarity", "similarity:2.5,-1.25,0.02,-80,2762000,1190000")]
    [InlineData("affine", "affine:-300,1.0002,-0.0002,500,-0.0001,0.9998")]
    public void A_fit_finds_the_map_and_a_robust_one_finds_it_despite_blunders(string model, string truth)
    {
        AffineMap map = BeforeMap.Parse(truth)!.Map;
        Position[] points = Scatter(20);
        Points.AssertNear(points.Select(map.Apply), Fitted(PairsOf(points, map.Apply)), 0.0007);

        string spoilt = PairsOf(points, point => map.Apply(point) + new Position(point == points[3] ? 25 : point == points[8] ? 0.3 : 0, 0));
        Points.AssertNear(points.Select(map.Apply), Fitted(spoilt, "--robust"), 0.0007);
        Assert.True((Fitted(spoilt)[3] - map.Apply(points[3])).Length > 1);

        Position[] Fitted(string pairs, params string[] options)
        {
            JsonElement json = Tool.Run(["fit", Files.Write("pairs.csv", pairs), "--model", model, "--json", .. options]).Succeeded().Json();
            Assert.Equal(options.Length == 0 ? [] : [("fit.rejected", 5), ("fit.rejected", 10)], Findings(json, "warning"));
            return [.. points.Select(BeforeMap.Parse(json.GetProperty("before").GetString()!)!.Map.Apply)];
        }
    }

    [Fact]
    public void Too_few_points_for_a_map_are_refused() =>
        Assert.Contains("fit.undetermined", Tool.Run("fit", Files.Write("pairs.csv", PairsOf(Scatter(2))), "--model", "affine").Errors);

    [Fact]
    public void The_distortion_of_the_manuals_triangle_comes_out()
    {
        string mesh = Files.Write(Name, new MeshBuilder()
            .Point(new(619606.18, 197916.71), new(2619606.41, 1197916.67))
            .Point(new(638130.39, 205962.17), new(2638130.87, 1205962.23))
            .Point(new(620265.75, 213733.22), new(2620266.13, 1213733.34))
            .Triangle(0, 1, 2).Dat().Replace("T0", "=1+1"));
        Tool.Run("mesh", "distortion", mesh, "--out", Files["table.csv"]).Succeeded();
        Assert.Equal(
            "\"'=1+1\";1.000010073;0.000001023;0.000009086;1.000009550;1.000014873;1.000004750;48.35285;-2.57;9.81;0.26;5.05;5.06;3.22",
            File.ReadAllLines(Files["table.csv"])[1]);
        Assert.Matches(@"1\.000014873 +1\.000004750 +48\.35285 +-2\.57 +9\.81", Tool.Run("mesh", "distortion", mesh).Succeeded().Output);
    }
}
