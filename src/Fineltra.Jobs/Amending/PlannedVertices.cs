using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Jobs.Amending;

/// <summary>The vertices that stages have planned to insert. The formats ask for them as for those of <c>--densify</c>.</summary>
internal sealed class PlannedVertices(PlannedPositions positions)
{
    /// <summary>By the ends of their segment, the one that precedes first.</summary>
    private readonly Dictionary<(Position Start, Position End), List<PlannedVertex>> _bySegment = [];
    private readonly Dictionary<Position, List<PlannedVertex>> _byPosition = [];

    public void Add(Position from, Position to, Position source)
    {
        (from, to, source) = (positions.Add(from), positions.Add(to), positions.Add(source));
        (Position start, Position end) = to.Precedes(from) ? (to, from) : (from, to);
        Position course = end - start;
        double along = (source - start).Dot(course) / course.Dot(course);
        if (along is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(source), "A planned vertex must lie between the ends of its segment.");
        }

        List<PlannedVertex> ofSegment = ListAt(_bySegment, (start, end));
        if (!ofSegment.Exists(planned => planned.Source == source))
        {
            ofSegment.Add(new(source, along));
            ListAt(_byPosition, source).Add(ofSegment[^1]);
        }
    }

    public Densifier With(Densifier? densifier) => new PlannedDensifier(this, densifier);

    /// <summary>A format may ask for a vertex and then find no room for it, so only one that it hands over counts as inserted.</summary>
    public void MarkInserted(CoordinateBatch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            if (batch.Kinds[i] == VertexKind.Inserted && _byPosition.TryGetValue(new(batch.East[i], batch.North[i]), out List<PlannedVertex>? planned))
            {
                planned.ForEach(vertex => vertex.IsHandedOver = true);
            }
        }
    }

    public void ForgetUse()
    {
        foreach (PlannedVertex vertex in _bySegment.Values.SelectMany(planned => planned))
        {
            (vertex.IsAskedFor, vertex.IsHandedOver) = (false, false);
        }
    }

    public Position? FirstMissed() =>
        _bySegment.Values.SelectMany(planned => planned).FirstOrDefault(vertex => !vertex.IsAskedFor || !vertex.IsHandedOver)?.Source;

    private static List<PlannedVertex> ListAt<TKey>(Dictionary<TKey, List<PlannedVertex>> lists, TKey key)
        where TKey : notnull => lists.TryGetValue(key, out List<PlannedVertex>? list) ? list : lists[key] = [];

    /// <summary>Null if the segment gains none. It is turned if it runs against the direction in which its vertices are kept.</summary>
    private List<PlannedVertex>? Between(Position from, Position to, out bool isTurned)
    {
        isTurned = false;
        if (positions.Find(from) is not { } start || positions.Find(to) is not { } end)
        {
            return null;
        }

        isTurned = end.Precedes(start);
        return _bySegment.GetValueOrDefault(isTurned ? (end, start) : (start, end));
    }

    /// <param name="source">Its position in the original.</param>
    /// <param name="along">How far it is from the segment's start, as a fraction of the segment.</param>
    private sealed class PlannedVertex(Position source, double along)
    {
        public Position Source => source;

        public double Along => along;

        public bool IsAskedFor { get; set; }

        public bool IsHandedOver { get; set; }
    }

    private sealed class PlannedDensifier(PlannedVertices vertices, Densifier? densifier) : Densifier
    {
        public override void Between(Position from, Position to, List<InsertedVertex> inserted)
        {
            inserted.Clear();
            if (vertices.Between(from, to, out bool isTurned) is not { } planned)
            {
                densifier?.Between(from, to, inserted);
                return;
            }

            // Merged in one direction, so that both directions get the same order.
            densifier?.Between(isTurned ? to : from, isTurned ? from : to, inserted);
            foreach (PlannedVertex vertex in planned)
            {
                vertex.IsAskedFor = true;
                inserted.RemoveAll(other => other.Position == vertex.Source);
                int before = inserted.FindLastIndex(other => other.ShareOfTo <= vertex.Along);
                inserted.Insert(before + 1, new(vertex.Source, 1 - vertex.Along, vertex.Along));
            }

            if (isTurned)
            {
                Turn(inserted);
            }
        }

        private static void Turn(List<InsertedVertex> inserted)
        {
            inserted.Reverse();
            for (int i = 0; i < inserted.Count; i++)
            {
                inserted[i] = new(inserted[i].Position, inserted[i].ShareOfTo, inserted[i].ShareOfFrom);
            }
        }
    }
}
