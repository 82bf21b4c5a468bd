using System.Globalization;

namespace Fineltra.Geometry;

/// <summary>A place in the plane, or the difference of two.</summary>
internal readonly record struct Position(double East, double North)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Position operator +(Position a, Position b) => new(a.East + b.East, a.North + b.North);

    public static Position operator -(Position a, Position b) => new(a.East - b.East, a.North - b.North);

    public static Position operator *(Position a, double factor) => new(a.East * factor, a.North * factor);

    public double Dot(Position other) => (East * other.East) + (North * other.North);

    public double Cross(Position other) => (East * other.North) - (North * other.East);

    /// <summary>West before east, then south before north: an order that does not depend on names or on a file's order.</summary>
    public bool Precedes(Position other) => East < other.East || (East == other.East && North < other.North);

    public override string ToString() => Math.Abs(East) <= 360 && Math.Abs(North) <= 360
        ? string.Create(CultureInfo.InvariantCulture, $"{East:0.000#####} {North:0.000#####}")
        : string.Create(CultureInfo.InvariantCulture, $"{East:F3} {North:F3}");
}
