namespace Fineltra.Geometry;

/// <summary>A circular arc, given by its start, a point on it, and its end. To go along one or to intersect it, make a <see cref="LinePiece"/>.</summary>
internal static class Arc
{
    /// <summary>Infinite for three points in a line. An arc that ends where it starts is a full circle.</summary>
    public static double Radius(Position start, Position middle, Position end)
    {
        Position first = middle - start, second = end - middle;
        return start == end ? first.Length / 2 : first.Length * second.Length * (end - start).Length / Math.Abs(2 * first.Cross(second));
    }

    public static bool IsClockwise(Position start, Position middle, Position end) => (middle - start).Cross(end - middle) < 0;

    /// <summary>Half the angle by which it turns to the left, which is the turn between its two chords. Three points in a line give 0.</summary>
    public static double HalfSweep(Position start, Position middle, Position end)
    {
        double cross = TwiceTriangleArea(start, middle, end);
        return cross == 0 ? 0 : Math.Atan2(cross, (middle - start).Dot(end - middle));
    }

    /// <summary>The foot on the arc of a point that is close to it. It needs no centre, which a flat arc has far away.</summary>
    public static Position FootOf(Position start, Position middle, Position end, Position point)
    {
        (Position back, Position ahead, Position way) = (start - middle, end - middle, point - middle);
        Position across = (ahead * back.Dot(back)) - (back * ahead.Dot(ahead));
        Position inwards = new(across.North, -across.East);

        // One step of Newton's method on the circle's equation, whose value is 0 on the circle.
        double value = (back.Cross(ahead) * way.Dot(way)) - inwards.Dot(way);
        Position slope = (way * (2 * back.Cross(ahead))) - inwards;
        return point - (slope * (value / slope.Dot(slope)));
    }

    /// <summary>The extent of the arc itself, which may reach beyond its three points.</summary>
    public static Extent ExtentOf(Position start, Position middle, Position end)
    {
        Extent points = Extent.Of(start).With(middle).With(end);
        (double radius, double angle) = ShapeOf(start, middle, end);
        if (angle == 0)
        {
            return points;
        }

        if (start == end)
        {
            return points.With(Extent.Of((start + middle) * 0.5).Grown(radius));
        }

        // Measured from the chord, since the centre of a flat arc is too far away to be exact.
        Position chord = end - start;
        Position foot = start + (chord * 0.5);
        Position bulge = new Position(chord.North, -chord.East) * (angle > 0 ? 1 : -1);
        double half = Math.Abs(angle);
        return points.With(new Extent(
            foot.East - Reach(-bulge.East, bulge.North),
            foot.North - Reach(-bulge.North, bulge.East),
            foot.East + Reach(bulge.East, bulge.North),
            foot.North + Reach(bulge.North, bulge.East)));

        // How far the circle goes beyond the chord's middle in one direction, if it does so within the arc.
        double Reach(double along, double across)
        {
            double turn = Math.Atan2(Math.Abs(across), along);
            return turn < half ? radius * (Versine(half) + (Math.Cos(half) * Versine(turn))) : 0;
        }
    }

    /// <summary>Three points in a line count as two straight segments.</summary>
    public static double Length(Position start, Position middle, Position end)
    {
        ArcShape shape = ShapeOf(start, middle, end);
        return shape.HalfSweep == 0 ? (middle - start).Length + (end - middle).Length : shape.Length;
    }

    /// <summary>
    /// The area between the arc and its chord: positive if it runs counter-clockwise, so it adds to the signed area of a ring of chords.
    /// A full circle has no direction, and counts as counter-clockwise.
    /// </summary>
    public static double SegmentArea(Position start, Position middle, Position end)
    {
        (double radius, double angle) = ShapeOf(start, middle, end);
        double sweep = 2 * angle, square = sweep * sweep;

        // For a small sweep, the series of sweep - sin(sweep) keeps the digits that the difference would lose.
        double excess = square < 0.01
            ? sweep * square / 6 * (1 - (square / 20 * (1 - (square / 42 * (1 - (square / 72))))))
            : sweep - Math.Sin(sweep);
        return radius * radius * excess / 2;
    }

    public static ArcShape ShapeOf(Position start, Position middle, Position end)
    {
        Position first = middle - start, second = end - middle, chord = end - start;
        if (start == end)
        {
            return new(first.Length / 2, Math.PI);
        }

        double cross = Math.Abs(TwiceTriangleArea(start, middle, end));
        return cross > 0 ? new(first.Length * second.Length * chord.Length / (2 * cross), HalfSweep(start, middle, end)) : default;
    }

    /// <summary>Taken over the chord: for a nearly full circle, that short side gives it more exactly than the two long ones do.</summary>
    private static double TwiceTriangleArea(Position start, Position middle, Position end) => (middle - start).Cross(end - start);

    private static double Versine(double angle)
    {
        double sine = Math.Sin(angle / 2);
        return 2 * sine * sine;
    }
}

/// <summary>An arc's radius, and half the angle by which it turns to the left. Both are 0 for points in a line.</summary>
internal readonly record struct ArcShape(double Radius, double HalfSweep)
{
    public double Length => 2 * Math.Abs(HalfSweep) * Radius;
}
