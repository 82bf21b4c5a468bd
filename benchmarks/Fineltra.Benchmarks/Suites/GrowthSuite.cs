using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Time and memory of a list at 1, 10 and 100 million points.</summary>
internal static class GrowthSuite
{
    public static void Run(Bench bench)
    {
        MadeTexts.WriteList(bench["million"], 1_000_000);
        byte[] million = File.ReadAllBytes(bench["million"]);
        (int Millions, double Seconds)? last = null;
        foreach (int millions in (int[])[1, 10, 100])
        {
            using (FileStream list = File.Create(bench["list"]))
            {
                for (int i = 0; i < millions; i++)
                {
                    list.Write(million);
                }
            }

            Measure measure = bench.Transform(bench["list"], bench["ours"]);
            string further = last is var (before, seconds) ? $"{(measure.Seconds - seconds) * 1e3 / (millions - before):F0} ns each further line" : "";
            bench.Table.Add(
                $"list of {millions} million lines, {million.Length * (long)millions / 1e6:F0} MB",
                $"{measure.Seconds:F2} s", further, memory: Memory(measure, 200));
            last = (millions, measure.Seconds);
        }
    }
}
