using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Transformation;

namespace Fineltra.Jobs.Moving;

/// <summary>Moves the positions of a raster's pixels through the whole chain, or back. Nothing is rounded or counted.</summary>
internal class ChainWarp(Chain chain) : Warp
{
    public override void Move(Span<double> east, Span<double> north, Span<Coverage> coverage)
    {
        using var scratch = new RentedNumbers(east.Length);
        Span<bool> outside = MemoryMarshal.Cast<double, bool>(scratch.Numbers)[..east.Length];
        coverage.Clear();
        Apply(chain.First, east, north);
        foreach (ChainStep step in chain.Steps)
        {
            MeshTransform transform = step.Transform;
            MoveBy(transform, east, north, outside);
            for (int i = 0; i < east.Length; i++)
            {
                coverage[i] |= outside[i] ? CoverageOutside(transform, new(east[i], north[i])) : Coverage.Inside;
            }
        }

        Apply(chain.Last, east, north);
    }

    public override void MoveBack(Span<double> east, Span<double> north)
    {
        Apply(chain.Last?.Inverted(), east, north);
        Undo(chain.Steps.Count, east, north);
    }

    public override List<Position> Kinks(Position[] polygon)
    {
        List<Position> kinks = [.. polygon];
        Position[] corners = Array.ConvertAll(polygon, chain.AtFirstMesh);
        List<Segment> lines = [.. corners.Select((corner, i) => new Segment(corner, corners[(i + 1) % corners.Length]))];
        Extent area = Extent.Of(corners);
        for (int step = 0; step < chain.Steps.Count; step++)
        {
            var creases = new Creases(chain.Steps[step].Transform, area);
            lines = creases.Cut(lines);
            (double[] east, double[] north) = Apart(creases.PointsOn(lines));
            Undo(step, east, north);
            kinks.AddRange(east.Zip(north, (e, n) => new Position(e, n)).Where(kink => double.IsFinite(kink.East)));
            if (step + 1 < chain.Steps.Count)
            {
                (lines, area) = creases.Moved(lines);
            }
        }

        return kinks;
    }

    /// <summary>Moves points in place by one mesh, and flags those outside it.</summary>
    protected virtual void MoveBy(MeshTransform transform, Span<double> east, Span<double> north, Span<bool> outside) =>
        transform.Move(east, north, east, north, outside);

    private static Coverage CoverageOutside(MeshTransform transform, Position moved) =>
        transform.Judge(moved - transform.Map.Offset) == Refusal.None ? Coverage.None : Coverage.Refused;

    private static (double[] East, double[] North) Apart(List<Position> points) =>
        ([.. points.Select(point => point.East)], [.. points.Select(point => point.North)]);

    private static void Apply(AffineMap? map, Span<double> east, Span<double> north)
    {
        if (map is not null)
        {
            Chain.Apply(map, east, north, east, north);
        }
    }

    /// <summary>Takes points back through the first so many meshes, and the map ahead of them.</summary>
    private void Undo(int steps, Span<double> east, Span<double> north)
    {
        using var scratch = new RentedNumbers(east.Length);
        Span<bool> outside = MemoryMarshal.Cast<double, bool>(scratch.Numbers)[..east.Length];
        for (int step = steps - 1; step >= 0; step--)
        {
            MeshTransform transform = chain.Steps[step].Transform;
            MoveBy(transform.Inverse, east, north, outside);
            int firstOutside = transform.Mesh.Check.BorderIsAtRest ? -1 : outside.IndexOf(true);
            for (int i = firstOutside; i >= 0 && i < east.Length; i++)
            {
                // A border that moves inwards leaves a gap. No point is moved to here, so this one has no original.
                if (outside[i] && transform.Map.Move(new(east[i], north[i]), out _) != Triangulation.None)
                {
                    east[i] = north[i] = double.NaN;
                }
            }
        }

        Apply(chain.First?.Inverted(), east, north);
    }
}
