using Fineltra.Formats.Dxf.Groups;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

internal enum RefitKind : byte
{
    Bulge,

    /// <summary>An ARC, which always runs counter-clockwise in its plane.</summary>
    Arc,

    /// <summary>An arc of a hatch, which has a sense.</summary>
    ArcEdge,
    Ellipse,
}

/// <summary>A curve whose groups are to be fitted to its moved points: start, middle and end, or the two ends of an ellipse's arc.</summary>
/// <param name="Curve">How it is stored.</param>
/// <param name="Run">Its groups.</param>
/// <param name="Start">The first of its vertices.</param>
/// <param name="Sign">Of its plane.</param>
internal readonly record struct Refit(RefitKind Curve, GroupRange Run, int Start, int Sign)
{
    /// <summary>An arc stays an arc: with this bulge it is 5 µm off a chord of 100 m, and its centre is still near enough to be exact.</summary>
    public const double LeastBulge = 1e-7;

    /// <summary>The error of a moved coordinate, relative to its size.</summary>
    private const double Noise = 1e-15;

    public void Apply(Moves moves)
    {
        DrawingChunk piece = moves.Piece;
        int last = Start + (Curve == RefitKind.Ellipse ? 1 : 2), sign = Sign;
        Position shift = moves.Shift(Start), start = Moved(Start), end = Moved(last), chord = end - start;
        double noise = Noise * Math.Max(start.Length, moves.Original(Start).Length);
        if (chord.Length <= noise || Math.Max((moves.Shift(Start + 1) - shift).Length, (moves.Shift(last) - shift).Length) <= noise)
        {
            if (Curve != RefitKind.Bulge)
            {
                int centre = piece.Find(10, Run);
                piece.SetPair(centre, piece.Pair(centre) + ObjectPlane.Mirror(shift, sign));
            }
        }
        else if (Curve == RefitKind.Ellipse)
        {
            FitEllipse(piece, Original(Start), Original(last) - Original(Start), start, chord);
        }
        else
        {
            double bulge = BulgeOf(start, Moved(Start + 1), end);
            bulge = Math.Abs(bulge) >= LeastBulge ? bulge : Math.CopySign(LeastBulge, BulgeOf(Original(Start), Original(Start + 1), Original(last)));
            if (Curve == RefitKind.Bulge)
            {
                piece.Set(Run.First, bulge);
            }
            else
            {
                FitArc(piece, start, end, bulge);
            }
        }

        Position Original(int vertex) => ObjectPlane.Mirror(moves.Original(vertex), sign);

        Position Moved(int vertex) => ObjectPlane.Mirror(moves.Moved(vertex), sign);
    }

    /// <summary>The tangent of a quarter of the sweep. Points in a line give 0.</summary>
    private static double BulgeOf(Position start, Position middle, Position end) => Math.Tan(Arc.HalfSweep(start, middle, end) / 2);

    private static double DegreesOf(Position direction, int sense) =>
        (sense * double.RadiansToDegrees(Math.Atan2(direction.North, direction.East))) is var degrees && degrees < 0 ? degrees + 360 : degrees;

    /// <summary>The centre is never rounded, so that the ends stay where the neighbours' ends are.</summary>
    private void FitArc(DrawingChunk piece, Position start, Position end, double bulge)
    {
        Position chord = end - start, toCentre = (chord * 0.5) + (new Position(-chord.North, chord.East) * (((1 / bulge) - bulge) / 4));
        (Position first, Position second) = (toCentre * -1, chord - toCentre);
        int sense = 1;
        if (Curve == RefitKind.ArcEdge)
        {
            sense = Math.Sign(bulge);
            piece.Set(piece.Find(73, Run), bulge > 0 ? 1 : 0);
        }
        else if (bulge < 0)
        {
            (first, second) = (second, first);
        }

        piece.SetPair(piece.Find(10, Run), start + toCentre);
        piece.Set(piece.Find(40, Run), toCentre.Length);
        piece.Set(piece.Find(50, Run), DegreesOf(first, sense));
        piece.Set(piece.Find(51, Run), DegreesOf(second, sense));
    }

    /// <summary>It turns and scales as its chord does, and so keeps its ratio and its parameters.</summary>
    private void FitEllipse(DrawingChunk piece, Position oldStart, Position oldChord, Position start, Position chord)
    {
        double along = oldChord.Dot(chord) / oldChord.Dot(oldChord), across = oldChord.Cross(chord) / oldChord.Dot(oldChord);
        var turn = new AffineMap(default, new(along, across), new(-across, along));
        int centre = piece.Find(10, Run), axis = piece.Find(11, Run);
        piece.SetPair(centre, start + turn.Apply(piece.Pair(centre) - oldStart));
        piece.SetPair(axis, turn.Apply(piece.Pair(axis)));
    }
}
