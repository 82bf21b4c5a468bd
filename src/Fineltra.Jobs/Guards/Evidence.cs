using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

internal static class Evidence
{
    private static readonly Catalog Messages = new(typeof(Evidence));

    /// <summary>The answer of a run that has passed its guards to the question whether this mesh had moved the data before.</summary>
    public static Phrase OfEarlierRun(StepTally tally, IReadOnlyList<Diagnostic> diagnostics) =>
        diagnostics.Any(found => found.Code is ReceiptGuard.Overruled or "receipt.outdated") ? Messages.Phrase("evidence.warning")
        : tally.Step.ControlPoints is null ? Messages.Phrase("evidence.frame")
        : tally.OnTargets.Count > 0 ? Messages.Phrase("evidence.targets", tally.OnTargets.Count)
        : tally.OnSources.Count > 0 ? Messages.Phrase("evidence.sources", tally.OnSources.Count)
        : tally.HasSamples ? Messages.Phrase("evidence.cloud")
        : Messages.Phrase("evidence.none");
}
