using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>The placeholders that people type for a position that they do not know, such as 0 0, -9999 -9999 or 9999999.999 999999.999.</summary>
internal static class UnknownPositions
{
    /// <summary>Only with a Swiss mesh, since east is larger than north all over the country. In a local system, 0 0 is a place like any other.</summary>
    public static bool IsPlaceholder(this FormatOptions options, double east, double north) =>
        options.SourceFrame != Frame.Other && options.TargetFrame != Frame.Other
        && (east == north || (IsFiller(east) && IsFiller(north))) && !options.CouldBePosition(east, north);

    /// <summary>Whether it is a placeholder that keeps its bytes. One that the run would refuse is handed over, and so gets that error.</summary>
    public static bool KeepsPlaceholder(this FormatOptions options, double east, double north) =>
        options.IsPlaceholder(east, north) && (options.KeepsOutside || IsNearLV03(east, north));

    /// <summary>Such as 999999 99999, which is not far enough away to be refused. No placeholder is near LV95.</summary>
    private static bool IsNearLV03(double east, double north) => Switzerland.ExtentIn(Frame.LV03).DistanceTo(new(east, north)) <= Switzerland.FarAway;

    /// <summary>0, 1, or only nines before the decimal mark, with either sign.</summary>
    private static bool IsFiller(double value)
    {
        double size = Math.Abs(value), power = 10;
        while (power <= size && power < 1e15)
        {
            power *= 10;
        }

        return size is 0 or 1 || Math.Floor(size) + 1 == power;
    }
}
