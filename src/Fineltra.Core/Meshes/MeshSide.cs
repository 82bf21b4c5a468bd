using Fineltra.Geometry;

namespace Fineltra.Meshes;

/// <summary>A triangulation laid out in its source or in its target coordinates.</summary>
internal sealed class MeshSide
{
    private readonly Triangulation _triangles;

    public MeshSide(Triangulation triangles, Position[] vertices)
    {
        _triangles = triangles;
        Vertices = vertices;
        Extent = Extent.Of(vertices);
        OpenEdgeTree = BoxTree.Of(triangles.OpenEdges.Length, item =>
        {
            Segment edge = EdgeAt(triangles.OpenEdges[item]);
            return new(edge.From, edge.To, edge.To);
        });
    }

    public Position[] Vertices { get; }

    public Extent Extent { get; }

    public Frame Frame => Switzerland.FrameOf(Extent.Centre);

    /// <summary>Its items are indices of <see cref="Triangulation.OpenEdges"/>.</summary>
    public BoxTree OpenEdgeTree { get; }

    public Triangle TriangleAt(int triangle)
    {
        int[] corners = _triangles.Corners;
        return new(Vertices[corners[3 * triangle]], Vertices[corners[(3 * triangle) + 1]], Vertices[corners[(3 * triangle) + 2]]);
    }

    public Segment EdgeAt(int edge) => new(Vertices[_triangles.Corners[edge]], Vertices[_triangles.EndOf(edge)]);
}
