using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>
/// What a comparison found. Each error among the diagnostics is a difference that fails it. They hold the first few of each kind and
/// layer, and a count of the others.
/// </summary>
internal sealed class VerifyResult : RunResult
{
    public required VerifyRequest Request { get; init; }

    public required VerifyCounts Counts { get; init; }

    public bool Passed => Diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error);
}

/// <param name="Coordinates">Those that were compared.</param>
/// <param name="WrongCoordinates">Those among them that are not where section 3.4 puts them.</param>
/// <param name="LargestDeviation">The farthest that east or north of a right one is from the unrounded value.</param>
/// <param name="OtherDifferences">Changed values, and lost or added vertices, objects and files.</param>
internal sealed record VerifyCounts(long Coordinates, long WrongCoordinates, double LargestDeviation, long OtherDifferences);
