namespace Fineltra.Geometry;

internal readonly record struct Segment(Position From, Position To)
{
    /// <summary>Where the point of the segment nearest to the given one lies: 0 at its start, 1 at its end.</summary>
    public double Nearest(Position point) => Math.Clamp((point - From).Dot(To - From) / (To - From).Dot(To - From), 0, 1);

    public double DistanceTo(Position point) => (point - From - ((To - From) * Nearest(point))).Length;
}
