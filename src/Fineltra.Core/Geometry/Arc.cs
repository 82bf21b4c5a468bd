namespace Fineltra.Geometry;

/// <summary>A circular arc, given by its start, a point on it, and its end.</summary>
internal static class Arc
{
    /// <summary>Infinite for three points in a line. An arc that ends where it starts is a full circle.</summary>
    public static double Radius(Position start, Position middle, Position end)
    {
        Position first = middle - start, second = end - middle;
        return start == end ? first.Length / 2 : first.Length * second.Length * (end - start).Length / Math.Abs(2 * first.Cross(second));
    }

    public static bool IsClockwise(Position start, Position middle, Position end) => (middle - start).Cross(end - middle) < 0;
}
