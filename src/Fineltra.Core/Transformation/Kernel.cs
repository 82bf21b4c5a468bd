using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fineltra.Geometry;
using Fineltra.Meshes;
using static Fineltra.Transformation.TableMemory;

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

    /// <summary>The steps that a block takes together. The few points that need more walk on alone.</summary>
    private const int Rounds = 3;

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

            GC.KeepAlive(this);
            return points.Outside;
        }
    }

    /// <summary>Moves points as long as they stay in the last triangle, and returns the first that it has not moved.</summary>
    [MethodImpl(Compile.Hot)]
    private static int MoveWithin(SolvedTriangle* triangle, in Points points, int next, int end)
    {
        double* east = points.East, north = points.North, movedEast = points.MovedEast, movedNorth = points.MovedNorth;
        Vector<double> originEast = new(triangle->Origin[0]), originNorth = new(triangle->Origin[1]), margin = new(triangle->Margin);
        Vector<double> uPerEast = new(triangle->PerEast[0]), uPerNorth = new(triangle->PerNorth[0]);
        Vector<double> vPerEast = new(triangle->PerEast[1]), vPerNorth = new(triangle->PerNorth[1]);
        Vector<double> eastAtOrigin = new(triangle->ShiftAtOrigin[0]), eastPerU = new(triangle->ShiftPerU[0]), eastPerV = new(triangle->ShiftPerV[0]);
        Vector<double> northAtOrigin = new(triangle->ShiftAtOrigin[1]), northPerU = new(triangle->ShiftPerU[1]), northPerV = new(triangle->ShiftPerV[1]);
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
            Vector128<double> point = Vector128.Create(east[next], north[next]), weights = triangle->Weights(point);
            if (!(SolvedTriangle.Least(weights) > triangle->Margin))
            {
                break;
            }

            points.Store(next, point + triangle->Shift(weights));
        }

        return next;
    }

    /// <summary>Returns the first point that it has not moved. It stops early if the points are scattered.</summary>
    private int MoveAlongLines(ref Points points, int next, int end)
    {
        for (int changes = 0; changes < MostChanges; changes++)
        {
            next = MoveWithin(_table.Solved + points.Triangle, points, next, end);
            if (next == end)
            {
                break;
            }

            double east = points.East[next], north = points.North[next];
            points.Triangle = _table.Walk(_grid.StartFor(east, north), east, north, MostSteps);
            if (points.Triangle == _table.Nowhere)
            {
                MoveExactly(ref points, next++, new(east, north));
            }
        }

        return next;
    }

    /// <summary>
    /// Moves one block, and tells whether its points followed lines after all. Each stage is a short loop with no call and no branch
    /// in it, and asks for the cache lines of the next, so the processor works on many points at once.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    private bool MoveScattered(ref Points points, int first)
    {
        const int Sampled = 8;
        double* east = points.East + first, north = points.North + first;
        Vector128<double>* read = stackalloc Vector128<double>[Block];
        int* triangles = stackalloc int[Block];
        int* missed = stackalloc int[Block];
        SolvedTriangle* solved = _table.Solved;
        _grid.StartsFor(east, north, Block, (long*)read, triangles, solved);
        int changes = 0;
        for (int i = 0; i < Block; i += Sampled)
        {
            // The next block's points: the processor does not foresee reads that come in bursts.
            Prefetch(east + Block + i);
            Prefetch(north + Block + i);
            changes += triangles[i] != triangles[i + 1] ? Sampled : 0;
        }

        int left = MoveAsStarted(solved, east, north, triangles, points.MovedEast + first, points.MovedNorth + first, read, missed);
        for (int round = 0; round < Rounds && left > 0; round++)
        {
            left = StepOn(solved, read, missed, left, triangles, points.MovedEast + first, points.MovedNorth + first);
        }

        for (int k = 0; k < left; k++)
        {
            int i = missed[k], triangle = _table.Walk(triangles[i], read[i][0], read[i][1], MostSteps);
            if (triangle == _table.Nowhere)
            {
                MoveExactly(ref points, first + i, new(read[i][0], read[i][1]));
            }
            else
            {
                points.Store(first + i, _table.Move(triangle, read[i]));
            }
        }

        points.Triangle = triangles[Block - 1];
        return changes < MostChanges;
    }

    /// <summary>Moves each point as if its start triangle held it, as it mostly does. It keeps the points, and lists those that missed.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    private static int MoveAsStarted(
        SolvedTriangle* solved, double* east, double* north, int* triangles, double* movedEast, double* movedNorth, Vector128<double>* read, int* missed)
    {
        nint left = 0;
        for (nint i = 0; i < Block; i++)
        {
            Vector128<double> point = Vector128.Create(east[i], north[i]);
            read[i] = point;
            missed[left] = (int)i;
            left += MoveOrMiss(solved + triangles[i], point, movedEast + i, movedNorth + i);
        }

        return (int)left;
    }

    /// <summary>Takes each point that missed one triangle further and tries it there. Returns how many have missed again.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    private static int StepOn(SolvedTriangle* solved, Vector128<double>* read, int* missed, nint count, int* triangles, double* movedEast, double* movedNorth)
    {
        for (nint k = 0; k < count; k++)
        {
            nint i = missed[k];
            SolvedTriangle* last = solved + triangles[i];
            SolvedTriangle* next = solved + (triangles[i] = last->Towards(last->Weights(read[i])));
            Prefetch(next);
            Prefetch(&next->ShiftAtOrigin);
        }

        nint left = 0;
        for (nint k = 0; k < count; k++)
        {
            nint i = missed[k];
            missed[left] = (int)i;
            left += MoveOrMiss(solved + triangles[i], read[i], movedEast + i, movedNorth + i);
        }

        return (int)left;
    }

    /// <summary>Always stores a result. Returns 0 if the point is certainly inside, and 1 if that result must be replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveOrMiss(SolvedTriangle* triangle, Vector128<double> point, double* movedEast, double* movedNorth)
    {
        Vector128<double> weights = triangle->Weights(point), moved = point + triangle->Shift(weights);
        (*movedEast, *movedNorth) = (moved.ToScalar(), moved.GetElement(1));
        return SolvedTriangle.Least(weights) > triangle->Margin ? 0 : 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MoveExactly(ref Points points, int index, Position point)
    {
        if (map.Move(point, out Position moved) == Triangulation.None)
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
