using System.Runtime.CompilerServices;
using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>A grid on which a format stores coordinates as whole numbers: the value is the origin plus steps over the scale.</summary>
internal sealed record CoordinateGrid(Position Origin, double StepsPerUnit)
{
    /// <summary>The batch's vertices, ascending, that the format stores unrounded: the points that shape a curve.</summary>
    public IReadOnlyList<int> OffGrid { get; init; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Position At(long east, long north) => new((east / StepsPerUnit) + Origin.East, (north / StepsPerUnit) + Origin.North);

    /// <summary>A coordinate that is on the grid already keeps its bits, if it was read by that same formula.</summary>
    public void Snap(Span<double> east, Span<double> north)
    {
        for (int i = 0, start = 0; i <= OffGrid.Count; i++)
        {
            int end = i < OffGrid.Count ? OffGrid[i] : east.Length;
            Snap(east[start..end], Origin.East);
            Snap(north[start..end], Origin.North);
            start = end + 1;
        }
    }

    private void Snap(Span<double> values, double origin)
    {
        foreach (ref double value in values)
        {
            value = (Math.Round((value - origin) * StepsPerUnit, MidpointRounding.AwayFromZero) / StepsPerUnit) + origin;
        }
    }
}
