using System.Globalization;
using Fineltra.Geometry;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Whole runs over the same lines in each GIS format, as GDAL writes them, with the receipt and the guards.</summary>
internal static class GisSuite
{
    private const int Lines = 300_000;
    private const int Vertices = 20;
    private const int MostMegabytes = 300;

    /// <summary>Of so many features, one is compared.</summary>
    private const int SampleStep = 300;

    private static readonly GisFormat[] Formats =
    [
        new("Shapefile", "ESRI Shapefile", "shp", Target: 15, Tolerance: 1e-6),
        new("GeoPackage", "GPKG", "gpkg", Target: 5, Tolerance: 1e-6),

        // One step of its grid, since a tie may be rounded either way.
        new("File Geodatabase", "OpenFileGDB", "gdb", Target: 5, Tolerance: 0.000101),
        new("GeoJSON", "GeoJSON", "geojson", Target: 15, Tolerance: 1e-6),
    ];

    /// <summary>Beside <c>ogr2ogr</c> with PROJ's <c>tinshift</c>, into the same format.</summary>
    public static void Run(Bench bench) => InEachFormat(bench, Lines, (format, input, output) =>
    {
        string peerOutput = bench["peer." + format.Extension];
        Measure ours = bench.Transform(input, output, tries: 5);
        Measure peer = Measure.Process(
            ["ogr2ogr", "-f", format.Driver, "-t_srs", "EPSG:2056", "-ct", $"+proj=tinshift +file=\"{bench.MeshJson}\"", peerOutput, input],
            tries: 2,
            () => Bench.RemoveWithCompanions(peerOutput));
        Bench.RequireSame(format.Name, Sample(bench, output), Sample(bench, peerOutput), format.Tolerance);
        Bench.RemoveWithCompanions(peerOutput);
        bench.Table.AddRatio(
            Work(format, Lines),
            $"{ours.Seconds:F2} s",
            $"`ogr2ogr` {peer.Seconds:F1} s, {peer.Megabytes:F0} MB",
            peer.Seconds / ours.Seconds,
            format.Target,
            Memory(ours, MostMegabytes));
    });

    /// <summary>Our run alone, at ten times the size.</summary>
    public static void RunLarge(Bench bench) => InEachFormat(bench, 10 * Lines, (format, input, output) =>
    {
        Measure ours = bench.Transform(input, output, tries: 1);
        bench.Table.Add(Work(format, 10 * Lines), $"{ours.Seconds:F2} s", target: $"{MostMegabytes} MB", memory: Memory(ours, MostMegabytes));
    });

    /// <summary>Hands over each format's name, its file of the usual size, and a place for the result.</summary>
    public static void InEachFormat(Bench bench, Action<string, string, string> measure) =>
        InEachFormat(bench, Lines, (format, input, output) => measure(format.Name, input, output));

    private static string Work(GisFormat format, int lines) => $"{format.Name}, {lines:N0} lines of {Vertices} vertices";

    private static void InEachFormat(Bench bench, int lines, Action<GisFormat, string, string> measure)
    {
        WriteLines(bench["lines.csv"], lines);
        foreach (GisFormat format in Formats)
        {
            string input = bench["input." + format.Extension], output = bench["ours." + format.Extension];
            Measure.Run(["ogr2ogr", "-f", format.Driver, "-a_srs", "EPSG:21781", "-nlt", "LINESTRING", "-select", "nr,art,tiefe", input, bench["lines.csv"]]);
            measure(format, input, output);
            Bench.RemoveWithCompanions(input);
            Bench.RemoveWithCompanions(output);
        }
    }

    /// <summary>As WKT in a table, with the file from which GDAL takes the types of its columns.</summary>
    private static void WriteLines(string path, int lines)
    {
        File.WriteAllText(path + "t", "String,Integer,String(16),Real(8.2)\n");
        using StreamWriter table = File.CreateText(path);
        table.Write("WKT,nr,art,tiefe\n");
        foreach ((int number, Position[] line) in MadePoints.AlongLines(Vertices).Chunk(Vertices).Take(lines).Index())
        {
            table.Write($"\"LINESTRING ({string.Join(',', line)})\",{number},{(number % 3 == 0 ? "Wasser" : "Abwasser")},{0.8 + (number % 200 / 100.0):F2}\n");
        }
    }

    /// <summary>The vertices of features from all over the file, as GDAL reads them.</summary>
    private static Position[] Sample(Bench bench, string path)
    {
        string sample = bench["sample.csv"];
        File.Delete(sample);
        Measure.Run(["ogr2ogr", "-lco", "GEOMETRY=AS_WKT", "-where", $"nr % {SampleStep} = 0", sample, path]);
        return [.. File.ReadLines(sample).Skip(1)
            .SelectMany(row => row[(row.LastIndexOf('(') + 1)..row.IndexOf(')')].Split(','))
            .Select(vertex => Array.ConvertAll(vertex.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .Select(numbers => new Position(numbers[0], numbers[1]))];
    }

    private sealed record GisFormat(string Name, string Driver, string Extension, double Target, double Tolerance);
}
