using Fineltra.Geometry;

namespace Fineltra.Documents;

/// <summary>The ground that a map shows, at a round scale. On paper, a unit is a tenth of a millimetre, from the top left.</summary>
internal sealed class MapFrame
{
    public const int Width = 1700;
    public const int UnitsPerMetre = 10_000;

    private const int LeastHeight = 800, MostHeight = 1600;

    private MapFrame(Extent shown, Unit unit)
    {
        shown = shown.Grown(Math.Max(SizeOf(shown) * 0.02, 10_000 * unit.Millimetre));

        GroundPerUnit = RoundSteps.Fine(Math.Max(shown.Width / Width, shown.Height / MostHeight));
        Height = (int)Math.Clamp((shown.Height / GroundPerUnit) + 60, LeastHeight, MostHeight);
        Position half = new Position(Width, Height) * (GroundPerUnit / 2);
        Extent = Extent.Of(shown.Centre - half).With(shown.Centre + half);
    }

    public int Height { get; }

    public double GroundPerUnit { get; }

    public Extent Extent { get; }

    /// <summary>A few points that lie far from the rest are left out, if the rest is then shown so many times larger.</summary>
    public static MapFrame Around(ShiftSample points, Unit unit, double leastGain)
    {
        (double[] east, double[] north) = Sorted(points);
        int few = east.Length / 25;
        var most = new Extent(east[few], north[few], east[^(few + 1)], north[^(few + 1)]);
        Extent near = Within(points, most.Grown(SizeOf(most) / 8));
        return new(SizeOf(points.Extent) > leastGain * SizeOf(near) ? near : points.Extent, unit);
    }

    /// <summary>A closer frame, if half of the points crowd in a small part of this one: a cadastre comes with its canton's boundary.</summary>
    public MapFrame? Detail(ShiftSample points, Unit unit)
    {
        const int LeastPoints = 20, LeastGain = 3;
        (double[] east, double[] north) = Sorted(points);
        var middle = new Position(east[east.Length / 2], north[north.Length / 2]);
        double radius = points.Kept.Select(each => (each.At - middle).Length).Order().ElementAt(east.Length / 2);
        var detail = new MapFrame(Within(points, Extent.Of(middle).Grown(3 * radius)), unit);
        return points.Count >= LeastPoints && GroundPerUnit >= LeastGain * detail.GroundPerUnit ? detail : null;
    }

    public Position OnPaper(Position point) => new Position(point.East - Extent.West, Extent.North - point.North) * (1 / GroundPerUnit);

    private static (double[] East, double[] North) Sorted(ShiftSample points) =>
        ([.. points.Kept.Select(each => each.At.East).Order()], [.. points.Kept.Select(each => each.At.North).Order()]);

    private static Extent Within(ShiftSample points, Extent reach) => Extent.Of([.. points.Kept.Select(each => each.At).Where(reach.Contains)]);

    private static double SizeOf(Extent extent) => Math.Max(extent.Width, extent.Height);
}
