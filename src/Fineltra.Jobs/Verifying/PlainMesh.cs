using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Transformation;

namespace Fineltra.Jobs.Verifying;

/// <summary>Moves points by <see cref="Regulation"/>, with a search of its own: it shares neither with the fast path. For one thread.</summary>
internal sealed class PlainMesh
{
    private const int MostSteps = 32;

    private readonly MeshSide _from, _to;
    private readonly int[] _twins;
    private readonly int _side;
    private readonly Position _cellsPerUnit;

    /// <summary>For each cell of a grid, one more than the triangle last found in it.</summary>
    private readonly int[] _lastFound;

    public PlainMesh(MeshTransform transform)
    {
        (Transform, _from, _to, _twins) = (transform, transform.From, transform.To, transform.Mesh.Triangles.Twins);
        _side = Math.Clamp((int)(3 * Math.Sqrt(transform.Mesh.TriangleCount)), 64, 2048);
        _cellsPerUnit = new((_side - 1) / _from.Extent.Width, (_side - 1) / _from.Extent.Height);
        _lastFound = new int[_side * _side];
    }

    public MeshTransform Transform { get; }

    /// <summary>Outside the mesh it gives false, and the frame offset alone.</summary>
    public bool Move(Position point, out Position moved)
    {
        Extent extent = _from.Extent;
        if (extent.Contains(point))
        {
            int column = (int)((point.East - extent.West) * _cellsPerUnit.East), row = (int)((point.North - extent.South) * _cellsPerUnit.North);
            ref int last = ref _lastFound[(row * _side) + column];
            int triangle = WalkTo(point, last - 1) is >= 0 and int reached ? reached : Transform.Map.Find(point);
            if (triangle != Triangulation.None)
            {
                last = triangle + 1;
                moved = Regulation.Move(_from.TriangleAt(triangle), _to.TriangleAt(triangle), point);
                return true;
            }
        }

        // Section 3.4 says nothing of the millimetre beyond the border, or of what lies outside.
        return Transform.Map.Move(point, out moved) != Triangulation.None;
    }

    private int WalkTo(Position point, int triangle)
    {
        for (int step = 0; step < MostSteps && triangle >= 0; step++)
        {
            Triangle corners = _from.TriangleAt(triangle);
            Position a = corners.A - point, b = corners.B - point, c = corners.C - point;
            int edge = a.Cross(b) < 0 ? 0 : b.Cross(c) < 0 ? 1 : c.Cross(a) < 0 ? 2 : -1;
            if (edge < 0)
            {
                return triangle;
            }

            triangle = _twins[(3 * triangle) + edge] is >= 0 and int twin ? twin / 3 : Triangulation.None;
        }

        return Triangulation.None;
    }
}
