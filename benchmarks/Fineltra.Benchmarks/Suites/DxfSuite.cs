using System.Globalization;
using Fineltra.Geometry;
using static System.FormattableString;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Whole runs over drawings of polylines, lines, points and texts, beside <c>ogr2ogr</c> with PROJ's <c>tinshift</c>.</summary>
internal static class DxfSuite
{
    private const int Vertices = 20;

    public static void Run(Bench bench)
    {
        Compare("DXF 2000", 100_000, isOld: false, inBlock: false);
        Compare("DXF R12", 50_000, isOld: true, inBlock: false);
        Compare("DXF 2000 with a block in world coordinates", 100_000, isOld: false, inBlock: true);

        void Compare(string name, int sets, bool isOld, bool inBlock)
        {
            (string input, string output, string peerOutput) = (bench["input.dxf"], bench["ours.dxf"], bench["peer.dxf"]);
            Write(input, sets, isOld, inBlock);
            Measure ours = bench.Transform(input, output, tries: 5);
            Measure peer = Measure.Process(
                ["ogr2ogr", "-f", "DXF", "-t_srs", "EPSG:2056", "-ct", $"+proj=tinshift +file=\"{bench.MeshJson}\"", peerOutput, input]);
            Bench.RequireSame(name, PositionsIn(output), PositionsIn(peerOutput), 1e-6);
            bench.Table.AddRatio(
                $"{name}, {4 * sets:N0} entities, {new FileInfo(input).Length / 1e6:F0} MB",
                $"{ours.Seconds:F2} s",
                $"`ogr2ogr` {peer.Seconds:F1} s, {peer.Megabytes:F0} MB",
                peer.Seconds / ours.Seconds,
                10,
                Memory(ours, 300));
            ProofSuite.Verify(bench, name, input, output);
            bench.ClearFiles();
        }
    }

    /// <summary>It has no arcs, since the peer makes straight segments of them.</summary>
    public static void Write(string path, int sets, bool isOld, bool inBlock)
    {
        using var file = new StreamWriter(path);
        int handle = 0x100;
        Put($"  0|SECTION|  2|HEADER|  9|$ACADVER|  1|{(isOld ? "AC1009" : "AC1015")}|  0|ENDSEC|");
        Put(inBlock ? "  0|SECTION|  2|BLOCKS|  0|BLOCK|  2|plan| 70|0| 10|0.0| 20|0.0|" : "  0|SECTION|  2|ENTITIES|");
        foreach (Position[] line in MadePoints.AlongLines(Vertices).Chunk(Vertices).Take(sets))
        {
            Put(isOld
                ? $"{Start("POLYLINE", "")} 66|     1|{Point(10, default)}"
                    + $"{string.Concat(line.Select(point => Start("VERTEX", "") + Point(10, point)))}  0|SEQEND|"
                : $"{Start("LWPOLYLINE", "Polyline")} 90|       {Vertices}| 70|     0|{string.Concat(line.Select(point => Pair(10, point)))}");
            Put($"{Start("LINE", "Line")}{Point(10, line[0])}{Point(11, line[5])}{Start("POINT", "Point")}{Point(10, line[9])}");
            Put($"{Start("TEXT", "Text")}{Point(10, line[12])} 40|1.5|  1|Leitung|");
            if (inBlock)
            {
                Put($"  0|ENDBLK|  0|ENDSEC|  0|SECTION|  2|ENTITIES|{Start("INSERT", "BlockReference")}  2|plan|{Point(10, default)}");
                inBlock = false;
            }
        }

        Put("  0|ENDSEC|  0|EOF|");

        void Put(string groups) => file.Write(groups.Replace("|", "\r\n", StringComparison.Ordinal));

        string Start(string type, string kind) => isOld ? $"  0|{type}|  8|Wasser|" : $"  0|{type}|  5|{handle++:X}|100|AcDbEntity|  8|Wasser|100|AcDb{kind}|";

        static string Pair(int code, Position point) => Invariant($" {code}|{point.East:F3}| {code + 10}|{point.North:F3}|");

        static string Point(int code, Position point) => $"{Pair(code, point)} {code + 20}|0.0|";
    }

    /// <summary>Those in LV95 from the blocks on, in the order of the file.</summary>
    private static IEnumerable<Position> PositionsIn(string path)
    {
        double east = 0;
        foreach (string[] group in File.ReadLines(path).Chunk(2)
            .SkipWhile(group => group[1] is not ("BLOCKS" or "ENTITIES")).TakeWhile(group => group[1] != "OBJECTS"))
        {
            if (group[0].Trim() is "10" or "11")
            {
                east = double.Parse(group[1], CultureInfo.InvariantCulture);
            }
            else if (group[0].Trim() is "20" or "21" && east > 2e6)
            {
                yield return new(east, double.Parse(group[1], CultureInfo.InvariantCulture));
            }
        }
    }
}
