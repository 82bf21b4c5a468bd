using Fineltra.Geometry;

namespace Fineltra.Transformation;

/// <summary>The numerical solution of AVGR 400.111, section 3.4, as it stands there. The fast path is tested against it.</summary>
internal static class Regulation
{
    /// <summary>Each corner's share: the area that the point forms with the opposite side, over the sum of the three.</summary>
    public static (double A, double B, double C) Weights(Triangle source, Position point)
    {
        double p1 = new Triangle(point, source.B, source.C).Area;
        double p2 = new Triangle(source.A, point, source.C).Area;
        double p3 = new Triangle(source.A, source.B, point).Area;
        return (p1 / (p1 + p2 + p3), p2 / (p1 + p2 + p3), p3 / (p1 + p2 + p3));
    }

    /// <summary>The point plus the weighted mean of the corners' shifts, each of which is target minus source.</summary>
    public static Position Move(Triangle source, Triangle target, Position point)
    {
        (double a, double b, double c) = Weights(source, point);
        return point + (((target.A - source.A) * a) + ((target.B - source.B) * b) + ((target.C - source.C) * c));
    }
}
