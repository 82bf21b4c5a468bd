using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Cadastre.Findings;

/// <summary>What every check works on, and what the checks have found so far.</summary>
internal sealed class Scene(Linework lines, Movement movement, double roundingStep, CancellationToken cancellation)
{
    public const int NoPolygon = 0;

    public static Catalog Messages { get; } = new(typeof(Scene));

    public Linework Lines => lines;

    public Chain Chain => movement.Chain;

    public CancellationToken Cancellation => cancellation;

    public Tolerances Limits { get; } = new(movement.Chain.Steps[^1].Transform.Mesh.Check.Millimetre);

    /// <summary>The coarsest step to which the data were rounded, if that is more than a millimetre; or else 0.</summary>
    public double CoarseRounding => roundingStep > Limits.Noise ? roundingStep : 0;

    /// <summary>The farthest that a stage has put any vertex from where the meshes take it.</summary>
    public double LargestAmendment { get; } = movement.LargestDeparture();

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

    /// <summary>Where a vertex would be, had it not been rounded.</summary>
    public Position Unrounded(Position vertex) => movement.MoveUnrounded(vertex);

    /// <summary>The piece through its moved vertices, had they not been rounded.</summary>
    public LinePiece Unrounded(int piece) => Through(piece, static (by, vertex) => by.MoveUnrounded(vertex));

    /// <summary>The same, had they not been amended either.</summary>
    public LinePiece ByFormula(int piece) => Through(piece, static (by, vertex) => by.Chain.MoveUnrounded(vertex));

    private LinePiece Through(int piece, Func<Movement, Position, Position> move)
    {
        Position start = move(movement, lines.Before[piece]);
        Position end = move(movement, lines.Before[lines.EndOf(piece)]);
        return lines.IsArc(piece) ? new(start, move(movement, lines.Before[piece + 1]), end) : new(start, end);
    }
}
