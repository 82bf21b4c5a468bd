using System.Runtime.CompilerServices;

namespace Fineltra.Geometry;

/// <summary>A rectangle along the axes, its edges included.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public static Extent Empty => new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public bool IsEmpty => !(West <= East);

    public double Width => East - West;

    public double Height => North - South;

    public Position Centre => new((West + East) / 2, (South + North) / 2);

    public static Extent Of(Position point) => new(point.East, point.North, point.East, point.North);

    public static Extent Of(ReadOnlySpan<Position> points)
    {
        Extent extent = Empty;
        foreach (Position point in points)
        {
            extent = extent.With(point);
        }

        return extent;
    }

    public Extent With(Position point) => With(Of(point));

    /// <summary>The smallest extent around both. A side that is not a number is passed over.</summary>
    public Extent With(Extent other) => new(
        other.West < West ? other.West : West,
        other.South < South ? other.South : South,
        other.East > East ? other.East : East,
        other.North > North ? other.North : North);

    public Extent Grown(double margin) => new(West - margin, South - margin, East + margin, North + margin);

    public Extent Shifted(Position shift) => new(West + shift.East, South + shift.North, East + shift.East, North + shift.North);

    public bool Contains(double east, double north) => east >= West && east <= East && north >= South && north <= North;

    public bool Contains(Position point) => Contains(point.East, point.North);

    /// <summary>Whether a number on its own is the east or the north of some point in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasOrdinate(double value) => (value >= West && value <= East) || (value >= South && value <= North);

    public bool Holds(Extent other) => other.IsEmpty || (Contains(other.West, other.South) && Contains(other.East, other.North));

    public bool Meets(Extent other) => other.West <= East && other.East >= West && other.South <= North && other.North >= South;

    public double DistanceTo(Position point) =>
        (point - new Position(Math.Clamp(point.East, West, East), Math.Clamp(point.North, South, North))).Length;

    public override string ToString() => $"{new Position(West, South)} – {new Position(East, North)}";
}
