using Fineltra.Jobs;
using Fineltra.Jobs.Reading;

namespace Fineltra.Cadastre.Findings;

/// <summary>Finds what the move does to the data beyond moving them. Its outcome is a <see cref="FindingList"/>.</summary>
internal sealed class FindingsStage(Inspection inspection) : Stage
{
    public override IFeatureObserver Inspector => inspection;

    public override StageOutcome Prepare(RunResult result) => inspection.Finish();
}
