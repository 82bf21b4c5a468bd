using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Cadastre.Findings;

internal sealed record LineworkLayer(string? File, string? Name, FormatTraits Format);

/// <summary>An object. Its parts reach to the first of the next one.</summary>
/// <param name="Layer">The same instance for all of a layer.</param>
/// <param name="Id">What the user knows it by.</param>
/// <param name="Line">Its first line in the file, or 0.</param>
/// <param name="FirstPart">An index of <see cref="Linework.Parts"/>.</param>
/// <param name="Reference">In INTERLIS 1, the column after a line's id: a SURFACE's edge names its object there.</param>
internal readonly record struct Owner(LineworkLayer Layer, string? Id, long Line, int FirstPart, string? Reference);

/// <summary>A point, a line or a ring, by its first and last vertex.</summary>
internal readonly record struct LineworkPart(int Owner, int First, int Last);

/// <summary>A piece's course, the same whichever way it runs. A straight one has no middle.</summary>
internal readonly record struct Course(Position Low, Position High, Position Middle);

/// <summary>
/// All geometry of a delivery, before and after, in flat arrays. No vertex repeats the one before it, and every ring is closed.
/// A piece is known by the vertex at which it starts.
/// </summary>
internal sealed class Linework
{
    /// <summary>A part beyond this is nowhere on earth, and its area might not be a number.</summary>
    private const double Farthest = 1e12;

    private Position[] _before = [], _after = [];
    private VertexKind[] _kinds = [];
    private int _count;

    public Position[] Before => _before;

    public Position[] After => _after;

    public VertexKind[] Kinds => _kinds;

    public List<LineworkPart> Parts { get; } = [];

    public List<Owner> Owners { get; } = [];

    public void Add(LineworkLayer layer, Feature feature, Position[] moved, string? reference)
    {
        Owners.Add(new(layer, feature.Place.Object, feature.Place.Line, Parts.Count, reference));
        for (int first = 0, end = 1; first < moved.Length; first = end++)
        {
            while (end < moved.Length && feature.Kinds[first] != VertexKind.Point && !feature.Kinds[end].StartsPart)
            {
                end++;
            }

            AddPart(feature.Positions.AsSpan(first..end), moved.AsSpan(first..end), feature.Kinds.AsSpan(first..end));
        }
    }

    /// <summary>Cuts the arrays to their content, once all is added.</summary>
    public void Close() => Resize(_count);

    public (int First, int End) PartsOf(int owner) => (Owners[owner].FirstPart, owner + 1 < Owners.Count ? Owners[owner + 1].FirstPart : Parts.Count);

    public VertexKind KindOf(int part) => _kinds[Parts[part].First];

    public LineworkLayer LayerOf(int part) => Owners[Parts[part].Owner].Layer;

    public Place PlaceOf(int owner) => new(Owners[owner].Layer.File, Owners[owner].Line, Owners[owner].Layer.Name, Owners[owner].Id);

    public Place PlaceOfPart(int part) => PlaceOf(Parts[part].Owner);

    public int PartAt(int vertex)
    {
        (int low, int high) = (0, Parts.Count - 1);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Parts[middle].Last < vertex ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public int EndOf(int piece)
    {
        int end = piece + 1;
        while (_kinds[end] is VertexKind.ArcMiddle or VertexKind.CurveControl)
        {
            end++;
        }

        return end;
    }

    public bool IsArc(int piece) => _kinds[piece + 1] == VertexKind.ArcMiddle;

    /// <summary>A Bézier curve or an ellipse, whose course is not known here.</summary>
    public bool IsCurve(int piece) => _kinds[piece + 1] == VertexKind.CurveControl;

    public IEnumerable<int> PiecesOf(int part)
    {
        for (int piece = Parts[part].First; piece < Parts[part].Last; piece = EndOf(piece))
        {
            yield return piece;
        }
    }

    /// <summary>The piece in <see cref="Before"/> or in <see cref="After"/>.</summary>
    public LinePiece PieceIn(Position[] state, int piece) =>
        IsArc(piece) ? new(state[piece], state[piece + 1], state[EndOf(piece)]) : new(state[piece], state[EndOf(piece)]);

    public Course CourseOf(int piece)
    {
        Position start = _before[piece], end = _before[EndOf(piece)], middle = IsArc(piece) ? _before[piece + 1] : default;
        return start.Precedes(end) ? new(start, end, middle) : new(end, start, middle);
    }

    private void AddPart(ReadOnlySpan<Position> before, ReadOnlySpan<Position> after, ReadOnlySpan<VertexKind> kinds)
    {
        if (_count + before.Length >= _before.Length)
        {
            Resize(Math.Max(_count + before.Length + 1, _count + (_count / 2) + 1024));
        }

        int first = _count;
        for (int i = 0; i < before.Length; i++)
        {
            if (!(Math.Abs(before[i].East) + Math.Abs(before[i].North) + Math.Abs(after[i].East) + Math.Abs(after[i].North) < Farthest))
            {
                _count = first;
                return;
            }

            bool isInner = kinds[i] is VertexKind.ArcMiddle or VertexKind.CurveControl && i + 1 < before.Length;
            if (i == 0 || isInner)
            {
                Append(before[i], after[i], i == 0 && !kinds[i].StartsPart ? VertexKind.LineStart : kinds[i]);
            }
            else if (before[i] != _before[_count - 1] || _kinds[_count - 1] is VertexKind.ArcMiddle or VertexKind.CurveControl)
            {
                Append(before[i], after[i], VertexKind.Next);
            }
        }

        if (kinds[0] is VertexKind.RingStart or VertexKind.HoleStart && before[0] != before[^1])
        {
            Append(before[0], after[0], VertexKind.Next);
        }

        Parts.Add(new(Owners.Count - 1, first, _count - 1));
    }

    private void Append(Position before, Position after, VertexKind kind)
    {
        (_before[_count], _after[_count], _kinds[_count]) = (before, after, kind);
        _count++;
    }

    private void Resize(int length)
    {
        Array.Resize(ref _before, length);
        Array.Resize(ref _after, length);
        Array.Resize(ref _kinds, length);
    }
}
