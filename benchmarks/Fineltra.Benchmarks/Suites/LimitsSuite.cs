using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Input past each limit must be refused by its name, with the heap and the time capped.</summary>
internal static class LimitsSuite
{
    private const int MostSeconds = 20, MostMegabytes = 1024;
    private const string Point = "A 600000.000 200000.000\n";
    private const string Xtf = """<?xml version="1.0"?><TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3"><HEADERSECTION/><DATASECTION>""";
    private const string Feature = """{"type":"Feature","geometry":{"type":"Point","coordinates":[600000,200000]},"properties":{"a":""";

    public static void Run(Bench bench)
    {
        const int Long = 500_000_000, Deep = 10_000_000;
        string list = Write(bench["point.txt"], Point, "", 0);
        Refuse("limit.line", "a list with a line of 500 MB", Write(bench["long.txt"], Point + Point, "x", Long));
        Refuse("limit.line", "an ITF with such a line", Write(bench["long.itf"], "SCNT\n////\nMTID I\nMODL M\nTOPI T\nTABL T\nOBJE 1 ", "x", Long));
        Refuse("limit.line", "a DXF with such a line", Write(bench["long.dxf"], "  0\nSECTION\n  2\nENTITIES\n  0\nTEXT\n  1\n", "x", Long));
        Refuse("limit.nesting", "GeoJSON, 10 million levels deep", Write(bench["deep.geojson"], Feature, "[", Deep));
        Refuse("limit.nesting", "an XTF, as deep", Write(bench["deep.xtf"], Xtf, "<a>", Deep));
        Refuse("limit.vertices", "a Shapefile with a line of 100 million vertices", WriteShapefile(bench["huge.shp"], 100_000_000));
        Refuse("limit.triangles", "a mesh of 11 million triangles", list, Write(bench["huge.json"],
            """{"file_type":"triangulation_file","format_version":"1.0","transformed_components":["horizontal"],"vertices_columns":"""
            + """["source_x","source_y","target_x","target_y"],"triangles_columns":["idx_vertex1","idx_vertex2","idx_vertex3"],"vertices":"""
            + """[[0,0,0,0],[1,0,1,0],[0,1,0,1]],"triangles":[""", "[0,1,2],", 11_000_000, "[0,1,2]]}"));
        Refuse("zip.too-large", "a zip of 4 MB that holds 4 GB", WriteZip(bench["full.zip"], 4000));

        void Refuse(string code, string work, string input, string? mesh = null)
        {
            const string Script = """code=$1; shift; "$@" 2>&1 | tee /dev/stderr | grep -qF "error [$code]"; [ "${PIPESTATUS[*]}" = "1 0 0" ]""";
            Measure measure = Measure.Process(
            [
                "bash", "-c", Script, "bash", code, "env", $"DOTNET_GCHeapHardLimit={(long)MostMegabytes << 20:X}", "timeout", $"{MostSeconds}",
                bench.Program, "transform", "--mesh", mesh ?? bench.MeshDat, input, bench["ours" + Path.GetExtension(input)],
            ]);
            bench.Table.Add(work, $"{measure.Seconds:F2} s", $"`{code}`", target: $"{MostSeconds} s, {MostMegabytes} MB", memory: $"{measure.Megabytes:F0} MB");
        }
    }

    private static string Write(string path, string head, string repeated, int count, string tail = "")
    {
        const int AtOnce = 10_000;
        byte[] block = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(repeated, AtOnce)));
        using FileStream file = File.Create(path);
        file.Write(Encoding.ASCII.GetBytes(head));
        for (int done = 0; done < count; done += AtOnce)
        {
            file.Write(block);
        }

        file.Write(Encoding.ASCII.GetBytes(tail));
        return path;
    }

    /// <summary>GDAL's file of one short line, with the counts and lengths raised, and zeros for the further vertices.</summary>
    private static string WriteShapefile(string path, int vertices)
    {
        File.WriteAllText(path + ".csv", "WKT,nr\n\"LINESTRING (600000 200000,600001 200001)\",1\n");
        Measure.Run(["ogr2ogr", "-nlt", "LINESTRING", path, path + ".csv"]);
        string indexPath = Path.ChangeExtension(path, "shx");
        byte[] shapes = File.ReadAllBytes(path), index = File.ReadAllBytes(indexPath);
        int words = 24 + (8 * vertices);
        BinaryPrimitives.WriteInt32BigEndian(shapes.AsSpan(24), 54 + words);
        BinaryPrimitives.WriteInt32BigEndian(shapes.AsSpan(104), words);
        BinaryPrimitives.WriteInt32BigEndian(index.AsSpan(104), words);
        BinaryPrimitives.WriteInt32LittleEndian(shapes.AsSpan(148), vertices);
        File.WriteAllBytes(indexPath, index);
        using FileStream file = File.Create(path);
        file.Write(shapes);
        file.SetLength(2L * (54 + words));
        return path;
    }

    private static string WriteZip(string path, int megabytes)
    {
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using Stream entry = zip.CreateEntry("points.txt").Open();
        byte[] zeros = new byte[1_000_000];
        for (int i = 0; i < megabytes; i++)
        {
            entry.Write(zeros);
        }

        return path;
    }
}
