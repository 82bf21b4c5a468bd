using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>Writes the CSV protocol of a run, row by row as the points are shown.</summary>
internal sealed class ProtocolStage(Run run, ReportRequest wanted, PendingFile file, Lazy<TriangleTrace> trace) : DocumentStage(file, trace)
{
    private static readonly Catalog Messages = new(typeof(ProtocolStage));

    /// <summary><c>verify</c> lists the coordinates that a result should hold, and not those that it does.</summary>
    private Protocol Protocol => field ??= new(File, run.Chain, wanted.Language, isExpectation: run.Request is VerifyRequest);

    public override StageOutcome? Prepare(RunResult result)
    {
        Protocol.Flush();
        File.Prepare(run.Cancellation);
        return Protocol.Rows > Protocol.MostRowsInExcel
            ? new([Messages.Warning("protocol.too-long", new(wanted.Protocol), SwissNumber.Of(Protocol.Rows), SwissNumber.Of(Protocol.MostRowsInExcel))])
            : null;
    }

    protected override void Add(Feature feature, Position[] moved, ReadOnlySpan<int> triangles) => Protocol.Add(feature, moved, triangles);
}
