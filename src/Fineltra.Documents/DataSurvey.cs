using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Meshes;

namespace Fineltra.Documents;

/// <summary>What the report keeps of the data, where the result has them. Its memory does not grow with them.</summary>
internal sealed class DataSurvey
{
    private readonly Position _offset;
    private readonly Extent _near;

    public DataSurvey(Chain chain)
    {
        (Chain, _offset, Unit) = (chain, chain.FormatOptions.FrameOffset, new(chain.FormatOptions.MillimetreDecimals));
        (Drawing, Shifts) = (new(Unit), new(Unit));
        UsedTriangles = [.. chain.Steps.Select(step => new bool[step.Transform.Mesh.TriangleCount])];
        Extent meshes = Extent.Empty;
        for (int step = 0; step < chain.Steps.Count; step++)
        {
            Extent own = chain.Steps[step].Transform.To.Extent;
            foreach (Position corner in (Position[])[new(own.West, own.South), new(own.West, own.North), new(own.East, own.South), new(own.East, own.North)])
            {
                meshes = meshes.With(InResult(step, corner));
            }
        }

        // A country's worth of data around a village's mesh would use up the drawing.
        _near = meshes.Grown(Math.Max(meshes.Width, meshes.Height));
    }

    public Chain Chain { get; }

    public Unit Unit { get; }

    public Sketch Drawing { get; }

    /// <summary>Of the points inside a mesh, as stored and without the frame offset.</summary>
    public ShiftSample Shifts { get; }

    /// <summary>For each mesh, which triangles hold a point.</summary>
    public bool[][] UsedTriangles { get; }

    public Extent Extent { get; private set; } = Extent.Empty;

    /// <summary>The points that are in none of the meshes.</summary>
    public long Outside { get; private set; }

    /// <summary>Where a point that has passed one mesh of the chain ends up.</summary>
    public Position InResult(int step, Position point)
    {
        for (int later = step + 1; later < Chain.Steps.Count; later++)
        {
            Chain.Steps[later].Transform.Map.Move(point, out point);
        }

        return Chain.Last?.Apply(point) ?? point;
    }

    public void Add(Feature feature, Position[] moved, ReadOnlySpan<int> triangles)
    {
        for (int i = 0; i < moved.Length; i++)
        {
            Position point = moved[i], from = i == 0 || feature.Kinds[i].StartsPart ? point : moved[i - 1];
            Extent = Extent.With(point);
            if ((from != point || feature.Kinds[i] == VertexKind.Point) && _near.Contains(from) && _near.Contains(point))
            {
                Drawing.Add(from, point);
            }

            if (MarkUsed(triangles.Slice(i * UsedTriangles.Length, UsedTriangles.Length)))
            {
                Shifts.Add(point, point - _offset - feature.Positions[i]);
            }
            else
            {
                Outside++;
            }
        }
    }

    private bool MarkUsed(ReadOnlySpan<int> triangles)
    {
        bool any = false;
        for (int step = 0; step < triangles.Length; step++)
        {
            if (triangles[step] != Triangulation.None)
            {
                any = UsedTriangles[step][triangles[step]] = true;
            }
        }

        return any;
    }
}
