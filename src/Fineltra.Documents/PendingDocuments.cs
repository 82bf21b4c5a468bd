using System.Text;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>The report and the protocol of one run, on their way to their places. Unless they are placed, all is put back as it was.</summary>
internal sealed class PendingDocuments : IDisposable
{
    private static readonly Catalog Messages = new(typeof(PendingDocuments));

    private readonly PendingFile? _report;

    public PendingDocuments(ReportRequest wanted, string[] inputs, string? output)
    {
        Wanted = wanted;
        Check(wanted.Report, ".html", ".htm");
        Check(wanted.Protocol, ".csv", ".txt");
        try
        {
            _report = wanted.Report is null ? null : new(wanted.Report, wanted.Overwrite);
            Protocol = wanted.Protocol is null ? null : new(wanted.Protocol, wanted.Overwrite);
        }
        catch
        {
            Dispose();
            throw;
        }

        void Check(string? path, params string[] endings)
        {
            if (path is null)
            {
                return;
            }

            if (output is not null && RealPath.IsWithin(path, output))
            {
                throw Messages.Refusal("report.in-output", new(path));
            }

            OutputPlace.Check(path, inputs, wanted.Overwrite);

            // The endings keep the two apart, and away from a receipt and from the companions of the input and the result.
            if (!endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            {
                throw Messages.Refusal("report.ending", new(path), endings[0]);
            }
        }
    }

    public ReportRequest Wanted { get; }

    public PendingFile? Protocol { get; }

    /// <summary>Does all that is likely to fail: it finishes both, and frees their places.</summary>
    public void Prepare(Func<string> report, CancellationToken cancellation)
    {
        _report?.Write(Encoding.UTF8.GetBytes(report()));
        Protocol?.Close();
        _report?.Close();
        cancellation.ThrowIfCancellationRequested();
        Protocol?.MakeWay();
        _report?.MakeWay();
    }

    public void Place()
    {
        Protocol?.Place();
        _report?.Place();
    }

    /// <summary>For a run that has taken effect, which a failure here cannot undo.</summary>
    public void PlaceAfterResult()
    {
        try
        {
            Place();
        }
        catch (FineltraException refusal)
        {
            throw new FineltraException([.. refusal.Diagnostics, Messages.Note("report.result-stays", default)]);
        }
    }

    public void Dispose()
    {
        try
        {
            _report?.Dispose();
        }
        finally
        {
            Protocol?.Dispose();
        }
    }
}
