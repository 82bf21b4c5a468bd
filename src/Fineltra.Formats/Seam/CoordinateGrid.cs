using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>A grid on which a format stores coordinates as whole numbers: the value is the origin plus steps over the scale.</summary>
internal sealed record CoordinateGrid(Position Origin, double StepsPerUnit)
{
    /// <summary>A coordinate that is on the grid already keeps its bits, if it was read by that same formula.</summary>
    public void Snap(Span<double> east, Span<double> north)
    {
        Snap(east, Origin.East);
        Snap(north, Origin.North);
    }

    private void Snap(Span<double> values, double origin)
    {
        foreach (ref double value in values)
        {
            value = (Math.Round((value - origin) * StepsPerUnit, MidpointRounding.AwayFromZero) / StepsPerUnit) + origin;
        }
    }
}
