namespace Fineltra.Geometry;

/// <summary>Takes a point to <c>Shift + PerEast × east + PerNorth × north</c>.</summary>
internal sealed record AffineMap(Position Shift, Position PerEast, Position PerNorth)
{
    public const double GonPerRadian = 200 / Math.PI;

    public double Determinant => PerEast.Cross(PerNorth);

    /// <summary>In gon, clockwise as azimuths are.</summary>
    public double Rotation => Math.Atan2(PerNorth.East - PerEast.North, PerEast.East + PerNorth.North) * GonPerRadian;

    /// <summary>The most by which the length of any line changes, as a fraction.</summary>
    public double LargestScaleChange
    {
        get
        {
            double mean = new Position(PerEast.East + PerNorth.North, PerEast.North - PerNorth.East).Length / 2;
            double shear = new Position(PerEast.East - PerNorth.North, PerEast.North + PerNorth.East).Length / 2;
            return Math.Abs(mean - 1) + shear;
        }
    }

    public static AffineMap Translation(Position shift) => new(shift, new(1, 0), new(0, 1));

    /// <summary>Turns clockwise and scales about the centre, and then shifts.</summary>
    public static AffineMap Similarity(Position shift, double gon, double ppm, Position centre)
    {
        double scale = 1 + (ppm / 1e6), sin = scale * double.SinPi(gon / 200), cos = scale * double.CosPi(gon / 200);
        var linear = new AffineMap(default, new(cos, -sin), new(sin, cos));
        return linear with { Shift = centre - linear.Apply(centre) + shift };
    }

    public Position Apply(Position point) => Shift + ((PerEast * point.East) + (PerNorth * point.North));

    public Extent Apply(Extent box) => Extent.Of(
        [
            Apply(new Position(box.West, box.South)), Apply(new Position(box.East, box.South)),
            Apply(new Position(box.East, box.North)), Apply(new Position(box.West, box.North)),
        ]);

    public AffineMap Inverted()
    {
        var linear = new AffineMap(
            default, new Position(PerNorth.North, -PerEast.North) * (1 / Determinant), new Position(-PerNorth.East, PerEast.East) * (1 / Determinant));
        return linear with { Shift = linear.Apply(Shift) * -1 };
    }
}
