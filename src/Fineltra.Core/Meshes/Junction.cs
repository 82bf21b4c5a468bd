using Fineltra.Geometry;

namespace Fineltra.Meshes;

/// <summary>
/// A vertex that lies on another triangle's edge, as nearly as coordinates in millimetres can put it there.
/// </summary>
/// <param name="Edge">The edge, which is open.</param>
/// <param name="Vertex">The vertex.</param>
/// <param name="Along">Its place on the edge, between 0 and 1.</param>
/// <param name="Gap">How far its shift is from the edge's shift at that place.</param>
internal sealed record Junction(int Edge, int Vertex, double Along, double Gap)
{
    /// <summary>Finds the junctions of one side. Both the vertex and the edge are open, so only open edges are searched.</summary>
    public static List<Junction> FindAll(Triangulation triangles, MeshSide side, MeshSide other, double millimetre, SearchBudget budget)
    {
        var search = new JunctionSearch(triangles, side, other, millimetre, budget);
        foreach (int edge in triangles.OpenEdges)
        {
            search.From(edge, triangles.Corners[edge]);
            search.From(edge, triangles.EndOf(edge));
        }

        return budget.IsSpent ? [] : search.Found;
    }

    private struct JunctionSearch(Triangulation triangles, MeshSide side, MeshSide other, double millimetre, SearchBudget budget) : IBoxSearch
    {
        private readonly HashSet<long> _seen = [];
        private int _vertex;
        private int _triangle;
        private Extent _near;

        public List<Junction> Found { get; } = [];

        public void From(int edge, int vertex)
        {
            (_vertex, _triangle) = (vertex, edge / 3);
            _near = Extent.Of(side.Vertices[vertex]).Grown(millimetre);
            if (budget.TryStart(_triangle))
            {
                side.OpenEdgeTree.Search(ref this, Triangle.At(side.Vertices[vertex]), millimetre);
            }
        }

        public readonly bool Enters(in Extent box) => budget.TrySpend() && box.Meets(_near);

        public readonly void Visit(int item)
        {
            int edge = triangles.OpenEdges[item];
            Segment segment = side.EdgeAt(edge);
            Position point = side.Vertices[_vertex];
            double along = segment.Nearest(point);
            if (along is 0 or 1 || segment.DistanceTo(point) > millimetre || triangles.HasCorner(edge / 3, _vertex))
            {
                return;
            }

            // On the inner side of the edge, the vertex may just be the tip of a sliver behind it.
            if (Orientation.Of(segment.From, segment.To, point) > 0 && !side.TriangleAt(edge / 3).Overlaps(side.TriangleAt(_triangle)))
            {
                return;
            }

            if (_seen.Add(((long)edge << 32) + _vertex))
            {
                Segment image = other.EdgeAt(edge);
                Position atStart = image.From - segment.From, atEnd = image.To - segment.To;
                Found.Add(new(edge, _vertex, along, (other.Vertices[_vertex] - point - atStart - ((atEnd - atStart) * along)).Length));
            }
        }
    }
}
