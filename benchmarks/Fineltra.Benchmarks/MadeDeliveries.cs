using Fineltra.Geometry;
using Fineltra.Tests.Support;

namespace Fineltra.Benchmarks;

/// <summary>Folders of many small data sets in LV03.</summary>
internal static class MadeDeliveries
{
    /// <summary>Writes one data set with its companions, and copies it under so many names.</summary>
    public static void Write(string folder, string extension, int count)
    {
        string pattern = Directory.CreateDirectory(folder + "-pattern").FullName;
        WriteOne(Path.Join(pattern, "tile." + extension), folder + "-source.csv");
        Directory.CreateDirectory(folder);
        foreach (string part in Directory.GetFiles(pattern))
        {
            for (int i = 0; i < count; i++)
            {
                File.Copy(part, Path.Join(folder, $"{i}-{Path.GetFileName(part)}"));
            }
        }

        Bench.Remove(pattern);
    }

    private static void WriteOne(string path, string table)
    {
        switch (Path.GetExtension(path))
        {
            case ".txt":
                MadeTexts.WriteList(path, 100);
                break;
            case ".las":
                File.WriteAllBytes(path, new LasBuilder { Offset = new Position(600_000, 200_000) }.Bytes(MadePoints.AlongLines(100).Take(100)));
                break;
            case ".tif":
                Measure.Run(["gdal_create", .. "-outsize 32 32 -burn 7 -a_srs EPSG:21781 -a_ullr 640000 190032 640032 190000 -co TFW=YES".Split(' '), path]);
                break;
            default:
                File.WriteAllText(table, $"WKT,nr\n\"LINESTRING ({string.Join(',', MadePoints.AlongLines(100).Take(100))})\",1\n");
                Measure.Run(["ogr2ogr", "-a_srs", "EPSG:21781", "-nlt", "LINESTRING", "-select", "nr", path, table]);
                break;
        }
    }
}
