using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Jobs.Moving;

/// <summary>
/// The true image of a straight segment bends wherever it crosses a triangle's edge. This finds those crossings through the whole
/// chain, and keeps as few of them as hold the line within the tolerance of that image (Douglas and Peucker).
/// </summary>
internal sealed class EdgeDensifier(Chain chain, double tolerance) : Densifier
{
    private readonly EdgeIndex[] _edges = [.. chain.Steps.Select(step => new EdgeIndex(step.Transform))];

    public override void Between(Position from, Position to, List<InsertedVertex> inserted)
    {
        inserted.Clear();

        // Two neighbours run along their shared edge in opposite directions, and must get the same vertices.
        bool turned = to.Precedes(from);
        (Position start, Position end) = turned ? (to, from) : (from, to);
        if (!double.IsFinite((end - start).Length) || start == end)
        {
            return;
        }

        // Most segments lie within one triangle, and need no list.
        var segment = new Segment(chain.AtFirstMesh(start), chain.AtFirstMesh(end));
        if (_edges.Length == 1 && !_edges[0].IsCrossedBy(segment))
        {
            return;
        }

        List<Bend> bends = [new(0, segment.From), new(1, segment.To)];
        foreach (EdgeIndex edges in _edges)
        {
            bends = edges.Move(bends);
        }

        foreach (Bend bend in Needed(bends))
        {
            (double ofStart, double ofEnd) = (1 - bend.Along, bend.Along);
            inserted.Add(new(start + ((end - start) * bend.Along), turned ? ofEnd : ofStart, turned ? ofStart : ofEnd));
        }

        if (turned)
        {
            inserted.Reverse();
        }
    }

    private IEnumerable<Bend> Needed(List<Bend> bends)
    {
        bool[] kept = new bool[bends.Count];
        Stack<(int First, int Last)> open = new([(0, bends.Count - 1)]);
        while (open.TryPop(out (int First, int Last) span))
        {
            var chord = new Segment(bends[span.First].Image, bends[span.Last].Image);
            (int farthest, double most) = (-1, tolerance);
            for (int i = span.First + 1; i < span.Last; i++)
            {
                double stray = chord.DistanceTo(bends[i].Image);
                if (stray > most)
                {
                    (farthest, most) = (i, stray);
                }
            }

            if (farthest >= 0)
            {
                kept[farthest] = true;
                open.Push((span.First, farthest));
                open.Push((farthest, span.Last));
            }
        }

        return bends.Where((_, i) => kept[i]);
    }

    /// <summary>A point of the segment, from 0 at its start to 1 at its end, and where the meshes so far have put it.</summary>
    private readonly record struct Bend(double Along, Position Image)
    {
        public Bend Towards(Bend other, double share) => new(Along + ((other.Along - Along) * share), Image + ((other.Image - Image) * share));
    }

    private sealed class EdgeIndex
    {
        private readonly MeshTransform _transform;
        private readonly Segment[] _edges;
        private readonly BoxTree _tree;

        public EdgeIndex(MeshTransform transform)
        {
            _transform = transform;
            int[] twins = transform.Mesh.Triangles.Twins;
            _edges = [.. Enumerable.Range(0, twins.Length)
                .Where(edge => twins[edge] == Triangulation.None || twins[edge] > edge).Select(transform.From.EdgeAt)];
            _tree = new(Array.ConvertAll(_edges, edge => Extent.Of(edge.From).With(edge.To)));
        }

        public bool IsCrossedBy(Segment segment) => CrossingsOf(segment) is not null;

        public List<Bend> Move(List<Bend> bends)
        {
            List<Bend> moved = [Moved(bends[0])];
            for (int i = 1; i < bends.Count; i++)
            {
                (Bend from, Bend to) = (bends[i - 1], bends[i]);
                List<double> crossings = CrossingsOf(new(from.Image, to.Image)) ?? [];
                crossings.Sort();
                foreach (double share in crossings)
                {
                    moved.Add(Moved(from.Towards(to, share)));
                }

                moved.Add(Moved(to));
            }

            return moved;
        }

        private Bend Moved(Bend bend)
        {
            _transform.Map.Move(bend.Image, out Position moved);
            return bend with { Image = moved };
        }

        private List<double>? CrossingsOf(Segment segment)
        {
            var search = new EdgeSearch(_edges, segment);
            _tree.Search(ref search);
            return search.Found;
        }
    }

    private struct EdgeSearch(Segment[] edges, Segment segment) : IBoxSearch
    {
        private readonly Extent _box = Extent.Of(segment.From).With(segment.To);

        public List<double>? Found { get; private set; }

        public readonly bool Enters(in Extent box)
        {
            Position along = segment.To - segment.From;
            double reach = ((Math.Abs(along.North) * box.Width) + (Math.Abs(along.East) * box.Height)) / 2;
            return box.Meets(_box) && Math.Abs(along.Cross(box.Centre - segment.From)) <= reach * (1 + 1e-6);
        }

        public void Visit(int item)
        {
            Segment edge = edges[item];
            if (Orientation.Of(edge.From, edge.To, segment.From) * Orientation.Of(edge.From, edge.To, segment.To) < 0
                && Orientation.Of(segment.From, segment.To, edge.From) * Orientation.Of(segment.From, segment.To, edge.To) <= 0)
            {
                Position along = edge.To - edge.From;
                double share = (edge.From - segment.From).Cross(along) / (segment.To - segment.From).Cross(along);
                if (share is > 0 and < 1)
                {
                    (Found ??= []).Add(share);
                }
            }
        }
    }
}
