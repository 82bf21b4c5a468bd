using System.Runtime.Intrinsics;
using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Transformation;

/// <summary>
/// The definition of the transformation, by exact predicates. A control point gets its target. A point on an edge, or up to 1 mm
/// outside the border, gets the edge's shift, which depends on no triangle. Any other point gets its triangle's.
/// </summary>
internal sealed class ExactMap
{
    private const int None = Triangulation.None;

    private readonly Triangulation _triangles;
    private readonly BoxTree _tree;
    private readonly double _reach;

    public ExactMap(Mesh mesh, bool inverse)
    {
        _triangles = mesh.Triangles;
        _reach = mesh.Check.Reach;
        (From, To) = inverse ? (_triangles.Target, _triangles.Source) : (_triangles.Source, _triangles.Target);
        Offset = inverse ? default(Position) - mesh.Check.FrameOffset : mesh.Check.FrameOffset;
        Table = new(mesh, From, To);
        _tree = BoxTree.Of(_triangles.Count, From.TriangleAt);
    }

    public MeshSide From { get; }

    public MeshSide To { get; }

    /// <summary>The frame offset in this direction.</summary>
    public Position Offset { get; }

    public TriangleTable Table { get; }

    /// <summary>Moves a point; by the offset alone if it is outside.</summary>
    /// <returns>Its triangle, or <see cref="Triangulation.None"/> if it is outside.</returns>
    public int Move(Position point, out Position moved)
    {
        moved = point + Offset;
        if (!From.Extent.Grown(_reach).Contains(point))
        {
            return None;
        }

        int triangle = Find(point);
        if (triangle != None)
        {
            moved = MoveIn(triangle, point);
            return triangle;
        }

        var nearest = new NearestEdge(_triangles, From, point, _reach);
        From.OpenEdgeTree.Search(ref nearest, Triangle.At(point), _reach);
        if (nearest.Edge == None)
        {
            return None;
        }

        moved = MoveAlong(nearest.Edge, point);
        return nearest.Edge / 3;
    }

    /// <summary>A triangle that holds the point, edges included: one with the point as a corner, or else the first.</summary>
    public int Find(Position point)
    {
        var search = new Holder(From, point);
        _tree.Search(ref search, Triangle.At(point));
        return search.Triangle;
    }

    private Position MoveIn(int triangle, Position point)
    {
        int onEdge = None;
        for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
        {
            Segment segment = From.EdgeAt(edge);
            if (point == segment.From)
            {
                return To.Vertices[_triangles.Corners[edge]];
            }

            onEdge = Orientation.Of(segment.From, segment.To, point) == 0 ? edge : onEdge;
        }

        if (onEdge != None)
        {
            return MoveAlong(onEdge, point);
        }

        Vector128<double> moved = Table.Move(triangle, Vector128.Create(point.East, point.North));
        GC.KeepAlive(Table);
        return new(moved[0], moved[1]);
    }

    private Position MoveAlong(int edge, Position point)
    {
        Segment from = From.EdgeAt(edge), to = To.EdgeAt(edge);
        if (from.To.Precedes(from.From))
        {
            (from, to) = (new(from.To, from.From), new(to.To, to.From));
        }

        return point + (to.From - from.From + ((to.To - to.From - (from.To - from.From)) * from.Nearest(point)));
    }

    private struct Holder(MeshSide side, Position point) : IBoxSearch
    {
        /// <summary>A control point may have very many triangles. So many of them are compared.</summary>
        private const int MostAtCorner = 32;

        private long _best = long.MaxValue;
        private int _atCorner;

        public readonly int Triangle => _best == long.MaxValue ? None : (int)_best;

        public readonly bool Enters(in Extent box) => box.Contains(point) && _atCorner < MostAtCorner;

        public void Visit(int item)
        {
            Triangle triangle = side.TriangleAt(item);
            if (triangle.Contains(point))
            {
                bool isCorner = point == triangle.A || point == triangle.B || point == triangle.C;
                _atCorner += isCorner ? 1 : 0;
                _best = Math.Min(_best, item + (isCorner ? 0 : 1L << 32));
            }
        }
    }

    private struct NearestEdge(Triangulation triangles, MeshSide side, Position point, double reach) : IBoxSearch
    {
        private readonly Extent _near = Extent.Of(point).Grown(reach);
        private double _distance = reach;

        public int Edge { get; private set; } = None;

        public readonly bool Enters(in Extent box) => box.Meets(_near);

        public void Visit(int item)
        {
            int edge = triangles.OpenEdges[item];
            double distance = side.EdgeAt(edge).DistanceTo(point);
            if (distance < _distance)
            {
                (Edge, _distance) = (edge, distance);
            }
        }
    }
}
