using System.IO.Compression;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Folders of small data sets at two sizes: ten times the files may take ten times as long, and no more.</summary>
internal static class ManyFilesSuite
{
    private const int Few = 500, Many = 10 * Few;
    private const double MostGrowth = 12;

    public static void Run(Bench bench)
    {
        (string Name, string Extension)[] formats =
            [("Shapefiles", "shp"), ("GeoPackages", "gpkg"), ("lists", "txt"), ("LAS tiles", "las"), ("TIFF tiles with world files", "tif")];
        foreach ((string name, string extension) in formats)
        {
            List<Step> few = Steps(bench, extension, Few), many = Steps(bench, extension, Many);
            foreach ((Step small, Step large) in few.Zip(many))
            {
                double growth = large.Measure.Seconds / small.Measure.Seconds;
                bench.Table.Add(
                    $"{large.Work}: {Many:N0} {name}", $"{large.Measure.Seconds:F2} s", $"{Few:N0}: {small.Measure.Seconds:F2} s", $"{growth:F1} × the time",
                    Target($"{MostGrowth} ×", growth <= MostGrowth), $"{large.Measure.Megabytes:F0} MB");
            }
        }
    }

    /// <summary>The benchmark ends if <c>verify</c> fails.</summary>
    private static List<Step> Steps(Bench bench, string extension, int count)
    {
        bench.ClearFiles();
        string input = bench["input"], output = bench["ours"], zip = bench["packed.zip"];
        MadeDeliveries.Write(input, extension, count);
        List<Step> steps = [new("`transform`", bench.Transform(input, output, tries: 2)), new("`verify`", Call("verify", input, output))];
        if (extension == "shp")
        {
            ZipFile.CreateFromDirectory(output, zip, CompressionLevel.Fastest, includeBaseDirectory: true);
            steps.Add(new("`verify` of a zip", Call("verify", input, zip)));
            steps.Add(new("`--overwrite --report`", Call("transform", input, output, "--no-flush", "--overwrite", "--report", bench["report.html"])));
        }

        return steps;

        Measure Call(string verb, params string[] arguments) => bench.Time([verb, "--mesh", bench.MeshDat, .. arguments], tries: 2);
    }

    private sealed record Step(string Work, Measure Measure);
}
