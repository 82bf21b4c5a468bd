using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Formats.Text;

/// <summary>
/// The radius that a file states beside an arc's three points. It overrules them (INTERLIS 2.4 reference manual, on polylines), and
/// for a flat arc it can be far from the radius through the rounded points. So it is not computed anew: its curvature changes by
/// as much as that of the three points, which keeps the middle point as close to the stated arc as it was.
/// </summary>
internal static class StatedRadius
{
    /// <summary>The error of a difference of doubles, relative to their size.</summary>
    private const double Noise = 2e-15;

    /// <summary>The new radius, rounded as the batch is; null where the old one stays.</summary>
    public static double? Follow(CoordinateBatch batch, int middle, double stated, bool signed)
    {
        (Position Start, Position Middle, Position End) old = (Read(middle - 1), Read(middle), Read(middle + 1));
        (Position Start, Position Middle, Position End) moved = (Moved(middle - 1), Moved(middle), Moved(middle + 1));
        Position shift = moved.Start - old.Start;
        double deformation = Math.Max((moved.Middle - old.Middle - shift).Length, (moved.End - old.End - shift).Length);
        double before = Curvature(old), after = Curvature(moved);
        double chord = (moved.End - moved.Start).Length, noise = Noise * Math.Max(old.Start.Length, moved.Start.Length);

        // Three points in a line have no radius, and some writers put 0 for none.
        if (deformation <= noise || stated == 0 || !double.IsFinite(after) || IsStraight(moved, noise))
        {
            return null;
        }

        double curvature = after + Math.CopySign(1 / stated, before) - before;
        if (IsStraight(old, noise) || !(curvature * after > 0))
        {
            curvature = after;
        }

        // Rounding must not leave a half circle too short to join its ends.
        int decimals = batch.Decimals.GetValueOrDefault();
        double scale = Rounding.PowersOfTen[decimals];
        double least = Math.Ceiling(((chord / 2) - noise) * scale) / scale;
        double radius = Rounding.Round(Math.Max(1 / Math.Abs(curvature), least), decimals);

        // Many writers leave the sign out. It turns with the arc only where it was right before.
        bool turns = signed && before * after < 0 && before * stated > 0;
        return Math.CopySign(radius, turns ? -stated : stated);

        Position Read(int vertex) => new(batch.East[vertex], batch.North[vertex]);

        Position Moved(int vertex) => new(batch.MovedEast[vertex], batch.MovedNorth[vertex]);
    }

    /// <summary>Positive for a clockwise arc.</summary>
    private static double Curvature((Position Start, Position Middle, Position End) arc) =>
        (Arc.IsClockwise(arc.Start, arc.Middle, arc.End) ? 1 : -1) / Arc.Radius(arc.Start, arc.Middle, arc.End);

    private static bool IsStraight((Position Start, Position Middle, Position End) arc, double noise) =>
        Math.Abs((arc.Middle - arc.Start).Cross(arc.End - arc.Start)) < noise * (arc.End - arc.Start).Length;
}
