namespace Fineltra.Cadastre.Findings;

/// <summary>The thresholds of the findings, in the mesh's unit.</summary>
internal readonly record struct Tolerances(double Millimetre)
{
    /// <summary>Rounding to millimetres puts a point 0.71 mm off, and a line as much. What is this near a line is on it.</summary>
    public double Noise => 1.5 * Millimetre;

    /// <summary>The overlap that the cadastral model DMAV allows. A gap or an overlap counts beyond it.</summary>
    public double Allowed => 2 * Millimetre;

    /// <summary>The overlap of arcs that the cadastral model DM01 allows.</summary>
    public double AllowedInDm01 => 50 * Millimetre;

    /// <summary>A piece that stays this near the true image of its course is not looked at.</summary>
    public double Bend => 0.5 * Millimetre;

    /// <summary>Well above the noise of the arithmetic, and well below any survey.</summary>
    public double Hair => 0.01 * Millimetre;

    /// <summary>Whether the mesh itself, before any rounding, has widened a gap or an overlap.</summary>
    public bool HasGrown(double before, double unrounded) => unrounded - before > Millimetre + Hair;
}
