using Fineltra.Geometry;
using Fineltra.Tests.Formats.Interlis1;
using Fineltra.Tests.Formats.Interlis2;
using static System.FormattableString;

namespace Fineltra.Tests.Formats.Text;

/// <summary>Four-sided parcels that tile an area, in each text format. A vertex has a height, which ends in .25 or .75.</summary>
internal static class Parcels
{
    public static Extent Area { get; } = new(2_600_000, 1_200_000, 2_601_000, 1_201_000);

    public static Position[][] Rings(int side, int seed = 1)
    {
        var random = new Random(seed);
        double cell = 800.0 / side;
        Position[] corners = [.. Enumerable.Range(0, (side + 1) * (side + 1)).Select(i => MeshBuilder.InMillimetres(new(
            Area.West + 80 + (cell * ((i % (side + 1)) + (random.NextDouble() / 5))),
            Area.South + 80 + (cell * ((i / (side + 1)) + (random.NextDouble() / 5))))))];
        return [.. Enumerable.Range(0, side * side).Select(i => i + (i / side))
            .Select(i => (Position[])[corners[i], corners[i + 1], corners[i + side + 2], corners[i + side + 1], corners[i]])];
    }

    /// <summary>Each parcel has the value Wiese.</summary>
    public static string As(string format, Position[][] rings) => format switch
    {
        "itf" => Itf.With(Each(rings, "\n", (id, ring) =>
            $"OBJE {id} Wiese\nSTPT {Each(ring, "\nLIPT ", (_, at) => Invariant($"{at.East:F3} {at.North:F3} {HeightOf(at)}"))}\nELIN")),
        "xtf23" => Xtf.Of23(Each(rings, "</Plan.Land.Parcel>\n<Plan.Land.Parcel TID=\"#\">", (_, ring) =>
            "<Art>Wiese</Art><G><SURFACE><BOUNDARY><POLYLINE>"
            + Each(ring, "", (_, at) => Invariant($"\r\n    <COORD><C1>{at.East:F3}</C1><C2>{at.North:F3}</C2><C3>{HeightOf(at)}</C3></COORD>"))
            + "</POLYLINE></BOUNDARY></SURFACE></G>")),
        "xtf24" => Xtf.Of24(Each(rings, "</Parcel>\n<Parcel ili:tid=\"#\">", (_, ring) =>
            "<Art>Wiese</Art><G><g:surface><g:exterior><g:polyline>"
            + Each(ring, "", (_, at) => Invariant($"\n\t<g:coord><g:c1>{at.East:F3}</g:c1><g:c2>{at.North:F3}</g:c2><g:c3>{HeightOf(at)}</g:c3></g:coord>"))
            + "</g:polyline></g:exterior></g:surface></G>")),
        "geojson" => "{\"type\":\"FeatureCollection\",\"name\":\"parcels\",\"features\":[\n" + Each(rings, ",\n", (id, ring) =>
            $"{{\"type\":\"Feature\",\"id\":{id},\"properties\":{{\"Art\":\"Wiese\"}},\"geometry\":{{\"type\":\"Polygon\",\"coordinates\":[["
            + Each(ring, ",", (_, at) => Invariant($"\n  [ {at.East:F3}, {at.North:F3}, {HeightOf(at)} ]")) + "\n]]}}") + "]}",
        "list" => "Nr;E;N;H;Art\n" + Each(Points(rings), "", (id, at) => Invariant($"{id};{at.East:F3};{at.North:F3};{HeightOf(at)};Wiese\n")),
        "aligned" => Each(Points(rings), "", (id, at) => Invariant($"P{id,-6} {at.East,12:F1} {at.North,11:F1} {HeightOf(at),8} Wiese\n")),
        _ => "$$PK\n" + Each(Points(rings), "", (id, at) => Invariant($"{id,-32}{at.East,12:F4}{at.North,12:F4}{HeightOf(at),12} Wiese\n")),
    };

    private static double HeightOf(Position at) => 500.25 + (Math.Floor(at.East) % 50 / 2);

    private static Position[] Points(Position[][] rings) => [.. rings.Select(ring => ring[0])];

    /// <summary>A # in the separator is the number of the item after it.</summary>
    private static string Each<T>(T[] items, string separator, Func<int, T, string> text) =>
        string.Concat(items.Select((item, i) => (i > 0 ? separator.Replace("#", Invariant($"{i + 1}")) : "") + text(i + 1, item)));
}
