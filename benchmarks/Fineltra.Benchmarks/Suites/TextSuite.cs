using System.Globalization;
using Fineltra.Geometry;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Whole runs over large text files, with the receipt and the guards.</summary>
internal static class TextSuite
{
    private const int Lines = 10_000_000;
    private const long InterlisBytes = 500_000_000;

    public static void Run(Bench bench)
    {
        MadeTexts.WriteList(bench["list"], Lines);
        Measure ours = bench.Transform(bench["list"], bench["ours"], tries: 5);
        string[] cct = ["cct", "-d", "3", "-t", "0", "+proj=tinshift", $"+file={bench.MeshJson}", bench["list"]];

        // To standard output, cct flushes each line; with -o it does not.
        Measure peer = Measure.Process(["sh", "-c", "\"$@\" > \"$0\"", bench["peer"], .. cct]);
        Measure buffered = Measure.Process(["cct", "-o", bench["peer"], .. cct[1..]]);
        Measure hash = Measure.Process(["openssl", "sha256", bench["list"], bench["ours"]], tries: 3);
        Measure copy = Measure.Process(["cp", bench["list"], bench["copy"]], tries: 3, () => File.Delete(bench["copy"]));

        // They may round a tie differently.
        Bench.RequireSame("list", ReadList(bench["ours"]), ReadList(bench["peer"]), 0.0010001);
        bench.Table.AddRatio(
            "list of 10 million lines", $"{PerLine(ours)} ns a line", $"`cct > file` {PerLine(peer)} ns", peer.Seconds / ours.Seconds, 50, Memory(ours, 200));
        bench.Table.AddRatio("the same", "", $"`cct -o file` {PerLine(buffered)} ns", buffered.Seconds / ours.Seconds, 50);
        bench.Table.Add("the same", "", $"its two hashes, one core: {PerLine(hash)} ns", $"{ours.Seconds / hash.Seconds:F1} × the time");
        bench.Table.Add("the same", "", $"`cp` {PerLine(copy)} ns", $"{ours.Seconds / copy.Seconds:F1} × the time");

        double listRate = new FileInfo(bench["list"]).Length / ours.Seconds;
        Compare("INTERLIS 1, 500 MB", MadeTexts.WriteItf);
        Compare("INTERLIS 2 in one line, 500 MB", MadeTexts.WriteXtf);

        void Compare(string name, Action<string, long> write)
        {
            bench.ClearFiles();
            write(bench["transfer"], InterlisBytes);
            Measure measure = bench.Transform(bench["transfer"], bench["ours"], tries: 5);
            Position[] before = [.. MadeTexts.CoordinatesIn(bench["transfer"])];
            double[] east = [.. before.Select(point => point.East)], north = [.. before.Select(point => point.North)];
            using var proj = new Tinshift(bench.MeshJson);
            proj.Apply(east, north);
            Bench.RequireSame(name, MadeTexts.CoordinatesIn(bench["ours"]), east.Zip(north, (e, n) => new Position(e, n)), 0.00050001);
            double rate = new FileInfo(bench["transfer"]).Length / measure.Seconds;
            bench.Table.AddRatio(name, $"{rate / 1e6:F0} MB/s", $"the list {listRate / 1e6:F0} MB/s", rate / listRate, 1, Memory(measure, 200));
        }
    }

    private static string PerLine(Measure measure) => $"{measure.Seconds * 1e9 / Lines:F0}";

    private static IEnumerable<Position> ReadList(string path) => File.ReadLines(path)
        .Select(line => line.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries))
        .Select(fields => new Position(double.Parse(fields[0], CultureInfo.InvariantCulture), double.Parse(fields[1], CultureInfo.InvariantCulture)));
}
