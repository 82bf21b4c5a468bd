using System.Text;
using Fineltra.Cadastre.Findings;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Verifying;

namespace Fineltra.Documents;

/// <summary>Writes the HTML report of a run. It comes after the stage of the findings, which it lists.</summary>
internal sealed class ReportStage(Run run, ReportRequest wanted, PendingFile file, Lazy<TriangleTrace> trace) : DocumentStage(file, trace)
{
    public override bool NeedsDigests => true;

    private DataSurvey Survey => field ??= new(run.Chain);

    public override StageOutcome? Prepare(RunResult result)
    {
        FindingList findings = result.Outcome<FindingList>();
        string page = result is VerifyResult verified
            ? VerifyReport.Of(verified, Survey, findings, wanted)
            : TransformReport.Of((TransformResult)result, Survey, findings, wanted);
        File.Write(Encoding.UTF8.GetBytes(page));
        File.Prepare(run.Cancellation);
        return null;
    }

    protected override void Add(Feature feature, Position[] moved, ReadOnlySpan<int> triangles) => Survey.Add(feature, moved, triangles);
}
