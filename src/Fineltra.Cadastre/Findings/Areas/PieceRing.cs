using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Areas;

/// <summary>A closed run of pieces, the same ones before and after the move.</summary>
internal sealed class PieceRing
{
    private readonly Linework _lines;

    public PieceRing(Linework lines, int[] steps)
    {
        (_lines, Steps) = (lines, steps);
        (Before, After) = (AreaIn(lines.Before), AreaIn(lines.After));
    }

    /// <summary>Its pieces. One that it runs through backwards is there as its complement.</summary>
    public int[] Steps { get; }

    /// <summary>The area, positive if it runs counter-clockwise.</summary>
    public double Before { get; }

    public double After { get; }

    /// <summary>A point on it before the move. It is no vertex, since rings may touch at those.</summary>
    public Position Probe => PieceIn(_lines.Before, 0) is var piece ? piece.At(piece.Length / 2) : default;

    public static int PieceOf(int step) => step < 0 ? ~step : step;

    public LinePiece PieceIn(Position[] state, int index) => _lines.PieceIn(state, PieceOf(Steps[index]));

    public IEnumerable<LinePiece> PiecesIn(Position[] state) => Steps.Select(step => _lines.PieceIn(state, PieceOf(step)));

    public Extent ExtentIn(Position[] state)
    {
        Extent extent = Extent.Empty;
        for (int i = 0; i < Steps.Length; i++)
        {
            extent = extent.With(PieceIn(state, i).Extent);
        }

        return extent;
    }

    private double AreaIn(Position[] state)
    {
        Position origin = state[PieceOf(Steps[0])];
        double area = 0;
        foreach (int step in Steps)
        {
            int piece = PieceOf(step);
            Position start = state[piece], end = state[_lines.EndOf(piece)];
            double share = ((start - origin).Cross(end - origin) / 2) + (_lines.IsArc(piece) ? Arc.SegmentArea(start, state[piece + 1], end) : 0);
            area += step < 0 ? -share : share;
        }

        return area;
    }
}
