using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Runs so small that start-up is all of them.</summary>
internal static class StartSuite
{
    private const int Tries = 15;

    public static void Run(Bench bench)
    {
        const string SampleMesh = "samples/3999_20260515_MUS_Musterdorf.dat", Sample = "samples/Musterdorf.xtf";
        Measure sample = bench.Transform(Sample, bench["sample.xtf"], Tries, SampleMesh, flushes: true);
        bench.Table.Add("the README's sample", $"{sample.Seconds * 1e3:F0} ms", target: Target("150 ms", sample.Seconds < 0.15), memory: Memory(sample, 200));

        Measure national = bench.Time(
            ["transform", "--mesh", bench.MeshDat, "--inverse", "--overwrite", Sample, bench["sample.xtf"]], Tries);
        double more = national.Seconds - sample.Seconds;
        bench.Table.Add(
            "the same with the national mesh as DAT", $"{more * 1e3:F0} ms more", target: Target("100 ms more", more < 0.1), memory: Memory(national, 200));
    }
}
