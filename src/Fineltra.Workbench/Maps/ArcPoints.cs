using Fineltra.Geometry;

namespace Fineltra.Workbench.Maps;

internal static class ArcPoints
{
    /// <summary>The points that draw an arc between its ends, so many steps on each side of its middle.</summary>
    public static IEnumerable<Position> Between(Position start, Position middle, Position end, int steps)
    {
        Position a = start - middle, b = end - middle;
        bool isCircle = start == end;
        Position centre = isCircle ? (start + middle) * 0.5
            : middle + (new Position((b.North * a.Dot(a)) - (a.North * b.Dot(b)), (a.East * b.Dot(b)) - (b.East * a.Dot(a))) * (0.5 / a.Cross(b)));
        if (!((centre - middle).Length < 1000 * (a.Length + b.Length)))
        {
            return [middle];
        }

        double sense = Arc.IsClockwise(start, middle, end) ? -1 : 1;
        return Side(start, middle).Append(middle).Concat(Side(middle, end));

        IEnumerable<Position> Side(Position from, Position to)
        {
            Position spoke = from - centre;
            double angle = sense * ((Math.Atan2(sense * spoke.Cross(to - centre), spoke.Dot(to - centre)) + Math.Tau) % Math.Tau);
            return Enumerable.Range(1, steps - 1).Select(step => Math.SinCos(angle * step / steps))
                .Select(turn => centre + (spoke * turn.Cos) + (new Position(-spoke.North, spoke.East) * turn.Sin));
        }
    }
}
