using Fineltra.Geometry;

namespace Fineltra.Meshing.Building;

/// <summary>Counter-clockwise triangles that can be changed locally, and stay Delaunay but for their fixed edges.</summary>
internal sealed class EditableMesh
{
    private readonly IReadOnlyList<Position> _points;

    /// <summary>For each directed edge, the third corner of the triangle on its left.</summary>
    private readonly Dictionary<(int From, int To), int> _apex = [];
    private readonly HashSet<(int, int)> _fixed = [];

    /// <summary>For each vertex, the end of an edge that leaves it.</summary>
    private readonly Dictionary<int, int> _onward = [];

    public EditableMesh(IReadOnlyList<Position> points, IEnumerable<Corners> triangles)
    {
        _points = points;
        foreach ((int a, int b, int c) in triangles)
        {
            Add(a, b, c);
        }
    }

    public IEnumerable<Corners> Triangles =>
        _apex.Where(edge => edge.Key.From < edge.Key.To && edge.Key.From < edge.Value).Select(edge => new Corners(edge.Key.From, edge.Key.To, edge.Value));

    /// <summary>The triangle on the right of an edge; null at the border.</summary>
    public Corners? Beyond(int from, int to) => _apex.TryGetValue((to, from), out int apex) ? new(to, from, apex) : null;

    public void Fix(int a, int b) => _fixed.Add((Math.Min(a, b), Math.Max(a, b)));

    /// <summary>Makes an edge exist, and fixes it.</summary>
    /// <returns>Null if it does; otherwise the vertex that lies on it, or the two ends of the fixed edge or the border that it crosses.</returns>
    public int[]? Force(int from, int to)
    {
        if (_apex.ContainsKey((from, to)) || _apex.ContainsKey((to, from)))
        {
            Fix(from, to);
            return null;
        }

        foreach ((int right, int left) in FanOf(from))
        {
            foreach (int vertex in (int[])[right, left])
            {
                if (Side(from, to, vertex) == 0 && (_points[vertex] - _points[from]).Dot(_points[to] - _points[from]) > 0)
                {
                    return [vertex];
                }
            }

            if (Side(from, to, right) < 0 && Side(from, to, left) > 0)
            {
                return Cut(from, to, right, left);
            }
        }

        return [from, to];
    }

    /// <summary>Removes the triangles on the right of fixed edges, and all that they join without crossing one.</summary>
    public void RemoveBeyond(IEnumerable<(int From, int To)> ring)
    {
        var open = new Stack<(int From, int To)>(ring.Select(edge => (edge.To, edge.From)));
        while (open.TryPop(out (int From, int To) edge))
        {
            if (_apex.TryGetValue(edge, out int apex))
            {
                Remove(edge.From, edge.To, apex);
                foreach ((int a, int b) in ((int, int)[])[(apex, edge.To), (edge.From, apex)])
                {
                    if (!IsFixed(a, b))
                    {
                        open.Push((a, b));
                    }
                }
            }
        }
    }

    /// <summary>The triangle that holds a point. The way there starts at an edge near it, or where that is gone, at its end.</summary>
    public Corners Find(Position point, int from, int to)
    {
        // The way may leave the triangles, or circle among fixed edges.
        (from, to) = _apex.ContainsKey((from, to)) ? (from, to) : (to, _onward[to]);
        for (int steps = _apex.Count; steps > 0 && _apex.TryGetValue((from, to), out int apex); steps--)
        {
            (int From, int To)? across = IsBeyond(from, to) ? (to, from) : IsBeyond(to, apex) ? (apex, to) : IsBeyond(apex, from) ? (from, apex) : null;
            if (across is null)
            {
                return new(from, to, apex);
            }

            (from, to) = across.Value;
        }

        return Triangles.First(each => new Triangle(_points[each.A], _points[each.B], _points[each.C]).Contains(point));

        bool IsBeyond(int a, int b) => Orientation.Of(_points[a], _points[b], point) < 0;
    }

    /// <summary>Adds a vertex inside a triangle.</summary>
    public void Split(Corners triangle, int vertex)
    {
        Remove(triangle.A, triangle.B, triangle.C);
        Surround(vertex, [triangle.A, triangle.B, triangle.C]);
    }

    /// <summary>Adds a vertex on the edge between two triangles. The halves of a fixed edge are fixed.</summary>
    public void Split(int from, int to, int vertex)
    {
        (int left, int right) = (_apex[(from, to)], _apex[(to, from)]);
        Remove(from, to, left);
        Remove(to, from, right);
        if (IsFixed(from, to))
        {
            Fix(from, vertex);
            Fix(vertex, to);
        }

        Surround(vertex, [from, right, to, left]);
    }

    /// <summary>Removes the triangles on the border that the test names, as long as no vertex is lost by it, and returns them.</summary>
    public List<Corners> Peel(Func<Corners, bool> unwanted)
    {
        List<Corners> peeled = [];
        var border = new Stack<(int From, int To)>(_apex.Keys.Where(edge => !_apex.ContainsKey((edge.To, edge.From))));
        HashSet<int> onBorder = [.. border.Select(edge => edge.From)];
        while (border.TryPop(out (int From, int To) edge))
        {
            if (!IsFixed(edge.From, edge.To) && _apex.TryGetValue(edge, out int apex) && unwanted(new(edge.From, edge.To, apex)) && onBorder.Add(apex))
            {
                Remove(edge.From, edge.To, apex);
                peeled.Add(new(edge.From, edge.To, apex));
                border.Push((edge.From, apex));
                border.Push((apex, edge.To));
            }
        }

        return peeled;
    }

    private bool IsFixed(int a, int b) => _fixed.Contains((Math.Min(a, b), Math.Max(a, b)));

    private int Side(int from, int to, int vertex) => Orientation.Of(_points[from], _points[to], _points[vertex]);

    private bool IsInCircle(int a, int b, int c, int vertex)
    {
        Position p = _points[a] - _points[vertex], q = _points[b] - _points[vertex], r = _points[c] - _points[vertex];
        return (p.Dot(p) * q.Cross(r)) + (q.Dot(q) * r.Cross(p)) + (r.Dot(r) * p.Cross(q)) > 0;
    }

    private void Add(int a, int b, int c)
    {
        (_apex[(a, b)], _apex[(b, c)], _apex[(c, a)]) = (c, a, b);
        (_onward[a], _onward[b], _onward[c]) = (b, c, a);
    }

    private void Remove(int a, int b, int c)
    {
        _apex.Remove((a, b));
        _apex.Remove((b, c));
        _apex.Remove((c, a));
    }

    /// <summary>The far edges of the triangles around a vertex.</summary>
    private IEnumerable<(int Right, int Left)> FanOf(int vertex)
    {
        int start = _onward[vertex], right = start;
        for (; _apex.TryGetValue((vertex, right), out int left); right = left)
        {
            yield return (right, left);
            if (left == start)
            {
                yield break;
            }
        }

        for (int left = start; _apex.TryGetValue((left, vertex), out right); left = right)
        {
            yield return (right, left);
        }
    }

    /// <summary>Removes the triangles that the edge crosses, from the given first one on, and fills both sides anew.</summary>
    private int[]? Cut(int from, int to, int right, int left)
    {
        List<int> rights = [right], lefts = [left];
        List<Corners> crossed = [new(from, right, left)];
        while (true)
        {
            if (IsFixed(right, left) || !_apex.TryGetValue((left, right), out int next))
            {
                return [left, right];
            }

            crossed.Add(new(left, right, next));
            if (next == to)
            {
                break;
            }

            switch (Side(from, to, next))
            {
                case 0:
                    return [next];
                case > 0:
                    lefts.Add(left = next);
                    break;
                default:
                    rights.Add(right = next);
                    break;
            }
        }

        crossed.ForEach(triangle => Remove(triangle.A, triangle.B, triangle.C));
        rights.Reverse();
        Fill(from, to, lefts);
        Fill(to, from, rights);
        Fix(from, to);
        return null;
    }

    /// <summary>Triangulates the polygon on the left of an edge. The chain runs from the edge's start to its end.</summary>
    private void Fill(int from, int to, List<int> chain)
    {
        var open = new Stack<(int From, int To, int First, int End)>([(from, to, 0, chain.Count)]);
        while (open.TryPop(out (int From, int To, int First, int End) part))
        {
            int best = -1;
            for (int i = part.First; i < part.End; i++)
            {
                best = Side(part.From, part.To, chain[i]) > 0 && (best < 0 || IsInCircle(part.From, part.To, chain[best], chain[i])) ? i : best;
            }

            if (best >= 0)
            {
                Add(part.From, part.To, chain[best]);
                open.Push((part.From, chain[best], part.First, best));
                open.Push((chain[best], part.To, best + 1, part.End));
            }
        }
    }

    /// <summary>Joins a new vertex to the polygon around it, flipping each edge whose other triangle has the vertex in its circle.</summary>
    private void Surround(int vertex, int[] polygon)
    {
        var open = new Stack<(int From, int To)>(polygon.Select((corner, i) => (corner, polygon[(i + 1) % polygon.Length])));
        while (open.TryPop(out (int From, int To) edge))
        {
            if (!IsFixed(edge.From, edge.To) && _apex.TryGetValue((edge.To, edge.From), out int beyond) && IsInCircle(edge.To, edge.From, beyond, vertex)
                && Side(edge.From, beyond, vertex) > 0 && Side(beyond, edge.To, vertex) > 0)
            {
                Remove(edge.To, edge.From, beyond);
                open.Push((edge.From, beyond));
                open.Push((beyond, edge.To));
            }
            else
            {
                Add(edge.From, edge.To, vertex);
            }
        }
    }
}
