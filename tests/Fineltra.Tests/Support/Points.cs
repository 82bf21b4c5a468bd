using Fineltra.Geometry;

namespace Fineltra.Tests.Support;

internal static class Points
{
    public static Position[] Apply(this MeshTransform transform, params IEnumerable<Position> points)
    {
        double[] east = [.. points.Select(point => point.East)], north = [.. points.Select(point => point.North)];
        transform.Apply(east, north);
        return [.. east.Zip(north, (e, n) => new Position(e, n))];
    }

    public static Position NextIn(this Random random, Extent area) =>
        new(area.West + (random.NextDouble() * area.Width), area.South + (random.NextDouble() * area.Height));

    /// <summary>Each coordinate within the tolerance of its counterpart, and at least one to compare.</summary>
    public static void AssertNear(IEnumerable<Position> expected, IEnumerable<Position> actual, double tolerance)
    {
        Position[] wanted = [.. expected], found = [.. actual];
        Assert.NotEmpty(wanted);
        Assert.Equal(wanted.Length, found.Length);
        foreach ((Position a, Position b) in wanted.Zip(found))
        {
            if (!(Math.Abs(a.East - b.East) <= tolerance && Math.Abs(a.North - b.North) <= tolerance))
            {
                Assert.Fail($"Expected {a.East} {a.North}, found {b.East} {b.North}.");
            }
        }
    }
}
