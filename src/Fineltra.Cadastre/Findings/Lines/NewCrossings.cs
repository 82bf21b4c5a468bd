using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Lines;

/// <summary>
/// Finds the pieces that cross now and did not before. A crossing that has only slid past a vertex is not new, and all that one vertex
/// causes by passing over one line is one finding.
/// </summary>
internal sealed class NewCrossings(Scene scene, BentPieces bent)
{
    private const int NoVertex = -1;

    private readonly Linework _lines = scene.Lines;
    private readonly Tolerances _limits = scene.Limits;
    private readonly List<Crossing> _gained = [];
    private readonly HashSet<Link> _lost = [], _excused = [];

    /// <summary>The two pieces are given as they were before the move.</summary>
    public void Compare(int piece, int part, in LinePiece first, int item, in LinePiece second)
    {
        (int other, int otherPart) = bent.Items[item];
        bool sharesStart = IsEndOf(second, first.Start), sharesEnd = IsEndOf(second, first.End), sharesAny = sharesStart || sharesEnd;
        if (sharesAny && first.Curvature == 0 && second.Curvature == 0)
        {
            return;
        }

        LinePiece firstAfter = _lines.PieceIn(_lines.After, piece), secondAfter = _lines.PieceIn(_lines.After, other);
        var pair = new Crossing(piece, part, item, bent.SharesPolygon(item, part), default, 0, NoVertex);
        if (sharesStart && sharesEnd && first.Start != first.End && second.Start != second.End)
        {
            // Two ways between the same ends cannot cross, but they can change sides. The one that turns more to the left lies on the right.
            Position middle = firstAfter.At(firstAfter.Length / 2);
            int direction = (first.End - first.Start).Dot(second.End - second.Start) > 0 ? 1 : -1;
            bool hasSwapped = (first.Sweep - (direction * second.Sweep)) * (firstAfter.Sweep - (direction * secondAfter.Sweep)) < 0;
            double was = second.DistanceTo(first.At(first.Length / 2)), now = secondAfter.DistanceTo(middle);
            if (hasSwapped && was > _limits.Noise && now > _limits.Allowed && !IsFlipped(piece) && !IsFlipped(other))
            {
                _gained.Add(pair with { Location = middle, Depth = now });
            }

            return;
        }

        Meeting before = first.Meet(second, _limits.Hair), after = firstAfter.Meet(secondAfter, _limits.Hair);
        if (after.Count == 0 && before.Count == 0)
        {
            return;
        }

        bool touched = sharesAny || GapOf(first, second) <= _limits.Noise;
        if (after.Count == 2 && (touched || before.Count != 1))
        {
            double was = OverlapOf(first, second), now = OverlapOf(firstAfter, secondAfter);
            bool exceeds = (was <= _limits.Allowed && now > _limits.Allowed) || (was <= _limits.AllowedInDm01 && now > _limits.AllowedInDm01);
            if (exceeds && _limits.HasGrown(was, OverlapOf(scene.Unrounded(piece), scene.Unrounded(other))))
            {
                _gained.Add(pair with { Location = firstAfter.At(after.Middle), Depth = now });
            }
        }
        else if (after.Count == 0)
        {
            _lost.UnionWith(touched ? [] : LinksOf(pair));
        }
        else if (touched ? !sharesAny && pair.IsInvalid && GapOf(firstAfter, secondAfter) > _limits.Allowed : before.Count == 0)
        {
            (int Vertex, double Depth) one = Deepest(piece, part, other), two = Deepest(other, otherPart, piece);
            (int vertex, double depth) = one.Depth >= two.Depth ? one : two;
            _gained.Add(vertex == NoVertex
                ? pair with { Location = firstAfter.At(after.First), Depth = GapOf(firstAfter, secondAfter) }
                : pair with { Location = _lines.After[vertex], Depth = depth, Vertex = vertex });
        }
    }

    /// <summary>A small hole can pass over its polygon's boundary as a whole, and cross nothing.</summary>
    public void CompareHole(int part, int item)
    {
        (int first, int other) = (_lines.Parts[part].First, bent.Items[item].Piece);
        if (first < _lines.Parts[part].Last && bent.SharesPolygon(item, part) && DepthOf(first, other) is var depth && depth > _limits.Allowed)
        {
            _gained.Add(new(first, part, item, IsInvalid: true, _lines.After[first], depth, first));
        }
    }

    /// <summary>This vertex has left that piece, which is a finding of its own. It explains what the vertex's two pieces do there.</summary>
    public void Excuse(int piece, int vertex, int part)
    {
        for (int i = Math.Max(vertex - 1, _lines.Parts[part].First); i <= Math.Min(vertex + 1, _lines.Parts[part].Last); i++)
        {
            _excused.Add(new(_lines.CourseOf(piece), _lines.Before[i], Link.NoPart));
        }
    }

    public void Report()
    {
        HashSet<Link> told = [];
        HashSet<(Link Link, int Polygon)> toldOfPolygon = [];
        foreach (Crossing crossing in _gained.OrderByDescending(each => each.IsInvalid).ThenByDescending(each => each.Depth))
        {
            Link[] links = LinksOf(crossing);
            if (links.Any(_lost.Contains) || (!crossing.IsInvalid && links.Any(_excused.Contains)))
            {
                continue;
            }

            // Each polygon that has become invalid is named, also where two have the same cause.
            int polygon = scene.PolygonOf[crossing.Part];
            bool isNew = crossing.IsInvalid
                ? !links.Any(link => toldOfPolygon.Contains((link, polygon)))
                : !links.Any(told.Contains) && (crossing.Vertex == NoVertex || !scene.Explained.Contains(_lines.Before[crossing.Vertex]));
            told.UnionWith(links);
            toldOfPolygon.UnionWith(crossing.IsInvalid ? links.Select(link => (link, polygon)) : []);
            if (isNew)
            {
                Report(crossing);
            }
        }
    }

    private static double GapOf(in LinePiece first, in LinePiece second) => Math.Min(
        Math.Min(first.DistanceTo(second.Start), first.DistanceTo(second.End)), Math.Min(second.DistanceTo(first.Start), second.DistanceTo(first.End)));

    private bool IsEndOf(in LinePiece piece, Position point) => Math.Min((point - piece.Start).Length, (point - piece.End).Length) <= _limits.Noise;

    private bool IsFlipped(int piece) => _lines.IsArc(piece) && scene.Explained.Contains(_lines.Before[piece + 1]);

    /// <summary>The height of the lens between two pieces that meet twice.</summary>
    private double OverlapOf(in LinePiece first, in LinePiece second) =>
        first.Meet(second, _limits.Hair) is { Count: 2 } meeting ? second.DistanceTo(first.At(meeting.Middle)) : 0;

    /// <summary>How far a vertex has passed over a piece; 0 if it has not.</summary>
    private double DepthOf(int vertex, int piece)
    {
        LinePiece before = _lines.PieceIn(_lines.Before, piece), after = _lines.PieceIn(_lines.After, piece);
        double was = before.Offset(_lines.Before[vertex]), now = after.Offset(_lines.After[vertex]);
        return after.IsBeside(_lines.After[vertex]) && (was * now < 0 || Math.Abs(was) <= _limits.Noise) ? Math.Abs(now) : 0;
    }

    /// <summary>Of the vertices that have passed over the other piece in a run from an end of this one, the farthest.</summary>
    private (int Vertex, double Depth) Deepest(int piece, int part, int other)
    {
        (int Vertex, double Depth) most = (NoVertex, 0);
        foreach ((int start, int step) in (ReadOnlySpan<(int, int)>)[(piece, -1), (_lines.EndOf(piece), 1)])
        {
            for (int vertex = start; vertex >= _lines.Parts[part].First && vertex <= _lines.Parts[part].Last; vertex += step)
            {
                double depth = _lines.Kinds[vertex] == VertexKind.CurveControl ? 0 : DepthOf(vertex, other);
                if (depth == 0)
                {
                    break;
                }

                most = depth > most.Depth ? (vertex, depth) : most;
            }
        }

        return most;
    }

    private Link[] LinksOf(Crossing crossing)
    {
        (int other, int otherPart) = bent.Items[crossing.Item];
        Course first = _lines.CourseOf(crossing.Piece), second = _lines.CourseOf(other);
        return
        [
            new(first, second.Low, Link.NoPart), new(first, second.High, Link.NoPart), new(first, default, otherPart),
            new(second, first.Low, Link.NoPart), new(second, first.High, Link.NoPart), new(second, default, crossing.Part),
        ];
    }

    private void Report(Crossing crossing)
    {
        double depth = scene.InMillimetres(crossing.Depth);
        Diagnostic warning = crossing.IsInvalid
            ? Scene.Messages.Warning("finding.invalid-polygon", _lines.PlaceOfPart(crossing.Part), depth)
            : Scene.Messages.Warning("finding.crossing", _lines.PlaceOfPart(crossing.Part), depth, bent.NameOf(crossing.Item, crossing.Part));
        scene.Add(crossing.IsInvalid ? "finding.invalid-polygon.kind" : "finding.crossing.kind", warning, crossing.Location, crossing.Depth);
        if (crossing.IsInvalid)
        {
            scene.Invalid.Add(scene.PolygonOf[crossing.Part]);
        }

        if (crossing.Vertex != NoVertex)
        {
            scene.Explained.Add(_lines.Before[crossing.Vertex]);
        }
    }

    /// <summary>A piece with its part, and a bent one. They make a polygon invalid if both bound it. The vertex is the one that passed over, if any.</summary>
    private readonly record struct Crossing(int Piece, int Part, int Item, bool IsInvalid, Position Location, double Depth, int Vertex);

    /// <summary>A course, with an end or the part of a piece that crosses it. Crossings that share one belong together.</summary>
    private readonly record struct Link(Course Course, Position End, int Part)
    {
        public const int NoPart = -1;
    }
}
