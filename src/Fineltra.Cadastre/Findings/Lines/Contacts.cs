using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Lines;

/// <summary>
/// Holds all points and pieces against the bent pieces near them, and finds the vertices that have left one. Where thousands meet, each is
/// near all others. So the searches have an allowance that grows with the data, and a piece that would overdraw it is passed over.
/// </summary>
internal sealed class Contacts(Scene scene, BentPieces bent, long spareSteps)
{
    /// <summary>Looks at a box: what each search brings with it, and what all may use beyond that.</summary>
    public const int StepsPerSearch = 500, SpareSteps = 30_000_000;

    private readonly Linework _lines = scene.Lines;
    private readonly NewCrossings _crossings = new(scene, bent);

    /// <summary>One for each place, however many objects have a vertex there, and however many lines ran through it.</summary>
    private readonly Dictionary<Position, Departure> _departures = [];

    private readonly HashSet<int> _crowded = [];
    private long _steps = spareSteps;

    /// <summary>What a vertex is to a surveyor. At a place with several, the first of these is named.</summary>
    private enum VertexRole
    {
        Point,
        End,
        Vertex,
        ArcMiddle,
    }

    /// <returns>The objects that were not checked in full.</returns>
    public static HashSet<int> Check(Scene scene, BentPieces bent, long spareSteps)
    {
        var contacts = new Contacts(scene, bent, spareSteps);
        for (int part = 0; bent.Items.Count > 0 && part < scene.Lines.Parts.Count; part++)
        {
            contacts.CheckPart(part);
        }

        contacts.Report();
        return contacts._crowded;
    }

    private void CheckPart(int part)
    {
        (int owner, int first, int last) = _lines.Parts[part];
        for (int piece = first, end; piece < last || piece == first; piece = Math.Max(end, piece + 1))
        {
            scene.Cancellation.ThrowIfCancellationRequested();
            end = first == last ? first : _lines.EndOf(piece);
            LinePiece before = first == last ? new(_lines.Before[first], _lines.Before[first]) : _lines.PieceIn(_lines.Before, piece);
            _steps += StepsPerSearch;
            if (bent.Tree.Near(before, ref _steps) is not { } near)
            {
                _crowded.Add(owner);
                continue;
            }

            foreach (int item in near)
            {
                int other = bent.Items[item].Piece;
                if (other == piece)
                {
                    continue;
                }

                LinePiece line = _lines.PieceIn(_lines.Before, other);
                for (int vertex = piece; vertex < end || (vertex == end && end == last); vertex++)
                {
                    CheckVertex(vertex, part, item, line);
                }

                // Of two bent pieces, the one that strays more has the reach for both.
                if (first < last && (bent.Strays[piece] < bent.Strays[other] || (bent.Strays[piece] == bent.Strays[other] && piece > other)))
                {
                    _crossings.Compare(piece, part, before, item, line);
                }
            }
        }
    }

    private void CheckVertex(int vertex, int part, int item, in LinePiece line)
    {
        Position point = _lines.Before[vertex];
        if (point == line.Start || point == line.End || _lines.Kinds[vertex] == VertexKind.CurveControl)
        {
            return;
        }

        int other = bent.Items[item].Piece;
        double before = line.DistanceTo(point);
        if (before > scene.Limits.Noise)
        {
            if (_lines.Kinds[vertex] == VertexKind.HoleStart)
            {
                _crossings.CompareHole(part, item);
            }

            return;
        }

        double after = _lines.PieceIn(_lines.After, other).DistanceTo(_lines.After[vertex]);
        if (after > scene.Limits.Allowed && scene.Limits.HasGrown(before, scene.Unrounded(other).DistanceTo(scene.Unrounded(point))))
        {
            var found = new Departure(RoleOf(vertex, part), vertex, part, item, after);
            if (_departures.TryGetValue(point, out Departure known))
            {
                (int widest, double distance) = after > known.Distance ? (found.Item, after) : (known.Item, known.Distance);
                found = (found.Role < known.Role ? found : known) with { Item = widest, Distance = distance };
            }

            _departures[point] = found;
            _crossings.Excuse(other, vertex, part);
        }
    }

    private VertexRole RoleOf(int vertex, int part) => _lines.KindOf(part) == VertexKind.Point ? VertexRole.Point
        : _lines.Kinds[vertex] == VertexKind.ArcMiddle ? VertexRole.ArcMiddle
        : _lines.Parts[part] is var (_, first, last) && (vertex == first || vertex == last) && _lines.Before[first] != _lines.Before[last] ? VertexRole.End
        : VertexRole.Vertex;

    private void Report()
    {
        _crossings.Report();
        foreach ((Position point, Departure found) in _departures)
        {
            if (!scene.Explained.Contains(point))
            {
                string role = found.Role switch
                {
                    VertexRole.Point => "finding.point",
                    VertexRole.End => "finding.line-end",
                    VertexRole.Vertex => "finding.vertex",
                    _ => "finding.arc-middle",
                };
                Diagnostic warning = Scene.Messages.Warning(
                    "finding.off-line", _lines.PlaceOfPart(found.Part), Scene.Messages.Phrase(role), scene.InMillimetres(found.Distance),
                    bent.NameOf(found.Item, found.Part));
                scene.Add("finding.off-line.kind", warning, _lines.After[found.Vertex], found.Distance);
            }
        }
    }

    private readonly record struct Departure(VertexRole Role, int Vertex, int Part, int Item, double Distance);
}
