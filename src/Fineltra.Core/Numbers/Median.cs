namespace Fineltra.Numbers;

internal static class Median
{
    /// <summary>Of an even number of values, the lower of the two in the middle. Of none, 0.</summary>
    public static double Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[(sorted.Length - 1) / 2];
    }
}
