using Fineltra.Geometry;
using Fineltra.Tests.Support;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Building, checking and compiling a mesh of a million triangles.</summary>
internal static class MeshCommandsSuite
{
    public static void Run(Bench bench)
    {
        MeshBuilder made = MadeMeshes.OverSwitzerland(cells: 708, spread: 1);
        (Position Source, Position Target)[] pairs = [.. made.Sources.Zip(made.Targets)];
        new Random(1).Shuffle(pairs);
        File.WriteAllLines(bench["pairs.txt"], pairs.Select((pair, i) => $"P{i} {pair.Source} {pair.Target}"));
        string dat = bench["3901_20210515_CHU_Gross.dat"], ftm = bench["large.ftm"];

        Add(
            "`mesh build`", 60, "build", bench["pairs.txt"], "--bfs", "3901", "--date", "2021-05-15",
            "--firm", "CHU", "--area", "Gross", "--out", bench[""], "--free-numbers", "--overwrite");
        Add("`mesh check`", 10, "check", dat);
        Measure.Run([bench.Program, "mesh", "convert", dat, ftm]);
        double fromDat = Measure.Call(3, GC.Collect, () => Mesh.Load(dat)), fromFtm = Measure.Call(3, GC.Collect, () => Mesh.Load(ftm));
        bench.Table.AddRatio("1 million triangles: `Mesh.Load` of the `.ftm`", $"{fromFtm:F2} s", $"its DAT {fromDat:F2} s", fromDat / fromFtm, 5);

        double[] east = [.. made.Sources.Select(point => point.East)], north = [.. made.Sources.Select(point => point.North)];
        new MeshTransform(Mesh.Load(ftm)).Apply(east, north);
        Bench.RequireSame("built mesh", east.Zip(north, (e, n) => new Position(e, n)), made.Targets, 0);

        void Add(string name, int mostSeconds, params string[] arguments)
        {
            Measure measure = bench.Time(["mesh", .. arguments]);
            bench.Table.Add(
                $"1 million triangles: {name}", $"{measure.Seconds:F1} s",
                target: Target($"{mostSeconds} s", measure.Seconds < mostSeconds), memory: $"{measure.Megabytes:F0} MB");
        }
    }
}
