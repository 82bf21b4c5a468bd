namespace Fineltra.Documents;

/// <summary>Round numbers for scales and axes.</summary>
internal static class RoundSteps
{
    /// <summary>The least of 1, 2 and 5 times a power of ten that is no smaller than a positive value.</summary>
    public static double Coarse(double value) => AtLeast(value, [1, 2, 5]);

    /// <summary>The same with the steps that plan scales have.</summary>
    public static double Fine(double value) => AtLeast(value, [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5]);

    private static double AtLeast(double value, ReadOnlySpan<double> steps)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        foreach (double step in steps)
        {
            if (step * power >= value * (1 - 1e-9))
            {
                return step * power;
            }
        }

        return 10 * power;
    }
}
