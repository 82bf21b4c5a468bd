using Fineltra.Geometry;
using Fineltra.Tests.Support;

namespace Fineltra.Benchmarks;

/// <summary>Endless, repeatable points in LV03, in whole millimetres.</summary>
internal static class MadePoints
{
    /// <summary>Evenly over the box around Switzerland, in no order.</summary>
    public static IEnumerable<Position> Scattered()
    {
        for (var random = new Random(2); ;)
        {
            yield return MeshBuilder.InMillimetres(Somewhere(random, Bench.Country));
        }
    }

    /// <summary>As many in each triangle, in no order: the hardest case for a cache.</summary>
    public static IEnumerable<Position> InEveryTriangle(Mesh mesh)
    {
        for (var random = new Random(3); ;)
        {
            Triangle triangle = mesh.Triangles.Source.TriangleAt(random.Next(mesh.TriangleCount));
            Position onSide = triangle.A + ((triangle.B - triangle.A) * random.NextDouble());
            yield return triangle.C + ((onSide - triangle.C) * Math.Sqrt(random.NextDouble()));
        }
    }

    /// <summary>Gently winding lines of so many vertices, in steps of 8 m, that start anywhere.</summary>
    public static IEnumerable<Position> AlongLines(int vertices)
    {
        for (var random = new Random(4); ;)
        {
            Position point = Somewhere(random, Bench.Country.Grown(-8 * vertices));
            double heading = random.NextDouble() * Math.Tau;
            for (int i = 0; i < vertices; i++)
            {
                yield return MeshBuilder.InMillimetres(point);
                heading += (random.NextDouble() - 0.5) / 2;
                point += new Position(Math.Sin(heading), Math.Cos(heading)) * 8;
            }
        }
    }

    private static Position Somewhere(Random random, Extent area) =>
        new(area.West + (random.NextDouble() * area.Width), area.South + (random.NextDouble() * area.Height));
}
