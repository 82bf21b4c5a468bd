namespace Fineltra.Geometry;

/// <summary>What a triangle's affine map does to shapes, in the terms of swisstopo's FINELTRA manual, where X is north.</summary>
internal sealed class Distortion
{
    private const double CcPerRadian = 10_000 * AffineMap.GonPerRadian;

    private readonly double _omega;
    private readonly double _r;
    private readonly double _s;
    private readonly double _t;

    public Distortion(Triangle source, Triangle target)
    {
        Position u = source.B - source.A, v = source.C - source.A, toU = target.B - target.A, toV = target.C - target.A;
        Position perEast = ((toU * v.North) - (toV * u.North)) * (1 / u.Cross(v)), perNorth = ((toV * u.East) - (toU * v.East)) * (1 / u.Cross(v));
        (A1, A2, B1, B2) = (perNorth.North, perEast.North, perNorth.East, perEast.East);
        _omega = Math.Atan2(A2 - B1, A1 + B2);
        (double sin, double cos) = Math.SinCos(_omega);
        (_r, _s, _t) = ((A1 * cos) - (B1 * sin), (A1 * sin) + (B1 * cos), (A2 * sin) + (B2 * cos));
    }

    /// <summary>X' = a0 + a1·X + a2·Y, and Y' = b0 + b1·X + b2·Y.</summary>
    public double A1 { get; }

    public double A2 { get; }

    public double B1 { get; }

    public double B2 { get; }

    /// <summary>The largest scale in any direction.</summary>
    public double MajorAxis => ((_r + _t) / 2) + Gamma;

    public double MinorAxis => ((_r + _t) / 2) - Gamma;

    /// <summary>The azimuth of the major axis, from 0 to 200.</summary>
    public double AzimuthGon => ((Math.Atan2(2 * _s, _r - _t) / 2 * AffineMap.GonPerRadian) + 200) % 200;

    public double RotationCc => _omega * CcPerRadian;

    public double DilatationPpm => (((_r + _t) / 2) - 1) * 1e6;

    public double ShearTauPpm => (_r - _t) / 2 * 1e6;

    public double ShearNuPpm => _s * 1e6;

    public double TotalShearPpm => Gamma * 1e6;

    /// <summary>The most by which a direction turns, beyond the rotation.</summary>
    public double DirectionCc => Math.Asin(Math.Min(1, 2 * Gamma / (_r + _t))) * CcPerRadian;

    /// <summary>The most by which the length of any line changes, as a fraction.</summary>
    public double LargestScaleChange => Math.Max(MajorAxis - 1, 1 - MinorAxis);

    private double Gamma => double.Hypot((_r - _t) / 2, _s);
}
