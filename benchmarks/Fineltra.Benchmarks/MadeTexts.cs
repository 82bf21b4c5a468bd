using System.Globalization;
using System.Text.RegularExpressions;
using Fineltra.Geometry;

namespace Fineltra.Benchmarks;

/// <summary>Large text files. The INTERLIS ones have the mix of a cadastre: about six line vertices to each point object.</summary>
internal static partial class MadeTexts
{
    private const int Vertices = 12;
    private const int LinesInTable = 2_000;

    /// <summary>East, north and height between blanks, scattered: the form that <c>cct</c> reads too.</summary>
    public static void WriteList(string path, int lines)
    {
        using StreamWriter list = File.CreateText(path);
        foreach (Position point in MadePoints.Scattered().Take(lines))
        {
            list.Write($"{point} {400 + (point.East % 500):F3}\n");
        }
    }

    public static void WriteItf(string path, long bytes)
    {
        using StreamWriter itf = File.CreateText(path);
        itf.Write("SCNT\nMade for a benchmark\n////\nMTID INTERLIS1\nMODL Made\n");
        int id = 0;
        foreach (Position[][] lines in Lines().Chunk(LinesInTable).TakeWhile(_ => itf.BaseStream.Position < bytes))
        {
            itf.Write("TOPI Liegenschaften\nTABL Grenzpunkt\n");
            foreach (Position point in lines.SelectMany(line => line[..2]))
            {
                itf.Write($"OBJE {++id} 861 @ {point} 1.5 0 0 0 1\n");
            }

            itf.Write("ETAB\nTABL Liegenschaft_Geometrie\n");
            foreach (Position[] line in lines)
            {
                itf.Write($"OBJE {++id} @\n{string.Concat(line.Select((point, i) => $"{(i == 0 ? "STPT" : i == 5 ? "ARCP" : "LIPT")} {point}\n"))}ELIN\n");
            }

            itf.Write("ETAB\nETOP\n");
        }

        itf.Write("EMOD\nENDE\n");
    }

    public static void WriteXtf(string path, long bytes)
    {
        using StreamWriter xtf = File.CreateText(path);
        xtf.Write("""<?xml version="1.0" encoding="UTF-8"?><TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3"><HEADERSECTION SENDER="made" VERSION="2.3">""");
        xtf.Write("""<MODELS><MODEL NAME="Made" VERSION="1" URI="made"/></MODELS></HEADERSECTION><DATASECTION><Made.Liegenschaften BID="b1">""");
        int id = 0;
        foreach (Position[] line in Lines().TakeWhile(_ => xtf.BaseStream.Position < bytes))
        {
            foreach (Position point in line[..2])
            {
                xtf.Write($"""<Made.Liegenschaften.Grenzpunkt TID="{++id}"><Geometrie>{Coord(point)}</Geometrie>""");
                xtf.Write("""<LageGen>1.5</LageGen><Punktzeichen>Stein</Punktzeichen></Made.Liegenschaften.Grenzpunkt>""");
            }

            xtf.Write($"""<Made.Liegenschaften.Grenze TID="{++id}">""");
            xtf.Write($"""<Geometrie><POLYLINE>{string.Concat(line.Select(Coord))}</POLYLINE></Geometrie></Made.Liegenschaften.Grenze>""");
        }

        xtf.Write("</Made.Liegenschaften></DATASECTION></TRANSFER>");

        static string Coord(Position point) => $"<COORD><C1>{point.East:F3}</C1><C2>{point.North:F3}</C2></COORD>";
    }

    /// <summary>The coordinates of a made INTERLIS file, found by their three decimals.</summary>
    public static IEnumerable<Position> CoordinatesIn(string path)
    {
        string text = File.ReadAllText(path);
        List<double> numbers = [];
        foreach (ValueMatch match in Coordinate().EnumerateMatches(text))
        {
            numbers.Add(double.Parse(text.AsSpan(match.Index, match.Length), CultureInfo.InvariantCulture));
        }

        return numbers.Chunk(2).Select(pair => new Position(pair[0], pair[1]));
    }

    private static IEnumerable<Position[]> Lines() => MadePoints.AlongLines(20 * Vertices).Chunk(Vertices);

    [GeneratedRegex(@"[0-9]{5,7}\.[0-9]{3}")]
    private static partial Regex Coordinate();
}
