using System.Numerics;
using Fineltra.Geometry;

namespace Fineltra.Transformation;

/// <summary>Tests many points against an extent at once.</summary>
internal static class Bounds
{
    /// <summary>False if any coordinate is not a number.</summary>
    public static bool AllWithin(ReadOnlySpan<double> east, ReadOnlySpan<double> north, Extent extent)
    {
        Vector<double> west = new(extent.West), south = new(extent.South), eastmost = new(extent.East), northmost = new(extent.North);
        int done = 0;
        for (; done <= east.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            Vector<double> e = new(east[done..]), n = new(north[done..]);
            if (!Vector.AllWhereAllBitsSet(Vector.GreaterThanOrEqual(e, west) & Vector.LessThanOrEqual(e, eastmost)
                & Vector.GreaterThanOrEqual(n, south) & Vector.LessThanOrEqual(n, northmost)))
            {
                return false;
            }
        }

        while (done < east.Length && extent.Contains(east[done], north[done]))
        {
            done++;
        }

        return done == east.Length;
    }
}
