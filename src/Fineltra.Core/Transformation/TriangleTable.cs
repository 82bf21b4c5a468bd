using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Transformation;

/// <summary>
/// Section 3.4 solved ahead for each triangle. The weights (u, v) of its second and third corner are linear in a point's distance
/// from its first corner, and the shift is linear in the weights. Every path computes them with the same products and sums in
/// the same order, and never with a fused multiply-add, so that all give the same bits on every processor.
/// </summary>
internal sealed unsafe class TriangleTable
{
    private const int CacheLine = 64;

    /// <summary>Pinned, and kept alive by this object.</summary>
    private readonly byte[] _memory;

    public TriangleTable(Mesh mesh, MeshSide from, MeshSide to)
    {
        Triangulation triangles = mesh.Triangles;
        Nowhere = triangles.Count;
        _memory = GC.AllocateUninitializedArray<byte>(checked((Nowhere + 2) * (sizeof(Finder) + sizeof(Mover))), pinned: true);
        Finders = (Finder*)(((nint)Unsafe.AsPointer(ref _memory[0]) + CacheLine - 1) & -CacheLine);
        Movers = (Mover*)(Finders + Nowhere + 1);
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            Solve(triangles, triangle, from.TriangleAt(triangle), to.TriangleAt(triangle));
        }

        foreach (int triangle in mesh.Check.HairlineTriangles)
        {
            Finders[triangle].Margin = float.PositiveInfinity;
        }

        Finders[Nowhere] = new() { Margin = float.PositiveInfinity };
        Movers[Nowhere] = default;
    }

    /// <summary>The index of one more entry, in which no point is ever certain. It stands for all that is not a triangle.</summary>
    public int Nowhere { get; }

    /// <summary>Valid while this object is alive.</summary>
    public Finder* Finders { get; }

    /// <summary>Valid while this object is alive.</summary>
    public Mover* Movers { get; }

    /// <summary>
    /// Walks from a triangle towards the point, and returns the triangle that certainly holds it; or <see cref="Nowhere"/> at
    /// the border, near an edge, or after so many steps.
    /// </summary>
    public int Walk(int triangle, Vector128<double> point, int steps)
    {
        for (; steps > 0; steps--)
        {
            Finder* finder = Finders + triangle;
            double least = Finder.Least(finder->Weights(point), out int corner);
            if (!(Math.Abs(least) > finder->Margin))
            {
                break;
            }

            if (least > 0)
            {
                return triangle;
            }

            triangle = finder->Opposite[corner];
        }

        return Nowhere;
    }

    public Vector128<double> Move(int triangle, Vector128<double> point) => point + Movers[triangle].Shift(Finders[triangle].Weights(point));

    private static Vector128<double> Pair(Position position) => Vector128.Create(position.East, position.North);

    private void Solve(Triangulation triangles, int triangle, Triangle from, Triangle to)
    {
        // Start from the same corner whatever the file's order, and whichever side was called the source.
        int first = from.B.Precedes(from.A) ? 1 : 0;
        first = from.C.Precedes(from[first]) ? 2 : first;
        int second = (first + 1) % 3, third = (first + 2) % 3;
        Position u = from[second] - from[first], v = from[third] - from[first];
        double determinant = u.Cross(v);

        // The rounding error of a weight is a few times 2^-53 times this ratio of length to width.
        double margin = 1e-14 * from.LongestSide * from.LongestSide / determinant;
        Finder* finder = Finders + triangle;
        finder->Origin = Pair(from[first]);
        finder->PerEast = Vector128.Create(v.North, -u.North) / determinant;
        finder->PerNorth = Vector128.Create(-v.East, u.East) / determinant;
        finder->Margin = margin is > 0 and < 1e-3 ? (float)margin : float.PositiveInfinity;
        for (int corner = 0; corner < 3; corner++)
        {
            int twin = triangles.Twins[(3 * triangle) + ((first + corner + 1) % 3)];
            finder->Opposite[corner] = twin == Triangulation.None ? Nowhere : twin / 3;
        }

        Movers[triangle] = new()
        {
            AtOrigin = Pair(to[first] - from[first]),
            PerU = Pair(to[second] - to[first] - u),
            PerV = Pair(to[third] - to[first] - v),
        };
    }

    /// <summary>All that the search needs of a triangle, in one cache line.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Finder
    {
        public Vector128<double> Origin;
        public Vector128<double> PerEast;
        public Vector128<double> PerNorth;

        /// <summary>The neighbour across from each corner.</summary>
        public fixed int Opposite[3];

        /// <summary>A weight beyond this has the sign that exact arithmetic would give.</summary>
        public float Margin;

        /// <summary>The least of the three weights, and its corner. The point is inside if it is positive.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Least(Vector128<double> weights, out int corner)
        {
            double u = weights.ToScalar(), v = weights.GetElement(1), rest = 1 - u - v;
            double lesser = double.MinNative(u, v);

            // Without a branch, which scattered points would mispredict.
            corner = (rest < lesser ? 0 : 1) << (v < u ? 1 : 0);
            return double.MinNative(lesser, rest);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector128<double> Weights(Vector128<double> point) => Combine(PerEast, PerNorth, point - Origin);
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Mover
    {
        public Vector128<double> AtOrigin;
        public Vector128<double> PerU;
        public Vector128<double> PerV;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector128<double> Shift(Vector128<double> weights) => AtOrigin + Combine(PerU, PerV, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Combine(Vector128<double> first, Vector128<double> second, Vector128<double> factors) =>
        (first * Vector128.Shuffle(factors, Vector128.Create(0L, 0))) + (second * Vector128.Shuffle(factors, Vector128.Create(1L, 1)));
}
