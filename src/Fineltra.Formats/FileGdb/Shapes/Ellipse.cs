using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>An ellipse as it is stored: its centre, the major axis's angle from east in radians, its half length, and minor over major.</summary>
internal readonly record struct Ellipse(Position Centre, double Rotation, double SemiMajor, double Ratio)
{
    private Position Major => new Position(Math.Cos(Rotation), Math.Sin(Rotation)) * SemiMajor;

    private Position Minor => new Position(-Math.Sin(Rotation), Math.Cos(Rotation)) * (SemiMajor * Ratio);

    /// <summary>The arc between two of its points. Its being the minor one decides the direction, unless it is about a half or whole.</summary>
    public SmoothCurve Between(Position start, Position end, bool isCounterClockwise, bool isMinor, bool isComplete)
    {
        double from = AngleOf(start), turn = Math.IEEERemainder(AngleOf(end) - from, Math.Tau), direction = isCounterClockwise ? 1 : -1;
        double sweep = isComplete ? direction * Math.Tau
            : Math.Abs(turn) > Math.PI - 0.01 ? (turn * direction > 0 ? turn : turn + (direction * Math.Tau))
            : isMinor ? turn : turn - Math.CopySign(Math.Tau, turn);
        (double sin, double cos) = Math.SinCos(from);
        return sweep == 0 ? default : SmoothCurve.Elliptic((Major * cos) + (Minor * sin), (Minor * cos) - (Major * sin), sweep);
    }

    /// <summary>Its image under the affine map that takes three points to three others, and whether that map mirrors.</summary>
    public (Ellipse Image, bool IsMirrored) Mapped(ReadOnlySpan<Position> from, ReadOnlySpan<Position> to)
    {
        (Position first, Position second, Position movedFirst, Position movedSecond) = (from[1] - from[0], from[2] - from[0], to[1] - to[0], to[2] - to[0]);
        Position major = Map(Major), minor = Map(Minor);

        // The images of the axes are conjugate diameters. The new axes lie so far on from them.
        (double sin, double cos) = Math.SinCos(Math.Atan2(2 * major.Dot(minor), major.Dot(major) - minor.Dot(minor)) / 2);
        Position axis = (major * cos) + (minor * sin);
        double rotation = Rotation + Math.Atan2(Major.Cross(axis), Major.Dot(axis)), ratio = Math.Min(1, Math.Abs(major.Cross(minor)) / axis.Dot(axis));
        return (new(to[0] + Map(Centre - from[0]), rotation, axis.Length, ratio), major.Cross(minor) < 0);

        Position Map(Position way) => ((movedFirst * way.Cross(second)) + (movedSecond * first.Cross(way))) * (1 / first.Cross(second));
    }

    private double AngleOf(Position point) => Math.Atan2((point - Centre).Dot(Minor) / (Ratio * Ratio), (point - Centre).Dot(Major));
}
