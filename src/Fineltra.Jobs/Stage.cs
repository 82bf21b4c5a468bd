using Fineltra.Jobs.Amending;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs;

/// <summary>
/// Takes part in a <see cref="Run"/> at its steps, and states which of them it needs. A stage opens in its constructor, before the data
/// do: there it checks its places, and hands to <see cref="Run.Own"/> what must be cleared up.
/// </summary>
internal abstract class Stage
{
    /// <summary>Is shown all data before anything is written. Each planner costs a reading, and the first one two. <c>verify</c> plans nothing.</summary>
    public virtual IPlanner? Planner => null;

    /// <summary>Is shown all data once the guards have passed. All inspectors share one more reading.</summary>
    public virtual IFeatureObserver? Inspector => null;

    /// <summary>Whether the result is to hold the hashes of the files, even if no receipt is written.</summary>
    public virtual bool NeedsDigests => false;

    /// <summary>Does all that is likely to fail. If it throws, nothing of the run takes effect.</summary>
    public virtual StageOutcome? Prepare(RunResult result) => null;

    /// <summary>Is called just after the data are in place, so that a document never vouches for a result that is not there.</summary>
    public virtual void Commit()
    {
    }
}

/// <summary>Opens the stages of one kind that a run's request asks for. It may ask for none.</summary>
internal delegate IEnumerable<Stage> StageOpener(Run run);

/// <summary>What a stage has found. Its diagnostics are shown after those of the run.</summary>
internal record StageOutcome(IReadOnlyList<Diagnostic> Diagnostics);
