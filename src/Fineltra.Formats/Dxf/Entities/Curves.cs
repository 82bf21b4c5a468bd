using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>Hands over polylines and arcs in a level plane by points that lie on them. What it leaves unclaimed moves by its centre.</summary>
internal sealed class Curves(Moves moves, Choices choices, Turning? turning)
{
    private readonly DrawingChunk _piece = moves.Piece;
    private readonly List<(int East, int Bulge)> _vertices = [];

    /// <summary>A vertex of the next <see cref="EndPolyline"/>.</summary>
    public void AddVertex(int east, int bulge) => _vertices.Add((east, bulge));

    /// <summary>A polyline whose vertices and bulges follow each other in one run. They are counted from the offset.</summary>
    public void Polyline(GroupRange run, int sign, bool isClosed, VertexKind first, Position offset = default)
    {
        ReadOnlySpan<Group> groups = _piece.Groups;
        for (int i = run.First; i < run.End; i++)
        {
            if (groups[i].Code == 10)
            {
                AddVertex(i, DrawingChunk.None);
            }
            else if (groups[i].Code == 42 && _vertices.Count > 0)
            {
                _vertices[^1] = (_vertices[^1].East, i);
            }
        }

        EndPolyline(sign, isClosed, first, offset);
    }

    public void EndPolyline(int sign, bool isClosed, VertexKind first, Position offset = default)
    {
        for (int i = 0; i < _vertices.Count; i++)
        {
            (int east, int bulge) = _vertices[i];
            bool isLast = i == _vertices.Count - 1;
            VertexKind kind = i > 0 ? VertexKind.Next : isLast ? VertexKind.Point : first;
            int vertex = offset == default ? moves.Place(east, sign, kind) : moves.Place(east, offset, sign, kind), next = _vertices[isLast ? 0 : i + 1].East;
            bool endsOnArc = bulge != DrawingChunk.None && (isClosed || !isLast) && Bulge(vertex, bulge, next, offset, sign);

            // A ring closes by itself with a straight segment.
            if (isLast && i > 0 && isClosed && (endsOnArc || first != VertexKind.RingStart))
            {
                moves.Add(ObjectPlane.Mirror(_piece.Pair(next) + offset, sign), VertexKind.Next, next);
            }
        }

        _vertices.Clear();
    }

    /// <summary>A hatch counts the angles of a clockwise edge clockwise.</summary>
    public void Arc(GroupRange run, int sign, RefitKind curve)
    {
        int centre = _piece.Require(10, run), radius = _piece.Require(40, run), from = _piece.Require(50, run), to = _piece.Require(51, run);
        int flag = curve == RefitKind.ArcEdge ? _piece.Require(73, run) : DrawingChunk.None;
        int sense = flag != DrawingChunk.None && _piece.Number(flag) == 0 ? -1 : 1;
        double sweep = SweepOf(_piece.Number(from), _piece.Number(to));
        if (!choices.IsRefitted(sweep) || _piece.Number(radius) <= 0)
        {
            // A gap must turn with the drawing. A full circle has none, and would become an empty arc.
            if (sweep is > 1e-6 and < 360 - 1e-6)
            {
                turning?.Follow(_piece, from, GroupRole.Degrees, sign * sense);
                turning?.Follow(_piece, to, GroupRole.Degrees, sign * sense);
            }

            return;
        }

        moves.Refits.Add(new(curve, run, _piece.Batch.Count, sign));
        Add(_piece.Claim(from), VertexKind.LineStart);
        Add(_piece.Claim(from) + (sweep / 2), VertexKind.ArcMiddle);
        Add(_piece.Claim(to), VertexKind.Next);
        if (flag != DrawingChunk.None)
        {
            _piece.Claim(flag);
        }

        void Add(double degrees, VertexKind kind)
        {
            (double sin, double cos) = double.SinCosPi(sense * degrees / 180);
            moves.Add(ObjectPlane.Mirror(_piece.ClaimPair(centre) + (new Position(cos, sin) * _piece.Claim(radius)), sign), kind, centre);
        }
    }

    /// <summary>An ELLIPSE is in world coordinates, and runs clockwise in these if its plane is seen from below.</summary>
    public void Ellipse(GroupRange run, int sense) =>
        EllipseArc(run, 1, sense * _piece.NumberOr(1, 40, run), _piece.NumberOr(0, 41, run), _piece.NumberOr(Math.Tau, 42, run));

    /// <summary>A hatch stores the angles of the ends, and not their parameters.</summary>
    public void EllipseEdge(GroupRange run, int sign)
    {
        double ratio = _piece.NumberOr(1, 40, run);
        EllipseArc(run, sign, _piece.NumberOr(1, 73, run) == 0 ? -ratio : ratio, ParameterOf(50), ParameterOf(51));

        double ParameterOf(int code)
        {
            (double sin, double cos) = double.SinCosPi(_piece.NumberOr(0, code, run) / 180);
            return Math.Atan2(sin, ratio * cos);
        }
    }

    private static double SweepOf(double from, double to) => (to - from) % 360 is var sweep && sweep < 0 ? sweep + 360 : sweep;

    private bool Bulge(int start, int group, int next, Position offset, int sign)
    {
        double bulge = sign * _piece.Number(group);
        Position from = moves.Original(start), chord = ObjectPlane.Mirror(_piece.Pair(next) + offset, sign) - from;
        if (Math.Abs(bulge) < Refit.LeastBulge / 2 || chord == default)
        {
            return false;
        }

        _piece.Claim(group);
        moves.Add(from + (chord * 0.5) + (new Position(chord.North, -chord.East) * (bulge / 2)), VertexKind.ArcMiddle, group);
        moves.Refits.Add(new(RefitKind.Bulge, new(group, group + 1), start, sign));
        return true;
    }

    private void EllipseArc(GroupRange run, int sign, double ratio, double from, double to)
    {
        int centre = _piece.Require(10, run), axis = _piece.Require(11, run);

        // A full turn is often stored with few digits of π.
        if (SweepOf(double.RadiansToDegrees(from), double.RadiansToDegrees(to)) is < 0.01 or > Choices.MostSweep || _piece.Pair(axis) == default)
        {
            return;
        }

        moves.Refits.Add(new(RefitKind.Ellipse, run, _piece.Batch.Count, sign));
        Position major = _piece.ClaimPair(axis), minor = new Position(-major.North, major.East) * ratio;
        foreach (double parameter in (ReadOnlySpan<double>)[from, to])
        {
            Position end = _piece.ClaimPair(centre) + ((major * Math.Cos(parameter)) + (minor * Math.Sin(parameter)));
            moves.Add(ObjectPlane.Mirror(end, sign), VertexKind.Point, centre);
        }
    }
}
