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
    /// <remarks>Where no triangle is folded and the border is one ring, that ring must cross itself, so its own triangles tell.</remarks>
    public static List<Overlap> FindAll(Triangulation triangles, MeshSide side, bool onlyAtBorder, SearchBudget budget)
    {
        var search = new OverlapSearch(triangles, side, budget);
        for (int i = 0; i < (onlyAtBorder ? triangles.OpenEdges.Length : triangles.Count); i++)
        {
            search.From(onlyAtBorder ? triangles.OpenEdges[i] / 3 : i);
        }

        return search.Found;
    }

    private struct OverlapSearch(Triangulation triangles, MeshSide side, SearchBudget budget) : IBoxSearch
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
            if (_triangle.Area > 0 && budget.TryStart(index))
            {
                side.OpenEdgeTree.Search(ref this, _triangle);
            }
        }

        public readonly bool Enters(in Extent box) => box.Meets(_extent) && Found.Count < _enough && budget.TrySpend() && _triangle.Meets(box);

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
