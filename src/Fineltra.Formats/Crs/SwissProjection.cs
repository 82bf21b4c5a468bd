using Fineltra.Geometry;

namespace Fineltra.Formats.Crs;

/// <summary>What makes a definition a Swiss one, under whatever name: Bessel's ellipsoid, the oblique cylinder through Bern, and a false origin.</summary>
internal static class SwissProjection
{
    /// <summary>Of the old observatory in Bern, in degrees.</summary>
    public const double Latitude = 46.95240555555556, Longitude = 7.439583333333333;

    /// <summary>About 2 m. Labels round the centre to as few as four decimals.</summary>
    private const double AngleTolerance = 2e-5;

    public static bool IsBessel(double semiMajorAxis) => Math.Abs(semiMajorAxis - 6_377_397.155) < 0.5;

    /// <summary>Hotine's variant A counts from where the central line meets the equator, 10 019 820.591 m to the west of Bern.</summary>
    public static Frame FrameAt(double? falseEast, double? falseNorth) => (falseEast, falseNorth) switch
    {
        (2_600_000 or (> -7_419_821 and < -7_419_820), 1_200_000) => Frame.LV95,
        (600_000 or (> -9_419_821 and < -9_419_820), 200_000) => Frame.LV03,
        _ => Frame.Other,
    };

    /// <summary>A value that is not stated is right.</summary>
    public static bool IsAngle(double? stated, double degrees) => stated is not { } value || Math.Abs(value - degrees) <= AngleTolerance;

    /// <summary>A value that is not stated is right.</summary>
    public static bool IsUnity(double? stated) => stated is not { } value || Math.Abs(value - 1) <= 1e-8;
}
