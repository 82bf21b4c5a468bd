using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>A cubic Bézier curve or an arc of an ellipse, as the way from its start for t from 0 to 1, to be measured.</summary>
internal readonly struct SmoothCurve
{
    private const int Panels = 48;

    private readonly Position _first;
    private readonly Position _second;
    private readonly Position _third;

    /// <summary>0 for a Bézier curve, whose three vectors are the coefficients of t, t² and t³.</summary>
    private readonly double _sweep;

    private SmoothCurve(Position first, Position second, Position third, double sweep) => (_first, _second, _third, _sweep) = (first, second, third, sweep);

    public static SmoothCurve Bezier(Position start, Position first, Position second, Position end) =>
        new((first - start) * 3, (second - first - (first - start)) * 3, end - start - ((second - first) * 3), 0);

    /// <summary>From the semi-diameter that ends at the start, its conjugate, and the angle swept from the one towards the other.</summary>
    public static SmoothCurve Elliptic(Position toStart, Position conjugate, double sweep) => new(toStart, conjugate, default, sweep);

    public Position At(double t) => _sweep == 0
        ? (_first + ((_second + (_third * t)) * t)) * t
        : (_first * (Math.Cos(_sweep * t) - 1)) + (_second * Math.Sin(_sweep * t));

    /// <summary>By Gauss's rule of three points in each panel. The area is that towards the chord, positive if counter-clockwise.</summary>
    public Measures Measure(Position start)
    {
        double length = 0, area = 0;
        Extent extent = Extent.Of(default(Position));
        for (int panel = 0; panel < Panels; panel++)
        {
            for (int node = -1; node <= 1; node++)
            {
                double t = (panel + 0.5 + (node * Math.Sqrt(0.15))) / Panels, weight = (node == 0 ? 8.0 : 5.0) / 18 / Panels;
                Position tangent = Tangent(t);
                length += weight * tangent.Length;
                area += weight * At(t).Cross(tangent) / 2;
            }

            extent = extent.With(Farthest(panel, new(1, 0))).With(Farthest(panel, new(0, 1)));
        }

        return new(length, area, extent.Shifted(start));
    }

    private Position Tangent(double t) => _sweep == 0
        ? _first + (((_second * 2) + (_third * (3 * t))) * t)
        : ((_second * Math.Cos(_sweep * t)) - (_first * Math.Sin(_sweep * t))) * _sweep;

    /// <summary>Where it turns back along an axis within a panel, found by halving; or else the panel's start.</summary>
    private Position Farthest(int panel, Position axis)
    {
        double from = (double)panel / Panels, to = (panel + 1.0) / Panels;
        bool rises = Tangent(from).Dot(axis) > 0, turns = rises != Tangent(to).Dot(axis) > 0;
        for (int i = 0; turns && i < 24; i++)
        {
            double middle = (from + to) / 2;
            (from, to) = Tangent(middle).Dot(axis) > 0 == rises ? (middle, to) : (from, middle);
        }

        return At(from);
    }
}

/// <summary>Of a curve or of a whole shape. The area is positive if it runs counter-clockwise.</summary>
internal readonly record struct Measures(double Length, double Area, Extent Extent);
