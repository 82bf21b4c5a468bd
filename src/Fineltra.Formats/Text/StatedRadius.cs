using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Formats.Text;

/// <summary>
/// The radius that a file states beside an arc's three points. It overrules them (INTERLIS 2.4 reference manual, on polylines), and
/// for a flat arc it can be far from the radius through the rounded points. So it is not computed anew: its curvature changes by
/// as much as that of the three points, which keeps the middle point as close to the stated arc as it was. Near a half circle, half a
/// millimetre in the radius moves the arc by centimetres, so the radius gets as many decimals as the arc needs.
/// </summary>
internal static class StatedRadius
{
    /// <summary>The error of a difference of doubles, relative to their size.</summary>
    private const double Noise = 2e-15;

    private const double Millimetre = 0.001;

    /// <summary>The new radius, with the batch's decimals or more; null where the old one stays.</summary>
    public static double? Follow(CoordinateBatch batch, int middle, double stated, bool signed)
    {
        (Position Start, Position Middle, Position End) old = (Read(middle - 1), Read(middle), Read(middle + 1));
        (Position Start, Position Middle, Position End) moved = (Moved(middle - 1), Moved(middle), Moved(middle + 1));
        Position shift = moved.Start - old.Start;
        double deformation = Math.Max((moved.Middle - old.Middle - shift).Length, (moved.End - old.End - shift).Length);
        double before = Curvature(old), after = Curvature(moved);
        double noise = Noise * Math.Max(old.Start.Length, moved.Start.Length);

        // Three points in a line have no radius, and some writers put 0 for none.
        if (deformation <= noise || stated == 0 || !double.IsFinite(after) || IsStraight(moved, noise))
        {
            return null;
        }

        double curvature = after + Math.CopySign(1 / stated, before) - before;
        Position gap = GapOf(old, Math.Abs(stated));
        if (IsStraight(old, noise) || !(curvature * after > 0))
        {
            (curvature, gap) = (after, default);
        }

        // A gap that comes from rounding the radius or the points is closed. A wider one is the file's own, and stays.
        int decimals = batch.Decimals.GetValueOrDefault();
        double unit = Math.Min(Millimetre, 1 / Rounding.PowersOfTen[decimals]);
        bool isRounding = gap.Length <= Millimetre || Math.Abs(Math.Abs(stated) - Math.Abs(1 / before)) <= 2 * Millimetre;
        double allowed = Math.Clamp(gap.Length, unit, Millimetre) + (isRounding ? 0 : gap.Length);

        // Rounding the differences takes away the error that large coordinates have as doubles.
        (Position Start, Position Middle, Position End) local = (default, FromStart(moved.Middle), FromStart(moved.End));
        double exact = Arc.Radius(local.Start, isRounding ? local.Middle : local.Middle + gap, local.End);
        double? fitting = Fitting(local, 1 / Math.Abs(curvature), allowed - noise, decimals);

        // Decimals that have to be added leave a margin, for readers that compute with less care.
        for (int more = decimals; fitting is null && HasRoomAfter(more - 1, exact); more++)
        {
            fitting = Fitting(local, exact, allowed - (unit / 2), more);
        }

        double radius = fitting ?? Rounding.Round(1 / Math.Abs(after), decimals);

        // Many writers leave the sign out. It turns with the arc only where it was right before.
        bool turns = signed && before * after < 0 && before * stated > 0;
        return Math.CopySign(radius, turns ? -stated : stated);

        Position FromStart(Position point) =>
            new(Rounding.Round(point.East - moved.Start.East, decimals), Rounding.Round(point.North - moved.Start.North, decimals));

        Position Read(int vertex) => new(batch.East[vertex], batch.North[vertex]);

        Position Moved(int vertex) => new(batch.MovedEast[vertex], batch.MovedNorth[vertex]);
    }

    /// <summary>The fewest decimals, and at least the batch's, that spell a radius of <see cref="Follow"/>.</summary>
    public static int DecimalsOf(double radius, CoordinateBatch batch)
    {
        int decimals = batch.Decimals.GetValueOrDefault();
        while (HasRoomAfter(decimals, radius) && Rounding.Round(radius, decimals) != radius)
        {
            decimals++;
        }

        return decimals;
    }

    private static bool HasRoomAfter(int decimals, double radius) =>
        decimals < Rounding.MostDecimals && Math.Abs(radius) * Rounding.PowersOfTen[decimals + 1] < Rounding.MostUnits;

    /// <summary>The rounded radius, if the arc that it rules passes near enough to the middle point.</summary>
    private static double? Fitting((Position Start, Position Middle, Position End) arc, double radius, double allowed, int decimals)
    {
        // Rounding must not leave a half circle too short to join its ends.
        double scale = Rounding.PowersOfTen[decimals], least = Math.Ceiling((arc.End - arc.Start).Length / 2 * (1 - Noise) * scale) / scale;
        double rounded = Rounding.Round(Math.Max(radius, least), decimals);
        return GapOf(arc, rounded).Length <= allowed ? rounded : null;
    }

    /// <summary>The way from the middle point to the arc that the ends and the radius rule. Of the two such circles, the nearer is meant.</summary>
    private static Position GapOf((Position Start, Position Middle, Position End) arc, double radius)
    {
        Position half = (arc.End - arc.Start) * 0.5, middle = arc.Middle - arc.Start - half;
        Position across = half == default ? middle : new(half.North, -half.East);
        radius = Math.Max(radius, half.Length);
        Position centre = across * (Math.Sqrt((radius - half.Length) * (radius + half.Length)) / across.Length);
        Position one = GapTo(middle - centre), other = GapTo(middle + centre);
        return other.Length < one.Length ? other : one;

        Position GapTo(Position spoke) => spoke * ((radius / spoke.Length) - 1);
    }

    /// <summary>Positive for a clockwise arc.</summary>
    private static double Curvature((Position Start, Position Middle, Position End) arc) =>
        (Arc.IsClockwise(arc.Start, arc.Middle, arc.End) ? 1 : -1) / Arc.Radius(arc.Start, arc.Middle, arc.End);

    private static bool IsStraight((Position Start, Position Middle, Position End) arc, double noise) =>
        Math.Abs((arc.Middle - arc.Start).Cross(arc.End - arc.Start)) < noise * (arc.End - arc.Start).Length;
}
