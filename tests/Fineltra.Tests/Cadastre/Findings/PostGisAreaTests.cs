using System.Globalization;
using Fineltra.Cadastre.Findings;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Tests.Jobs.Database;
using static System.FormattableString;
using static Fineltra.Tests.Cadastre.Findings.Sketch;

namespace Fineltra.Tests.Cadastre.Findings;

public sealed class PostGisAreaTests : DatabaseTest
{
    [Fact]
    public void Areas_with_arcs_and_holes_agree_with_PostGIS_before_and_after()
    {
        var random = new Random(6);
        var sketch = new Sketch(MeshBuilder.Wavy(Extent.Of(At(0, 0)).Grown(200)));
        List<string> queries = [];
        for (int i = 0; i < 25; i++)
        {
            Position centre = random.NextIn(Extent.Of(At(0, 0)).Grown(100));
            Vertex[][] rings = [Ring(Star(centre, 30, i % 2 == 0 ? 1 : -1)), Hole(Star(centre, 5, 1))];
            sketch.Add(rings);
            queries.Add($"SELECT {AreaOf(rings, ring => [.. ring])}, {AreaOf(rings, sketch.Moved)};");
        }

        double[] expected = [.. AsAdmin(string.Concat(queries)).Split('\n', '|').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        IReadOnlyList<AreaChange> areas = sketch.Finish().Areas;
        Assert.Equal(expected, areas.SelectMany(area => (double[])[area.Before, area.After]), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Contains(areas, area => Math.Abs(area.After - area.Before) > 1);

        Vertex[] Star(Position centre, double size, int direction) =>
        [
            .. Enumerable.Range(0, 16).Select(i => new Vertex(
                MeshBuilder.InMillimetres(
                    centre + (new Position(Math.Cos(i * Math.Tau / 16), direction * Math.Sin(i * Math.Tau / 16)) * size * (1 + (random.NextDouble() / 4)))),
                i % 2 == 1 && random.Next(3) > 0 ? VertexKind.ArcMiddle : VertexKind.Next)),
        ];
    }

    /// <summary>Near the origin, where PostGIS finds an arc's centre exactly enough.</summary>
    private static string AreaOf(Vertex[][] rings, Func<IEnumerable<Position>, Position[]> state)
    {
        IEnumerable<string> curves = rings.Select(ring =>
        {
            string[] points =
                [.. state(ring.Select(vertex => vertex.Position)).Select(point => point - At(0, 0)).Select(at => Invariant($"{at.East} {at.North}"))];
            IEnumerable<string> pieces = Enumerable.Range(1, ring.Length - 1).Where(i => ring[i].Kind == VertexKind.Next).Select(i =>
                ring[i - 1].Kind == VertexKind.ArcMiddle ? $"CIRCULARSTRING({points[i - 2]},{points[i - 1]},{points[i]})" : $"({points[i - 1]},{points[i]})");
            return $"COMPOUNDCURVE({string.Join(',', pieces)})";
        });
        return $"ST_Area(ST_CurveToLine('CURVEPOLYGON({string.Join(',', curves)})'::geometry, 1e-7, 1))";
    }
}
