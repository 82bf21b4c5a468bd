namespace Fineltra.Geometry;

/// <summary>The one orientation predicate. It is exact, so no two decisions made with it contradict each other.</summary>
internal static class Orientation
{
    /// <summary>Bounds the rounding error of the determinant, relative to its two products: a little over 3 × 2^-53.</summary>
    private const double ErrorBound = 4e-16;

    /// <summary>1 if the point lies left of the line from a to b (counter-clockwise), -1 if right, 0 if on it.</summary>
    public static int Of(Position a, Position b, Position point)
    {
        double left = (b.East - a.East) * (point.North - a.North), right = (b.North - a.North) * (point.East - a.East);
        double determinant = left - right;
        return Math.Abs(determinant) > ErrorBound * (Math.Abs(left) + Math.Abs(right)) ? (determinant > 0 ? 1 : -1)
            : point == a || point == b ? 0
            : Exactly(a, b, point);
    }

    /// <summary>Sums the six products of the determinant without rounding, as doubles that share no bits, smallest first.</summary>
    private static int Exactly(Position a, Position b, Position c)
    {
        ReadOnlySpan<double> factors = [a.East, b.North, -a.North, b.East, b.East, c.North, -b.North, c.East, c.East, a.North, -c.North, a.East];
        Span<double> sum = stackalloc double[12];
        for (int i = 0; i < factors.Length; i += 2)
        {
            double product = factors[i] * factors[i + 1];
            Add(sum[..(i + 1)], Math.FusedMultiplyAdd(factors[i], factors[i + 1], -product));
            Add(sum[..(i + 2)], product);
        }

        for (int i = sum.Length - 1; i >= 0; i--)
        {
            if (sum[i] != 0)
            {
                return sum[i] > 0 ? 1 : -1;
            }
        }

        return 0;
    }

    /// <summary>Adds a value to the sum whose last element is still free. Each addition leaves its rounding error behind.</summary>
    private static void Add(Span<double> sum, double value)
    {
        for (int i = 0; i < sum.Length - 1; i++)
        {
            double total = value + sum[i], taken = total - value;
            sum[i] = (value - (total - taken)) + (sum[i] - taken);
            value = total;
        }

        sum[^1] = value;
    }
}
