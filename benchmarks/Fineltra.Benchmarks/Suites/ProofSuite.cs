using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>What the proof of a result costs: <c>verify</c> beside the run itself, and the findings with their report.</summary>
internal static class ProofSuite
{
    private const long InterlisBytes = 200_000_000;

    public static void RunVerify(Bench bench)
    {
        Text("list of 10 million lines", path => MadeTexts.WriteList(path, 10_000_000));
        Text("INTERLIS 1, 200 MB", path => MadeTexts.WriteItf(path, InterlisBytes));
        Text("INTERLIS 2, 200 MB", path => MadeTexts.WriteXtf(path, InterlisBytes));
        GisSuite.InEachFormat(bench, (name, input, output) => Verify(bench, name, input, output));

        void Text(string name, Action<string> write)
        {
            write(bench["input"]);
            Verify(bench, name, bench["input"], bench["ours"]);
            bench.ClearFiles();
        }
    }

    public static void RunReport(Bench bench)
    {
        Report("INTERLIS 1", MadeCadastre.WriteItf);
        Report("GeoJSON", MadeCadastre.WriteGeoJson);

        void Report(string name, Action<string, int> write)
        {
            Measure small = Run(write, 1_000_000, tries: 2), large = Run(write, 10_000_000, tries: 1);
            bench.Table.Add(
                $"{name}, 1 million vertices, with findings and report", $"{small.Seconds:F1} s", target: Target("10 s", small.Seconds < 10),
                memory: Memory(small, 1000));
            bench.Table.Add(
                $"the same, 10 million; a report of {new FileInfo(bench["ours.html"]).Length / 1e6:F1} MB", $"{large.Seconds:F1} s", "1 million",
                $"{large.Seconds / small.Seconds:F1} × the time", "about 10 ×", $"{large.Megabytes:F0} MB");
        }

        Measure Run(Action<string, int> write, int vertices, int tries)
        {
            write(bench["input"], vertices);
            return bench.Time(
                ["transform", "--mesh", bench.MeshDat, bench["input"], bench["ours"], "--report", bench["ours.html"], "--no-flush"],
                tries,
                () => Bench.RemoveWithCompanions(bench["ours"]));
        }
    }

    /// <summary>It fails unless the result is verified.</summary>
    public static void Verify(Bench bench, string name, string input, string output, string? mesh = null)
    {
        Measure run = bench.Transform(input, output, mesh: mesh);
        Measure check = bench.Time(["verify", "--mesh", mesh ?? bench.MeshDat, input, output], tries: 3);
        double ratio = check.Seconds / run.Seconds;
        bench.Table.Add(
            $"`verify`: {name}", $"{check.Seconds:F2} s", $"`transform` {run.Seconds:F2} s", $"{ratio:F1} × the time", Target("3 ×", ratio <= 3),
            Memory(check, 300));
    }
}
