using Fineltra.Geometry;
using Fineltra.Tests.Support;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Awkward data and an awkward mesh, each at two sizes: ten times the job may take ten times as long, and no more.</summary>
internal static class ShapesSuite
{
    private const int Vertices = 200_000, Objects = 100_000, Slivers = 10_000, PointsInFan = 100_000;
    private const double Radius = 20_000, MostGrowth = 12;

    private static readonly Position Centre = new(640_000, 190_000);
    private static readonly (string Extension, string Driver)[] ByGdal =
        [("geojson", "GeoJSON"), ("dxf", "DXF"), ("shp", "ESRI Shapefile"), ("gpkg", "GPKG"), ("gdb", "OpenFileGDB")];

    public static void Run(Bench bench)
    {
        InEachFormat(bench, $"one polygon of {Vertices:N0} vertices", "POLYGON", scale => [[.. Circle(Vertices * scale), Centre + new Position(Radius, 0)]]);
        InEachFormat(bench, $"{Objects:N0} points", "POINT", scale => MadePoints.Scattered().Take(Objects * scale).Chunk(1));

        var random = new Random(1);
        File.WriteAllLines(bench["fan.txt"], Circle(PointsInFan).OrderBy(_ => random.Next())
            .Select(point => $"{Centre + ((point - Centre) * (0.99 * random.NextDouble()))}"));
        Add(bench, $"a fan of {Slivers:N0} slivers", [.. ((int[])[1, 10]).Select(scale =>
        {
            File.WriteAllText(bench["fan.dat"], Fan(Slivers * scale).Dat());
            return MoveAndVerify(bench, bench["fan.txt"], bench["fan.dat"]);
        })]);
    }

    private static void InEachFormat(Bench bench, string work, string type, Func<int, IEnumerable<Position[]>> geometries)
    {
        List<(string Extension, Pair Measured)> runs = [];
        foreach (int scale in (int[])[1, 10])
        {
            WriteTexts(bench, geometries(scale));
            foreach ((string extension, string driver) in ByGdal)
            {
                Measure.Run(["ogr2ogr", "--config", "OGR_CSV_MAX_LINE_SIZE", "-1", "-f", driver, "-a_srs", "EPSG:21781", "-nlt", type, "-select", "nr",
                    bench["input." + extension], bench["shapes.csv"]]);
            }

            runs.AddRange(ByGdal.Select(format => format.Extension).Concat(["itf", "xtf"])
                .Select(extension => (extension, MoveAndVerify(bench, bench["input." + extension], bench.MeshDat))));
            bench.ClearFiles();
        }

        foreach (IGrouping<string, Pair> format in runs.GroupBy(run => run.Extension, run => run.Measured))
        {
            Add(bench, $"{work}, {format.Key}", [.. format]);
        }
    }

    /// <summary>The benchmark ends if <c>verify</c> fails.</summary>
    private static Pair MoveAndVerify(Bench bench, string input, string mesh)
    {
        string output = bench["ours" + Path.GetExtension(input)];
        var pair = new Pair(bench.Transform(input, output, tries: 1, mesh), bench.Time(["verify", "--mesh", mesh, input, output]));
        Bench.RemoveWithCompanions(output);
        return pair;
    }

    private static void Add(Bench bench, string work, Pair[] sizes)
    {
        double growth = Math.Max(sizes[1].Transform.Seconds / sizes[0].Transform.Seconds, sizes[1].Verify.Seconds / sizes[0].Verify.Seconds);
        bench.Table.Add(
            work + ", and ten times that",
            $"{sizes[0].Transform.Seconds:F2} s, {sizes[1].Transform.Seconds:F2} s",
            $"`verify` {sizes[0].Verify.Seconds:F2} s, {sizes[1].Verify.Seconds:F2} s",
            $"{growth:F1} × the time",
            Target($"{MostGrowth} ×", growth <= MostGrowth),
            $"{sizes[0].Transform.Megabytes:F0} MB, {sizes[1].Transform.Megabytes:F0} MB; `verify` {sizes[1].Verify.Megabytes:F0} MB");
    }

    /// <summary>Points or rings, as WKT for GDAL and as both kinds of INTERLIS.</summary>
    private static void WriteTexts(Bench bench, IEnumerable<Position[]> geometries)
    {
        using StreamWriter table = File.CreateText(bench["shapes.csv"]), itf = File.CreateText(bench["input.itf"]), xtf = File.CreateText(bench["input.xtf"]);
        table.Write("WKT,nr\n");
        itf.Write("SCNT\nMade for a benchmark\n////\nMTID INTERLIS1\nMODL Made\nTOPI Formen\nTABL Form\n");
        xtf.Write("""<?xml version="1.0" encoding="UTF-8"?><TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3"><HEADERSECTION SENDER="made" VERSION="2.3">""");
        xtf.Write("""<MODELS><MODEL NAME="Made" VERSION="1" URI="made"/></MODELS></HEADERSECTION><DATASECTION><Made.Formen BID="b1">""");
        foreach ((int id, Position[] geometry) in geometries.Index())
        {
            string coords = string.Concat(geometry.Select(point => $"<COORD><C1>{point.East:F3}</C1><C2>{point.North:F3}</C2></COORD>"));
            table.Write(geometry is [var only] ? $"POINT ({only}),{id}\n" : $"\"POLYGON (({string.Join(',', geometry)}))\",{id}\n");
            itf.Write(geometry.Length == 1 ? $"OBJE {id} {geometry[0]}\n" : $"OBJE {id}\nSTPT {string.Join("\nLIPT ", geometry)}\nELIN\n");
            xtf.Write($"""<Made.Formen.Form TID="{id}"><Geometrie>""");
            xtf.Write(geometry.Length == 1 ? coords : $"<SURFACE><BOUNDARY><POLYLINE>{coords}</POLYLINE></BOUNDARY></SURFACE>");
            xtf.Write("</Geometrie></Made.Formen.Form>\n");
        }

        itf.Write("ETAB\nETOP\nEMOD\nENDE\n");
        xtf.Write("</Made.Formen></DATASECTION></TRANSFER>");
    }

    private static IEnumerable<Position> Circle(int count) => Enumerable.Range(0, count)
        .Select(i => MeshBuilder.InMillimetres(Centre + (new Position(Math.Cos(Math.Tau * i / count), Math.Sin(Math.Tau * i / count)) * Radius)));

    /// <summary>All triangles share the one point that moves.</summary>
    private static MeshBuilder Fan(int slivers)
    {
        MeshBuilder mesh = Circle(slivers).Aggregate(new MeshBuilder(), (made, point) => made.Point(point, point)).Point(Centre, Centre + new Position(1, 1));
        return Enumerable.Range(0, slivers).Aggregate(mesh, (made, i) => made.Triangle(slivers, i, (i + 1) % slivers));
    }

    private sealed record Pair(Measure Transform, Measure Verify);
}
