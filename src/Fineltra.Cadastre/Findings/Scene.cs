using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Cadastre.Findings;

/// <summary>What every check works on, and what the checks have found so far.</summary>
internal sealed class Scene(Linework lines, Chain chain, double roundingStep, CancellationToken cancellation)
{
    public const int NoPolygon = 0;

    public static Catalog Messages { get; } = new(typeof(Scene));

    public Linework Lines => lines;

    public Chain Chain => chain;

    public CancellationToken Cancellation => cancellation;

    public Tolerances Limits { get; } = new(chain.Steps[^1].Transform.Mesh.Check.Millimetre);

    /// <summary>The coarsest step to which the data were rounded, if that is more than a millimetre; or else 0.</summary>
    public double CoarseRounding => roundingStep > Limits.Noise ? roundingStep : 0;

    /// <summary>For each part, a number that the boundaries of one polygon share.</summary>
    public int[] PolygonOf { get; } = new int[lines.Parts.Count];

    public List<Finding> Findings { get; } = [];

    /// <summary>The polygons that have a finding for being invalid.</summary>
    public HashSet<int> Invalid { get; } = [];

    /// <summary>Vertices, before the move, that already have a finding. Later checks skip them, so that one cause gives one finding.</summary>
    public HashSet<Position> Explained { get; } = [];

    public void Add(string kind, Diagnostic diagnostic, Position location, double size) =>
        Findings.Add(new(Messages.Phrase(kind), diagnostic.At(location), size));

    /// <summary>The second object of a finding, without its file if that is the first one's.</summary>
    public Place Beside(int part, int first)
    {
        Place place = lines.PlaceOfPart(part);
        return place.File == lines.PlaceOfPart(first).File ? place with { File = null } : place;
    }

    public double InMillimetres(double length) => length / Limits.Millimetre;

    /// <summary>The piece through its moved vertices, had they not been rounded.</summary>
    public LinePiece Unrounded(int piece)
    {
        Position start = chain.MoveUnrounded(lines.Before[piece]);
        Position end = chain.MoveUnrounded(lines.Before[lines.EndOf(piece)]);
        return lines.IsArc(piece) ? new(start, chain.MoveUnrounded(lines.Before[piece + 1]), end) : new(start, end);
    }
}
