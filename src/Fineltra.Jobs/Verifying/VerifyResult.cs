using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>What a comparison found. Each error among the diagnostics is a difference that fails it.</summary>
/// <param name="Request">What was asked. For a database, before and after name the two schemas, with no password.</param>
/// <param name="Chain">The meshes.</param>
/// <param name="Files">Each file, with the original's digest as input and the result's as output.</param>
/// <param name="Counts">Over all of them.</param>
/// <param name="Diagnostics">The first few of each kind and layer, and a count of the others.</param>
internal sealed record VerifyResult(
    VerifyRequest Request, Chain Chain, IReadOnlyList<FileResult> Files, VerifyCounts Counts, IReadOnlyList<Diagnostic> Diagnostics)
{
    public DateTimeOffset Time { get; } = DateTimeOffset.UtcNow;

    /// <summary>The files and layers that <c>--leave</c> names. They had to be equal.</summary>
    public IReadOnlyList<Place> Left { get; init; } = [];

    public bool Passed => Diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error);
}

/// <param name="Coordinates">Those that were compared.</param>
/// <param name="WrongCoordinates">Those among them that are not where section 3.4 puts them.</param>
/// <param name="LargestDeviation">The farthest that east or north of a right one is from the unrounded value.</param>
/// <param name="OtherDifferences">Changed values, and lost or added vertices, objects and files.</param>
internal sealed record VerifyCounts(long Coordinates, long WrongCoordinates, double LargestDeviation, long OtherDifferences);
