using Fineltra.Geometry;

namespace Fineltra.Meshes;

/// <summary>Two triangles that share more than an edge.</summary>
internal sealed record Overlap(int First, int Second)
{
    /// <summary>So that a heap of triangles on one spot is refused as quickly as any other mesh.</summary>
    private const int MostForOneTriangle = 16;

    /// <summary>
    /// The number of triangles over a place changes only across an open edge. So wherever triangles overlap, one of them has an
    /// open edge that touches another, and only those pairs are tested. Folded triangles are left out.
    /// </summary>
    public static List<Overlap> FindAll(Triangulation triangles, MeshSide side)
    {
        var search = new Search(triangles, side);
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            search.From(triangle);
        }

        return search.Found;
    }

    private struct Search(Triangulation triangles, MeshSide side) : IBoxSearch
    {
        private int _index;
        private int _enough;
        private Triangle _triangle;
        private Extent _extent;

        public List<Overlap> Found { get; } = [];

        public void From(int index)
        {
            (_index, _enough, _triangle) = (index, Found.Count + MostForOneTriangle, side.TriangleAt(index));
            _extent = _triangle.Extent;
            if (_triangle.Area > 0)
            {
                side.OpenEdgeTree.Search(ref this);
            }
        }

        public readonly bool Enters(in Extent box) => box.Meets(_extent) && Found.Count < _enough && _triangle.Meets(box);

        public readonly void Visit(int item)
        {
            int other = triangles.OpenEdges[item] / 3;
            if (other != _index && side.TriangleAt(other) is { Area: > 0 } owner && owner.Overlaps(_triangle))
            {
                Found.Add(new(Math.Min(_index, other), Math.Max(_index, other)));
            }
        }
    }
}
