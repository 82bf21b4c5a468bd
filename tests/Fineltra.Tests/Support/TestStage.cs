using Fineltra.Formats;
using Fineltra.Jobs;
using Fineltra.Jobs.Amending;
using Fineltra.Jobs.Reading;
using Fineltra.Rectifying;

namespace Fineltra.Tests.Support;

/// <summary>Lets a test take part in a run, after the stages that the request asks for.</summary>
internal sealed class TestStage : Stage
{
    public IPlanner? Plans { get; init; }

    public IFeatureObserver? Inspects { get; init; }

    public Action<RunResult>? OnPrepare { get; init; }

    public Action? OnCommit { get; init; }

    public override IPlanner? Planner => Plans;

    public override IFeatureObserver? Inspector => Inspects;

    public TransformResult Transform(TransformRequest request) =>
        new Rectifier(FormatRegistry.Standard, [.. StageRegistry.Standard, _ => [this]]).Transform(request, progress: null, CancellationToken.None);

    public override StageOutcome? Prepare(RunResult result)
    {
        OnPrepare?.Invoke(result);
        return null;
    }

    public override void Commit() => OnCommit?.Invoke();
}
