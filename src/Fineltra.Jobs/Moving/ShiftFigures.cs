using System.Numerics;
using Fineltra.Geometry;

namespace Fineltra.Jobs.Moving;

/// <summary>The extent of some points, and the sum and the largest of their shifts, in whole units.</summary>
internal readonly record struct ShiftFigures(Extent Extent, double Sum, double Largest)
{
    /// <summary>Also writes each shift. With a coordinate that is no number the figures mean nothing; such a run is refused.</summary>
    public static ShiftFigures Of(
        ReadOnlySpan<double> east, ReadOnlySpan<double> north, ReadOnlySpan<double> movedEast, ReadOnlySpan<double> movedNorth,
        Position offset, double unit, Span<double> shifts)
    {
        Vector<double> west = new(double.PositiveInfinity), south = west, eastmost = -west, northmost = -west, sums = default, largests = default;
        double perUnit = 1 / unit;
        int done = 0;
        for (; done <= east.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            Vector<double> e = new(east[done..]), n = new(north[done..]);
            Vector<double> toEast = new Vector<double>(movedEast[done..]) - new Vector<double>(offset.East) - e;
            Vector<double> toNorth = new Vector<double>(movedNorth[done..]) - new Vector<double>(offset.North) - n;
            Vector<double> shift = Vector.Round(Vector.SquareRoot((toEast * toEast) + (toNorth * toNorth)) * perUnit);
            shift.CopyTo(shifts[done..]);
            sums += shift;
            largests = Vector.MaxNative(shift, largests);
            (west, eastmost) = (Vector.MinNative(e, west), Vector.MaxNative(e, eastmost));
            (south, northmost) = (Vector.MinNative(n, south), Vector.MaxNative(n, northmost));
        }

        Extent extent = Extent.Empty;
        double sum = Vector.Sum(sums), largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            extent = extent.With(new Extent(west[lane], south[lane], eastmost[lane], northmost[lane]));
            largest = Math.Max(largest, largests[lane]);
        }

        for (; done < east.Length; done++)
        {
            var point = new Position(east[done], north[done]);
            sum += shifts[done] = Math.Round((new Position(movedEast[done], movedNorth[done]) - offset - point).Length * perUnit);
            largest = Math.Max(largest, shifts[done]);
            extent = extent.With(point);
        }

        return new(extent, sum, largest);
    }
}
