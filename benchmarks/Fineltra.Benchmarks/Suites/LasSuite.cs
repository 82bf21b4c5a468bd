using Fineltra.Geometry;
using Fineltra.Tests.Support;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>A whole run over a point cloud, with the receipt and the guards, beside the least that such a run must do: copy and hash.</summary>
internal static class LasSuite
{
    private const int Points = 50_000_000, PointsInLine = 5_000, SampleStep = 997, HeaderLength = 375;

    public static void Run(Bench bench)
    {
        string input = bench["input.las"], output = bench["ours.las"], copy = bench["copy.las"];
        var builder = new LasBuilder { Offset = new(600_000, 200_000) };
        using (var file = new FileStream(input, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 20))
        {
            builder.WriteTo(file, Scanned());
        }

        Measure ours = bench.Transform(input, output);
        Position[] before = Sample(input, builder.RecordLength);
        double[] east = [.. before.Select(point => point.East)], north = [.. before.Select(point => point.North)];
        using (var peer = new Tinshift(bench.MeshJson))
        {
            peer.Apply(east, north);
        }

        Bench.RequireSame("LAS", Sample(output, builder.RecordLength), east.Zip(north, (e, n) => new Position(e, n)), 0.000501);
        Measure copying = Measure.Process(["cp", "--reflink=never", input, copy], tries: 3, () => File.Delete(copy));
        Measure hashing = Measure.Process(["openssl", "dgst", "-sha256", input], tries: 3);
        File.Delete(copy);
        double ratio = ours.Seconds / (copying.Seconds + hashing.Seconds);
        bench.Table.Add(
            $"LAS, {Points:N0} points, {new FileInfo(input).Length / 1e9:F1} GB",
            $"{ours.Seconds:F2} s",
            $"`cp` {copying.Seconds:F2} s + `openssl dgst -sha256` {hashing.Seconds:F2} s",
            $"{ratio:F1} × the time",
            Target("3 ×", ratio <= 3),
            Memory(ours, 300));
        ProofSuite.Verify(bench, "LAS", input, output);
    }

    /// <summary>A strip of 2 by 20 km, in the order of a scanner's lines.</summary>
    private static IEnumerable<Position> Scanned()
    {
        var random = new Random(5);
        for (int i = 0; i < Points; i++)
        {
            yield return new(600_000 + (0.4 * (i % PointsInLine)) + random.NextDouble(), 190_000 + (2 * (i / PointsInLine)) + random.NextDouble());
        }
    }

    private static Position[] Sample(string path, int recordLength)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        reader.BaseStream.Position = 131;
        double[] scales = Three(), offsets = Three();
        return [.. Enumerable.Range(0, Points / SampleStep).Select(i =>
        {
            reader.BaseStream.Position = HeaderLength + ((long)i * SampleStep * recordLength);
            return new Position((reader.ReadInt32() * scales[0]) + offsets[0], (reader.ReadInt32() * scales[1]) + offsets[1]);
        })];

        double[] Three() => [reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()];
    }
}
