using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Fineltra.Geometry;
using Fineltra.Meshes;
using static Fineltra.Transformation.TriangleTable;

namespace Fineltra.Transformation;

/// <summary>
/// The fast path. It only moves a point that is certainly inside a triangle, and hands every other to <see cref="ExactMap"/>, so
/// the way by which a triangle was found changes no bit. Points along lines try the last triangle, a vector at a time. Scattered
/// points walk from a <see cref="StartGrid"/>, a block at a time and without branches.
/// </summary>
internal sealed unsafe class Kernel(ExactMap map)
{
    private const int Block = 256;

    /// <summary>With more changes of triangle than this in a block, the points count as scattered.</summary>
    private const int MostChanges = 24;

    /// <summary>A walk can circle in a mesh that is not Delaunay.</summary>
    private const int MostSteps = 256;

    private readonly TriangleTable _table = map.Table;
    private readonly StartGrid _grid = new(map);

    /// <summary>Moves points, in place or not. It sets the flags of those outside, if there are flags, and returns their number.</summary>
    public int Move(ReadOnlySpan<double> east, ReadOnlySpan<double> north, Span<double> movedEast, Span<double> movedNorth, Span<bool> outside)
    {
        int count = east.Length;
        fixed (double* e = east, n = north[..count], toEast = movedEast[..count], toNorth = movedNorth[..count])
        fixed (bool* flags = outside.IsEmpty ? default : outside[..count])
        {
            var points = new Points { East = e, North = n, MovedEast = toEast, MovedNorth = toNorth, Flags = flags, Triangle = _table.Nowhere };
            bool alongLines = true;
            for (int next = 0; next < count;)
            {
                if (alongLines || count - next < Block)
                {
                    int end = next + Math.Min(Block, count - next);
                    next = MoveAlongLines(ref points, next, end);
                    alongLines = next == end;
                }
                else
                {
                    alongLines = MoveScattered(ref points, next);
                    next += Block;
                }
            }

            GC.KeepAlive(_table);
            return points.Outside;
        }
    }

    /// <summary>Moves points as long as they stay in the last triangle, and returns the first that it has not moved.</summary>
    private static int MoveWithin(Finder* finder, Mover* mover, in Points points, int next, int end)
    {
        double* east = points.East, north = points.North, movedEast = points.MovedEast, movedNorth = points.MovedNorth;
        Vector<double> originEast = new(finder->Origin[0]), originNorth = new(finder->Origin[1]), margin = new(finder->Margin);
        Vector<double> uPerEast = new(finder->PerEast[0]), uPerNorth = new(finder->PerNorth[0]);
        Vector<double> vPerEast = new(finder->PerEast[1]), vPerNorth = new(finder->PerNorth[1]);
        Vector<double> eastAtOrigin = new(mover->AtOrigin[0]), eastPerU = new(mover->PerU[0]), eastPerV = new(mover->PerV[0]);
        Vector<double> northAtOrigin = new(mover->AtOrigin[1]), northPerU = new(mover->PerU[1]), northPerV = new(mover->PerV[1]);
        for (; next <= end - Vector<double>.Count; next += Vector<double>.Count)
        {
            Vector<double> e = Vector.Load(east + next), n = Vector.Load(north + next);
            Vector<double> u = (uPerEast * (e - originEast)) + (uPerNorth * (n - originNorth));
            Vector<double> v = (vPerEast * (e - originEast)) + (vPerNorth * (n - originNorth));
            if (!Vector.GreaterThanAll(Vector.MinNative(Vector.MinNative(u, v), Vector<double>.One - u - v), margin))
            {
                break;
            }

            (e + (eastAtOrigin + ((eastPerU * u) + (eastPerV * v)))).Store(movedEast + next);
            (n + (northAtOrigin + ((northPerU * u) + (northPerV * v)))).Store(movedNorth + next);
        }

        for (; next < end; next++)
        {
            Vector128<double> point = Vector128.Create(east[next], north[next]), weights = finder->Weights(point);
            if (!(Finder.Least(weights, out _) > finder->Margin))
            {
                break;
            }

            points.Store(next, point + mover->Shift(weights));
        }

        return next;
    }

    /// <summary>Returns the first point that it has not moved. It stops early if the points are scattered.</summary>
    private int MoveAlongLines(ref Points points, int next, int end)
    {
        for (int changes = 0; changes < MostChanges; changes++)
        {
            next = MoveWithin(_table.Finders + points.Triangle, _table.Movers + points.Triangle, points, next, end);
            if (next == end)
            {
                break;
            }

            double east = points.East[next], north = points.North[next];
            points.Triangle = _table.Walk(_grid.StartFor(east, north), Vector128.Create(east, north), MostSteps);
            if (points.Triangle == _table.Nowhere)
            {
                MoveExactly(ref points, next++);
            }
        }

        return next;
    }

    /// <summary>Moves one block, and tells whether its points followed lines after all.</summary>
    [SkipLocalsInit]
    private bool MoveScattered(ref Points points, int first)
    {
        double* east = points.East + first, north = points.North + first;
        Vector128<double>* weights = stackalloc Vector128<double>[Block];
        int* triangles = stackalloc int[Block];
        Finder* finders = _table.Finders;
        Mover* movers = _table.Movers;
        int nowhere = _table.Nowhere;
        _grid.StartsFor(east, north, Block, (long*)weights, triangles);

        // Each point that is still searching, and the triangle that it tries next. All take one step a round.
        int* searching = stackalloc int[Block];
        int* tries = stackalloc int[Block];
        for (int i = 0; i < Block; i++)
        {
            searching[i] = i;
            tries[i] = triangles[i];
            Prefetch(finders + triangles[i]);
        }

        for (int left = Block, round = 0; left > 0; round++)
        {
            int still = 0;
            for (int k = 0; k < left; k++)
            {
                int i = searching[k], triangle = tries[k];
                Finder* finder = finders + triangle;
                weights[i] = finder->Weights(Vector128.Create(east[i], north[i]));
                double least = Finder.Least(weights[i], out int corner);
                if (!(Math.Abs(least) > finder->Margin) || round == MostSteps)
                {
                    triangles[i] = nowhere;
                    continue;
                }

                triangles[i] = triangle;
                searching[still] = i;
                tries[still] = finder->Opposite[corner];
                still += least < 0 ? 1 : 0;
            }

            left = still;
        }

        int changes = 0;
        for (int i = 0, last = nowhere; i < Block; i++)
        {
            int triangle = triangles[i];
            changes += triangle != last ? 1 : 0;
            last = triangle;
            if (triangle == nowhere)
            {
                MoveExactly(ref points, first + i);
            }
            else
            {
                points.Store(first + i, Vector128.Create(east[i], north[i]) + movers[triangle].Shift(weights[i]));
            }
        }

        points.Triangle = triangles[Block - 1];
        return changes < MostChanges;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MoveExactly(ref Points points, int index)
    {
        if (map.Move(new(points.East[index], points.North[index]), out Position moved) == Triangulation.None)
        {
            points.Outside++;
            if (points.Flags is not null)
            {
                points.Flags[index] = true;
            }
        }

        points.Store(index, Vector128.Create(moved.East, moved.North));
    }

    /// <summary>One call's points and progress.</summary>
    private struct Points
    {
        public double* East;
        public double* North;
        public double* MovedEast;
        public double* MovedNorth;
        public bool* Flags;
        public int Outside;

        /// <summary>The last point's.</summary>
        public int Triangle;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(int index, Vector128<double> moved)
        {
            MovedEast[index] = moved.ToScalar();
            MovedNorth[index] = moved.GetElement(1);
        }
    }
}
