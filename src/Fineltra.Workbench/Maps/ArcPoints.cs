using Fineltra.Geometry;

namespace Fineltra.Workbench.Maps;

internal static class ArcPoints
{
    /// <summary>An arc whose radius is so many times its length is drawn through its three points alone.</summary>
    private const int Flat = 1000;

    /// <summary>The points that draw an arc between its ends, so many steps on each side of its middle.</summary>
    public static IEnumerable<Position> Between(Position start, Position middle, Position end, int steps)
    {
        var arc = new LinePiece(start, middle, end);
        if (Math.Abs(arc.Sweep) <= 1.0 / Flat)
        {
            return [middle];
        }

        double toMiddle = arc.Along(middle);
        return [.. Side(0, toMiddle), middle, .. Side(toMiddle, arc.Length)];

        IEnumerable<Position> Side(double from, double to) => Enumerable.Range(1, steps - 1).Select(step => arc.At(from + ((to - from) * step / steps)));
    }
}
