using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Fineltra.Transformation;

/// <summary>
/// Section 3.4 solved ahead for one triangle. The weights (u, v) of its second and third corner are linear in a point's distance
/// from its first corner, and the shift is linear in the weights. Every path computes them with the same products and sums in
/// the same order, and never with a fused multiply-add, so that all give the same bits on every processor.
/// The first cache line holds all that a search needs, and the second the shift.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 128)]
internal unsafe struct SolvedTriangle
{
    public Vector128<double> Origin;
    public Vector128<double> PerEast;
    public Vector128<double> PerNorth;

    /// <summary>The neighbour across from each corner.</summary>
    public fixed int Opposite[3];

    /// <summary>A weight beyond this has the sign that exact arithmetic would give.</summary>
    public float Margin;

    public Vector128<double> ShiftAtOrigin;
    public Vector128<double> ShiftPerU;
    public Vector128<double> ShiftPerV;

    /// <summary>The least of the three weights. The point is inside if it is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector128<double> weights) =>
        double.MinNative(double.MinNative(weights.ToScalar(), weights.GetElement(1)), 1 - weights.ToScalar() - weights.GetElement(1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector128<double> Weights(Vector128<double> point) => Combine(PerEast, PerNorth, point - Origin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector128<double> Shift(Vector128<double> weights) => ShiftAtOrigin + Combine(ShiftPerU, ShiftPerV, weights);

    /// <summary>The neighbour across from the least weight, found without a branch, which scattered points would mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Towards(Vector128<double> weights)
    {
        double u = weights.ToScalar(), v = weights.GetElement(1);
        return Opposite[(1 - u - v < double.MinNative(u, v) ? 0 : 1) << (v < u ? 1 : 0)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Combine(Vector128<double> first, Vector128<double> second, Vector128<double> factors) =>
        (first * Vector128.Shuffle(factors, Vector128.Create(0L, 0))) + (second * Vector128.Shuffle(factors, Vector128.Create(1L, 1)));
}
