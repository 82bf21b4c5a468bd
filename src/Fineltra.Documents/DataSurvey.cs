using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Meshes;

namespace Fineltra.Documents;

/// <summary>What the report keeps of the data, in the coordinates of the result. Its memory does not grow with the data.</summary>
internal sealed class DataSurvey
{
    private readonly Position _offset;
    private readonly Extent _near;

    public DataSurvey(Chain chain)
    {
        Chain = chain;
        _offset = chain.FormatOptions.FrameOffset;
        Unit = new(chain.FormatOptions.MillimetreDecimals);
        Drawing = new(Unit);
        Shifts = new(Unit);
        UsedTriangles = [.. chain.Steps.Select(step => new bool[step.Transform.Mesh.TriangleCount])];
        Extent meshes = Extent.Empty;
        for (int step = 0; step < chain.Steps.Count; step++)
        {
            Extent own = chain.Steps[step].Transform.To.Extent;
            Position[] corners = [new(own.West, own.South), new(own.West, own.North), new(own.East, own.South), new(own.East, own.North)];
            foreach (Position corner in corners)
            {
                meshes = meshes.With(chain.MoveOnAfter(step, corner));
            }
        }

        // Only data near the meshes are drawn: the drawing holds a limited number of lines, and the data may cover a whole country.
        _near = meshes.Grown(Math.Max(meshes.Width, meshes.Height));
    }

    public Chain Chain { get; }

    public Unit Unit { get; }

    public LineDrawing Drawing { get; }

    /// <summary>Of the points inside a mesh, as stored and without the frame offset.</summary>
    public ShiftSample Shifts { get; }

    /// <summary>For each mesh, which triangles hold a point.</summary>
    public bool[][] UsedTriangles { get; }

    public Extent Extent { get; private set; } = Extent.Empty;

    /// <summary>The points that are in none of the meshes.</summary>
    public long Outside { get; private set; }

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
                UsedTriangles[step][triangles[step]] = true;
                any = true;
            }
        }

        return any;
    }
}
