using Fineltra.Cadastre.Findings;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>Shows each object of a run to the findings, to the report's survey and to the protocol.</summary>
/// <param name="documents">Which of them are wanted.</param>
/// <param name="isExpectation">Whether the moved coordinates are what a result should hold, and not what was written.</param>
/// <param name="cancellation">Stops the search for findings.</param>
internal sealed class Recording(PendingDocuments documents, bool isExpectation, CancellationToken cancellation) : IFeatureObserver
{
    private static readonly Catalog Messages = new(typeof(Recording));

    private readonly Inspection _inspection = new(cancellation);
    private TriangleTrace? _trace;
    private DataSurvey? _survey;
    private Protocol? _protocol;

    public DataSurvey Survey => _survey ?? throw new InvalidOperationException("No report is wanted.");

    public IReadOnlyList<Diagnostic> Warnings => _protocol is { Rows: > Protocol.MostRowsInExcel and var rows }
        ? [Messages.Warning("protocol.too-long", new(documents.Wanted.Protocol), SwissNumber.Of(rows), SwissNumber.Of(Protocol.MostRowsInExcel))]
        : [];

    public void BeginDataSet(string file, FormatTraits format, Chain chain)
    {
        Begin(chain);
        _inspection.BeginDataSet(file, format, chain);
    }

    public void Add(Feature feature, Position[] moved)
    {
        if (moved.Length > 0)
        {
            ReadOnlySpan<int> triangles = _trace!.Of(feature);
            _survey?.Add(feature, moved, triangles);
            _protocol?.Add(feature, moved, triangles);
        }

        _inspection.Add(feature, moved);
    }

    public FindingList Finish(Chain chain)
    {
        Begin(chain);
        _protocol?.Flush();
        return _inspection.Finish();
    }

    private void Begin(Chain chain)
    {
        if (_trace is null)
        {
            _trace = new(chain);
            _survey = documents.Wanted.Report is null ? null : new(chain);
            _protocol = documents.Protocol is { } file ? new(file, chain, documents.Wanted.Language, isExpectation) : null;
        }
    }
}
