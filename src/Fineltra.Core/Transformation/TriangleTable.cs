using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Transformation;

/// <summary>All triangles of a mesh, solved for one direction.</summary>
internal sealed unsafe class TriangleTable
{
    private readonly TableMemory _memory;

    public TriangleTable(Mesh mesh, MeshSide from, MeshSide to)
    {
        Triangulation triangles = mesh.Triangles;
        Nowhere = triangles.Count;
        _memory = new((Nowhere + 1L) * sizeof(SolvedTriangle));
        Solved = (SolvedTriangle*)_memory.Start;
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            Solve(triangles, triangle, from.TriangleAt(triangle), to.TriangleAt(triangle));
        }

        foreach (int triangle in mesh.Check.HairlineTriangles)
        {
            Solved[triangle].Margin = float.PositiveInfinity;
        }

        Solved[Nowhere] = new() { Margin = float.PositiveInfinity };
        new Span<int>(Solved[Nowhere].Opposite, 3).Fill(Nowhere);
    }

    /// <summary>The index of one more entry, in which no point is ever certain. It stands for all that is not a triangle.</summary>
    public int Nowhere { get; }

    /// <summary>Valid while this object is alive.</summary>
    public SolvedTriangle* Solved { get; }

    /// <summary>
    /// Walks from a triangle towards the point, and returns the triangle that certainly holds it; or <see cref="Nowhere"/> at
    /// the border, near an edge, or after so many steps.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public int Walk(int triangle, double east, double north, int steps)
    {
        // A method with a vector among its parameters is not compiled ahead.
        var point = Vector128.Create(east, north);
        for (; steps > 0; steps--)
        {
            SolvedTriangle* solved = Solved + triangle;
            Vector128<double> weights = solved->Weights(point);
            double least = SolvedTriangle.Least(weights);
            if (!(Math.Abs(least) > solved->Margin))
            {
                break;
            }

            if (least > 0)
            {
                return triangle;
            }

            triangle = solved->Towards(weights);
        }

        return Nowhere;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> Move(int triangle, Vector128<double> point) => point + Solved[triangle].Shift(Solved[triangle].Weights(point));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
        SolvedTriangle* solved = Solved + triangle;
        solved->Origin = Pair(from[first]);
        solved->PerEast = Vector128.Create(v.North, -u.North) / determinant;
        solved->PerNorth = Vector128.Create(-v.East, u.East) / determinant;
        solved->Margin = margin is > 0 and < 1e-3 ? (float)margin : float.PositiveInfinity;
        for (int corner = 0; corner < 3; corner++)
        {
            int twin = triangles.Twins[(3 * triangle) + ((first + corner + 1) % 3)];
            solved->Opposite[corner] = twin == Triangulation.None ? Nowhere : twin / 3;
        }

        solved->ShiftAtOrigin = Pair(to[first] - from[first]);
        solved->ShiftPerU = Pair(to[second] - to[first] - u);
        solved->ShiftPerV = Pair(to[third] - to[first] - v);
    }
}
