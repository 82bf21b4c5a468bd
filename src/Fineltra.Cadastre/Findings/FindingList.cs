using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Texts;

namespace Fineltra.Cadastre.Findings;

/// <summary>What a move did to the data beyond moving it. Only what is new is listed.</summary>
/// <param name="Findings">By kind, and the largest first. There is none for the areas.</param>
/// <param name="Areas">Every polygon and every parcel, in the order of the data.</param>
/// <param name="Diagnostics">For the run's summary: warnings for the findings and the parcels, the first few of each kind, and what was not checked.</param>
internal sealed record FindingList(IReadOnlyList<Finding> Findings, IReadOnlyList<AreaChange> Areas, IReadOnlyList<Diagnostic> Diagnostics)
    : StageOutcome(Diagnostics);

/// <param name="Kind">The kind's name, such as "Flipped arcs". Its key is the same for all of one kind.</param>
/// <param name="Diagnostic">A warning with the object, a sentence with the size, and the location after the move.</param>
/// <param name="Size">A length in the mesh's unit; 0 where there is none.</param>
internal sealed record Finding(Phrase Kind, Diagnostic Diagnostic, double Size);

/// <summary>The area of one polygon, with its arcs counted exactly.</summary>
/// <param name="Place">The object.</param>
/// <param name="Number">A parcel's number; null for any other polygon.</param>
/// <param name="Before">In square metres.</param>
/// <param name="After">The same.</param>
/// <param name="Location">A point in or near it, after the move.</param>
internal sealed record AreaChange(Place Place, string? Number, double Before, double After, Position Location)
{
    /// <summary>The land register holds whole square metres.</summary>
    public bool ChangesWholeMetres => Math.Round(Before, MidpointRounding.AwayFromZero) != Math.Round(After, MidpointRounding.AwayFromZero);
}
