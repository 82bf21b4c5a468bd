using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;

namespace Fineltra.Documents;

/// <summary>A stage that is shown each point of a run with its triangles, and leaves one file.</summary>
internal abstract class DocumentStage(PendingFile file, Lazy<TriangleTrace> trace) : Stage, IFeatureObserver
{
    public sealed override IFeatureObserver Inspector => this;

    protected PendingFile File => file;

    /// <summary>The stages of the documents that a run is asked for. Their places are checked at once.</summary>
    public static IEnumerable<Stage> Open(Run run, ReportRequest wanted)
    {
        var rules = DocumentRules.Of(run.Request, wanted);
        var trace = new Lazy<TriangleTrace>(() => new(run.Chain));
        if (wanted.Report is { } report)
        {
            yield return new ReportStage(run, wanted, run.Own(PendingFile.ForReport(report, rules)), trace);
        }

        if (wanted.Protocol is { } protocol)
        {
            yield return new ProtocolStage(run, wanted, run.Own(new PendingFile(protocol, [".csv", ".txt"], rules)), trace);
        }
    }

    public void BeginDataSet(string file, FormatTraits format, Movement movement)
    {
    }

    public void Add(Feature feature, Position[] moved)
    {
        if (moved.Length > 0)
        {
            Add(feature, moved, trace.Value.Of(feature));
        }
    }

    public sealed override void Commit() => file.Place();

    /// <summary>For each vertex in turn there is one triangle a mesh.</summary>
    protected abstract void Add(Feature feature, Position[] moved, ReadOnlySpan<int> triangles);
}
