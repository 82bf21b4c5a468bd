using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>A grid on which a format stores coordinates as whole numbers: the value is the origin plus steps over the scale.</summary>
internal sealed record CoordinateGrid(Position Origin, double StepsPerUnit)
{
    /// <summary>Where north has a scale of its own, <see cref="StepsPerUnit"/> is that of east.</summary>
    public double NorthStepsPerUnit { get; init; } = StepsPerUnit;

    /// <summary>The batch's vertices, ascending, that the format stores unrounded: the points that shape a curve.</summary>
    public IReadOnlyList<int> OffGrid { get; init; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Position At(long east, long north) => new((east / StepsPerUnit) + Origin.East, (north / NorthStepsPerUnit) + Origin.North);

    /// <summary>A coordinate that is on the grid already keeps its bits, if it was read by that same formula.</summary>
    public void Snap(Span<double> east, Span<double> north)
    {
        for (int i = 0, start = 0; i <= OffGrid.Count; i++)
        {
            int end = i < OffGrid.Count ? OffGrid[i] : east.Length;
            Snap(east[start..end], Origin.East, StepsPerUnit);
            Snap(north[start..end], Origin.North, NorthStepsPerUnit);
            start = end + 1;
        }
    }

    private static void Snap(Span<double> values, double origin, double stepsPerUnit)
    {
        Vector<double> origins = new(origin), scales = new(stepsPerUnit), nearlyHalf = new(Math.BitDecrement(0.5));
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref Vector<double> vector in vectors)
        {
            Vector<double> steps = (vector - origins) * scales, size = Vector.Abs(steps);
            vector = ((Vector.Floor(size + nearlyHalf) | (steps ^ size)) / scales) + origins;
        }

        foreach (ref double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            value = (Math.Round((value - origin) * stepsPerUnit, MidpointRounding.AwayFromZero) / stepsPerUnit) + origin;
        }
    }
}
