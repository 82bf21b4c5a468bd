using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Meshing.Review;

/// <summary>For each measured control point, the shift that its measured neighbours would give its place if it were not there.</summary>
internal sealed class Neighbourhoods
{
    /// <summary>Of more neighbours than this, the nearest count.</summary>
    private const int MostNeighbours = 16;

    private readonly MeshCheck _check;
    private readonly Position[] _positions;
    private readonly bool[] _isRing;
    private readonly List<int>[] _neighbours;

    public Neighbourhoods(MeshCheck check)
    {
        Triangulation triangles = check.State.Triangles;
        (_check, _positions) = (check, triangles.Source.Vertices);
        _isRing = new bool[_positions.Length];
        foreach (int vertex in check.Border.Where(ring => Array.TrueForAll(ring.Vertices, check.IsAtRest)).SelectMany(ring => ring.Vertices))
        {
            _isRing[vertex] = true;
        }

        _neighbours = Array.ConvertAll(_positions, _ => new List<int>(6));
        for (int edge = 0; edge < triangles.Corners.Length; edge++)
        {
            (int from, int to) = (triangles.Corners[edge], triangles.EndOf(edge));
            if (triangles.Twins[edge] < edge && !_isRing[from] && !_isRing[to])
            {
                _neighbours[from].Add(to);
                _neighbours[to].Add(from);
            }
        }
    }

    /// <summary>Points of a border at rest were set, not measured. They have no neighbours here, and are nobody's.</summary>
    public List<int> Of(int vertex) => _neighbours[vertex];

    /// <summary>Its own shift minus its neighbours'; null without neighbours. Where they do not surround it, the nearest line between two counts.</summary>
    public Position? ResidualOf(int vertex, out bool isSurrounded)
    {
        Position point = _positions[vertex];
        List<int> near = _neighbours[vertex];
        near = near.Count > MostNeighbours ? [.. near.OrderBy(other => (_positions[other] - point).Length).Take(MostNeighbours)] : near;
        Position? expected = Inside(point, near);
        isSurrounded = expected is not null;
        return near.Count == 0 ? null : _check.ShiftOf(vertex) - (expected ?? Beside(point, near));
    }

    /// <summary>Of all triangles of neighbours around the point, Delaunay's has the least weighted sum of squared distances.</summary>
    private Position? Inside(Position point, List<int> near)
    {
        (double least, Position? shift) = (double.PositiveInfinity, null);
        for (int i = 0; i < near.Count; i++)
        {
            for (int j = i + 1; j < near.Count; j++)
            {
                for (int k = j + 1; k < near.Count; k++)
                {
                    Position a = _positions[near[i]] - point, b = _positions[near[j]] - point, c = _positions[near[k]] - point;
                    double p = b.Cross(c), q = c.Cross(a), r = a.Cross(b), sum = p + q + r;

                    // Three neighbours in a line, as in a grid, hold no point.
                    if (Math.Abs(sum) > 1e-9 * (a.Dot(a) + b.Dot(b) + c.Dot(c)) && p * sum >= 0 && q * sum >= 0 && r * sum >= 0
                        && ((p * a.Dot(a)) + (q * b.Dot(b)) + (r * c.Dot(c))) / sum is var spread && spread < least)
                    {
                        (least, shift) = (spread, ((_check.ShiftOf(near[i]) * p) + (_check.ShiftOf(near[j]) * q) + (_check.ShiftOf(near[k]) * r)) * (1 / sum));
                    }
                }
            }
        }

        return shift;
    }

    private Position Beside(Position point, List<int> near)
    {
        (double least, Position shift) = (double.PositiveInfinity, _check.ShiftOf(near[0]));
        for (int i = 0; i < near.Count; i++)
        {
            for (int j = i + 1; j < near.Count; j++)
            {
                var line = new Segment(_positions[near[i]], _positions[near[j]]);
                if (line.DistanceTo(point) < least)
                {
                    (least, shift) =
                        (line.DistanceTo(point), _check.ShiftOf(near[i]) + ((_check.ShiftOf(near[j]) - _check.ShiftOf(near[i])) * line.Nearest(point)));
                }
            }
        }

        return shift;
    }
}
