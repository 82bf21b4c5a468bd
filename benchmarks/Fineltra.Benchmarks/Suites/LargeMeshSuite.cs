using Fineltra.Geometry;
using Fineltra.Tests.Support;
using Fineltra.Transformation;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Meshes of a million triangles, beside the national one.</summary>
internal static class LargeMeshSuite
{
    public static void Run(Bench bench)
    {
        var national = new MeshTransform(Mesh.Load(bench.MeshDat));
        Position[] scattered = [.. MadePoints.Scattered().Take(ApplySuite.Points)];
        foreach ((string name, double spread) in ((string, double)[])[("even", 1), ("density 1 : 10,000", 100)])
        {
            MeshBuilder made = MadeMeshes.OverSwitzerland(cells: 708, spread);
            File.WriteAllText(bench["large.dat"], made.Dat());
            Measure load = bench.Time(["point", "--mesh", bench["large.dat"], "600000", "200000"], tries: 2);
            bench.Table.Add($"1 million triangles, {name}: load, check, index", $"{load.Seconds:F1} s",
                target: Target("seconds", load.Seconds < 10), memory: $"{load.Megabytes:F0} MB");

            var transform = new MeshTransform(Mesh.Load(bench["large.dat"]));
            double ours = ApplySuite.Time(scattered, transform).Nanoseconds, small = ApplySuite.Time(scattered, national).Nanoseconds;
            bench.Table.Add(
                "the same: `Apply`, scattered", $"{ours:F1} ns a point", $"national mesh {small:F1} ns",
                $"{ours / small:F1} × the time", Target("5 ×", ours <= 5 * small));

            // PROJ refuses a file of this size, so the plain formula is the judge.
            int[][] triangles = [.. made.Triangles.Take(100_000)];
            Position[] centres = [.. triangles.Select(corners => made.SourceOf(corners).Centre)];
            Bench.RequireSame(
                name,
                ApplySuite.Time(centres, transform).Result,
                triangles.Zip(centres, (corners, centre) => Regulation.Move(made.SourceOf(corners), made.TargetOf(corners), centre)),
                1e-8);
        }
    }
}
