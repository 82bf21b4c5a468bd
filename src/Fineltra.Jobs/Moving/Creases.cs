using Fineltra.Geometry;

namespace Fineltra.Jobs.Moving;

/// <summary>The edges of a mesh's triangles in an area: the lines along which its transformation bends.</summary>
internal sealed class Creases
{
    private readonly MeshTransform _transform;
    private readonly Extent _area;
    private readonly List<Segment> _edges = [];

    /// <summary>Just outside each edge of the border and of a hole.</summary>
    private readonly List<Position> _beyond = [];
    private readonly BoxTree? _tree;

    public Creases(MeshTransform transform, Extent area)
    {
        (_transform, _area) = (transform, area);
        int[] twins = transform.Mesh.Triangles.Twins;
        for (int edge = 0; edge < twins.Length; edge++)
        {
            if (twins[edge] < edge && transform.From.EdgeAt(edge) is var segment && BoxOf(segment).Meets(area))
            {
                _edges.Add(segment);
                if (twins[edge] < 0)
                {
                    Position along = segment.To - segment.From;
                    _beyond.Add(Along(segment, 0.5) + (new Position(along.North, -along.East) * (2 * transform.Mesh.Check.Reach / along.Length)));
                }
            }
        }

        _tree = _edges.Count == 0 ? null : new([.. _edges.Select(BoxOf)]);
    }

    /// <summary>The lines in pieces that cross no edge.</summary>
    public List<Segment> Cut(List<Segment> lines)
    {
        List<Segment> pieces = [];
        foreach (Segment line in lines)
        {
            var search = new CreaseSearch(_edges, line, [0, 1]);
            _tree?.Search(ref search);
            search.Found.Sort();
            pieces.AddRange(search.Found.Zip(search.Found.Skip(1), (from, to) => new Segment(Along(line, from), Along(line, to))));
        }

        return pieces;
    }

    /// <summary>The ends of the pieces and of the edges. A border that moves is a step, so there the pieces are also probed within.</summary>
    public List<Position> PointsOn(List<Segment> pieces)
    {
        double[] stops = _transform.Mesh.Check.BorderIsAtRest ? [0, 1] : [0, 0.001, 0.5, 0.999, 1];
        return
        [
            .. pieces.SelectMany(piece => stops.Select(stop => Along(piece, stop))),
            .. _edges.SelectMany(edge => (Position[])[edge.From, edge.To]).Concat(_beyond).Where(_area.Contains).Distinct(),
        ];
    }

    /// <summary>The pieces and the edges as the next mesh meets them, and an extent that holds the moved area.</summary>
    public (List<Segment> Lines, Extent Area) Moved(List<Segment> pieces) =>
    (
        [.. pieces.Concat(_edges).Select(line => new Segment(Move(line.From), Move(line.To)))],
        Extent.Of([.. PointsOn(pieces).Select(Move)])
    );

    private static Extent BoxOf(Segment segment) => Extent.Of(segment.From).With(segment.To);

    private static Position Along(Segment line, double share) => line.From + ((line.To - line.From) * share);

    private Position Move(Position point)
    {
        _transform.Map.Move(point, out Position moved);
        return moved;
    }

    private readonly struct CreaseSearch(List<Segment> edges, Segment line, List<double> found) : IBoxSearch
    {
        /// <summary>A line through a vertex must not slip between the edges that meet there.</summary>
        private const double Slack = 1e-9;

        private readonly Extent _box = BoxOf(line);

        public List<double> Found => found;

        public bool Enters(in Extent box) => box.Meets(_box);

        public void Visit(int item)
        {
            Position along = line.To - line.From, edge = edges[item].To - edges[item].From, gap = edges[item].From - line.From;
            double onLine = gap.Cross(edge) / along.Cross(edge), onEdge = gap.Cross(along) / along.Cross(edge);
            if (onLine is > 0 and < 1 && onEdge is >= -Slack and <= 1 + Slack)
            {
                found.Add(onLine);
            }
        }
    }
}
