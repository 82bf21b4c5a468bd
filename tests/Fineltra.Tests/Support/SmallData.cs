using Fineltra.Geometry;
using Fineltra.Tests.Formats.Interlis1;

namespace Fineltra.Tests.Support;

/// <summary>A small data set in each format, inside <see cref="MeshBuilder.Maladers"/>.</summary>
internal static class SmallData
{
    private const string Transfer = """
        <?xml version="1.0" encoding="UTF-8"?>
        <TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3">
        <HEADERSECTION SENDER="Prüfung" VERSION="2.3"><MODELS><MODEL NAME="Wasser" VERSION="1" URI="x"/></MODELS></HEADERSECTION>
        <DATASECTION><Wasser.Netz BID="b"><Wasser.Netz.Schacht TID="1"><Name>Süd</Name>
        <Lage><COORD><C1>2762500.000</C1><C2>1190200.000</C2></COORD></Lage>
        </Wasser.Netz.Schacht></Wasser.Netz></DATASECTION></TRANSFER>
        """;

    /// <summary>The name's extension chooses the format.</summary>
    public static string Write(Scratch files, string name)
    {
        string path = files[name];
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        switch (Path.GetExtension(name))
        {
            case ".csv":
                return files.Write(name, "Nr;Ost;Nord;Höhe\r\nSüd;2762500.000;1190200.000;584.33\r\n");
            case ".koo":
                return files.Write(name, $"$$PK\r\n{"ALBIS",-32}2762500.000 1190200.000\r\n");
            case ".itf":
                return files.Write(name, Itf.Small);
            case ".xtf":
                return files.Write(name, Transfer);
            case ".las":
                return files.Write(name, new LasBuilder().Bytes([new Position(2_762_500, 1_190_200), new Position(2_762_510, 1_190_190)]));
            case ".tif":
                ExternalProgram.Output("gdal_create", [
                    .. "-outsize 40 30 -burn 7 -a_srs EPSG:2056 -a_ullr 2762400 1190230 2762440 1190200 -co TFW=YES -co COMPRESS=LZW".Split(' '), path]);
                return path;
            default:
                WriteWithGdal(path);
                return path;
        }
    }

    private static void WriteWithGdal(string path)
    {
        using var scratch = new Scratch();
        string table = scratch.Write("pipes.csv", "WKT,Layer\n\"LINESTRING (2762500 1190200,2762509 1190209)\",Süd\n");
        string[] driver = path.EndsWith(".gdb", StringComparison.Ordinal) ? ["-f", "OpenFileGDB"] : [];
        string[] columns = path.EndsWith(".dxf", StringComparison.Ordinal) ? [] : ["-select", "Layer"];
        ExternalProgram.Output("ogr2ogr", [.. driver, .. columns, "-a_srs", "EPSG:2056", "-nlt", "LINESTRING", path, table]);
    }
}
