namespace Fineltra.Benchmarks.Suites;

/// <summary>What it costs to wait for the disk. That depends on the disk of the temporary folder more than on the program.</summary>
internal static class FlushSuite
{
    private const int Lines = 10_000_000, Shapefiles = 1000;

    public static void Run(Bench bench)
    {
        MadeTexts.WriteList(bench["small"], 100);
        Compare(bench, "list of 100 lines", bench["small"], tries: 15);

        MadeTexts.WriteList(bench["large"], Lines);
        Compare(bench, $"list of {new FileInfo(bench["large"]).Length / 1e6:F0} MB", bench["large"], tries: 3);

        MadeDeliveries.Write(bench["folder"], "shp", Shapefiles);
        Compare(bench, $"{Shapefiles:N0} Shapefiles, {Directory.GetFiles(bench["folder"]).Length:N0} files", bench["folder"], tries: 3);
    }

    private static void Compare(Bench bench, string work, string input, int tries)
    {
        Measure flushed = bench.Transform(input, bench["ours"], tries, flushes: true), unflushed = bench.Transform(input, bench["ours"], tries);
        bench.Table.Add(
            $"flushed: {work}", $"{flushed.Seconds:F3} s", $"`--no-flush` {unflushed.Seconds:F3} s", $"{flushed.Seconds / unflushed.Seconds:F2} × the time");
    }
}
