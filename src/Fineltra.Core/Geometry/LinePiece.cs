namespace Fineltra.Geometry;

/// <summary>
/// A straight segment or a circular arc between two vertices. It is held by its tangent and curvature, which stay exact for an arc so
/// flat that its centre does not. A place on it is a length from its start.
/// </summary>
internal readonly struct LinePiece
{
    private readonly Position _tangent;

    public LinePiece(Position start, Position end)
    {
        (Start, End, Length) = (start, end, (end - start).Length);
        _tangent = Length > 0 ? (end - start) * (1 / Length) : new(1, 0);
    }

    /// <summary>Three points in a line give a straight piece. A full circle runs counter-clockwise.</summary>
    public LinePiece(Position start, Position middle, Position end)
        : this(start, end)
    {
        ArcShape shape = Arc.ShapeOf(start, middle, end);
        if (shape.Radius == 0)
        {
            return;
        }

        Length = shape.Length;
        if (start == end)
        {
            Position diameter = middle - start;
            _tangent = new Position(diameter.North, -diameter.East) * (1 / diameter.Length);
            Curvature = 1 / shape.Radius;
        }
        else
        {
            // The tangent leaves the chord by half the sweep. The curvature comes from that same angle: one over the radius differs in its
            // last bits, which would show in the sizes of the findings.
            (double sine, double cosine) = Math.SinCos(shape.HalfSweep);
            _tangent = (_tangent * cosine) - (Left * sine);
            Curvature = 2 * sine / (end - start).Length;
        }
    }

    public Position Start { get; }

    public Position End { get; }

    public double Length { get; }

    /// <summary>One over the radius; positive if it turns left.</summary>
    public double Curvature { get; }

    /// <summary>The angle by which it turns to the left.</summary>
    public double Sweep => Curvature * Length;

    /// <summary>A quick box that holds it, with some room to spare. <see cref="Arc.ExtentOf"/> gives the tight one.</summary>
    public Extent Extent => Around(Start, End, Length);

    private Position Left => new(-_tangent.North, _tangent.East);

    public Position At(double along)
    {
        if (Curvature == 0)
        {
            return Start + (_tangent * along);
        }

        (double sine, double cosine) = Math.SinCos(Curvature * along / 2);
        return Start + (((_tangent * cosine) + (Left * sine)) * (2 * sine / Curvature));
    }

    /// <summary>The direction of travel, counter-clockwise from east.</summary>
    public double HeadingAt(double along) => Math.Atan2(_tangent.North, _tangent.East) + (Curvature * along);

    public Extent ExtentBetween(double from, double to) => Around(At(from), At(to), to - from);

    /// <summary>The distance from its whole line or circle; positive on the left.</summary>
    public double Offset(Position point)
    {
        double power = Power(point);
        return Curvature == 0 ? -power : -2 * power / (1 + Math.Sqrt(Math.Max(0, 1 + (2 * Curvature * power))));
    }

    /// <summary>Whether the point's foot lies between the ends.</summary>
    public bool IsBeside(Position point) => Along(point) is >= 0 and double along && along <= Length;

    public double DistanceTo(Position point) => IsBeside(point) ? Math.Abs(Offset(point)) : Math.Min((point - Start).Length, (point - End).Length);

    /// <summary>False only if it misses the box.</summary>
    public bool MayMeet(in Extent box)
    {
        double size = box.Width + box.Height;
        return size > Length || Math.Abs(Offset(box.Centre)) <= size / 2;
    }

    /// <summary>Where the two meet, their ends included with this much slack.</summary>
    public Meeting Meet(in LinePiece other, double slack)
    {
        // With u = 2 tan(curvature × along / 2) / curvature, the other's power along this piece is a u² + b u + c.
        Position slope = ((Start - other.Start) * other.Curvature) - other.Left;
        double c = other.Power(Start);
        double b = slope.Dot(_tangent);
        double a = (c * Curvature * Curvature / 4) + (((Curvature * slope.Dot(Left)) + other.Curvature) / 2);

        // This form of the roots loses no digits where a is small, as it is for flat arcs.
        double q = -(b + Math.CopySign(Math.Sqrt((b * b) - (4 * a * c)), b)) / 2;
        double first = PlaceOf(c / q, other, slack);
        double second = PlaceOf(q / a, other, slack);
        if (double.IsNaN(first))
        {
            return new(double.IsNaN(second) ? 0 : 1, second, second);
        }

        return double.IsNaN(second) ? new(1, first, first) : new(2, first, second);
    }

    /// <summary>The place of the point's foot on the whole line or circle. On a circle it is never negative.</summary>
    public double Along(Position point)
    {
        Position from = point - Start;
        if (Curvature == 0)
        {
            return from.Dot(_tangent);
        }

        double size = Math.Abs(Curvature);
        double angle = Math.Atan2(size * from.Dot(_tangent), 1 - (Curvature * from.Dot(Left)));
        return (angle < 0 ? angle + Math.Tau : angle) / size;
    }

    /// <summary>The place on this piece for a root u of <see cref="Meet"/>. Not a number if it is not on both pieces.</summary>
    private double PlaceOf(double root, in LinePiece other, double slack)
    {
        double along = Curvature == 0 ? root : 2 * Math.Atan(Curvature * root / 2) / Curvature;

        // On a circle, a place behind the start is reached by going once around.
        along += along < -slack && Curvature != 0 ? Math.Tau / Math.Abs(Curvature) : 0;
        bool isOnThis = along >= -slack && along <= Length + slack;
        return isOnThis && other.DistanceTo(At(along)) <= slack ? along : double.NaN;
    }

    /// <summary>The point's power with respect to the circle, times half the curvature: zero on the line or circle, and negative on the left.</summary>
    private double Power(Position point) => (Curvature / 2 * (point - Start).Dot(point - Start)) - Left.Dot(point - Start);

    private Extent Around(Position from, Position to, double length)
    {
        double mostFromChord = Curvature == 0 ? 0 : Math.Min(Math.Abs(Curvature) * length * length / 8, length / 2);
        return Extent.Of(from).With(to).Grown(mostFromChord);
    }
}

/// <summary>The places on a piece at which it meets another: none, one or two.</summary>
internal readonly record struct Meeting(int Count, double First, double Second)
{
    public double Middle => (First + Second) / 2;
}
