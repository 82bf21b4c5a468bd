using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Documents;
using Fineltra.Formats.Seam;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

internal sealed class VerifyCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(VerifyCommand));

    private readonly Argument _before, _after;
    private readonly ChainOptions _chain;
    private readonly DensifyOptions _densify;
    private readonly DataOptions _data;
    private readonly DatabaseOptions _database;
    private readonly ReportOptions _reports;

    public VerifyCommand()
        : base("verify", Messages)
    {
        _before = AddArgument("BEFORE");
        _after = AddArgument("AFTER", required: false);
        _chain = new(this);
        _densify = new(this);
        _data = new(this);
        _database = new(this, moves: false);
        _reports = new(this);
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        DatabaseRequest? database = _database.Read(call, _before, _after, _data.ForFiles);
        string after = call.Text(database is null ? _after : _before);
        var request = new VerifyRequest(
            _chain.Read(call) with { Densify = _densify.Read(call), Resampling = _data.Resampling(call) }, call.Text(_before), after)
        {
            Format = _data.Format(call),
            Columns = _data.Columns(call),
            ModelRenames = _data.ModelRenames(call),
            Leave = _data.Leave(call),
        };
        Outcome<VerifyResult> outcome = printer.WithProgress(progress => _reports.AreGiven(call)
            ? RunReported(request with { Progress = progress })
            : ReportOptions.Unchecked(database is null
                ? VerifyJob.Run(request with { Progress = progress }, cancellation)
                : DatabaseVerification.Run(request with { Progress = progress }, database, cancellation)));
        printer.ShowsEveryError = false;
        return outcome.Conclude(printer, outcome.Result.Diagnostics, Summarise, Write);

        // A method of its own, so that Fineltra.Documents is loaded only when it is called.
        [MethodImpl(MethodImplOptions.NoInlining)]
        Outcome<VerifyResult> RunReported(VerifyRequest asked) =>
            ReportOptions.Checked(ReportedRun.Verify(asked, database, _reports.Read(call, printer), cancellation));
    }

    private static Summary Summarise(VerifyResult result)
    {
        VerifyCounts counts = result.Counts;
        var summary = new Summary(result.Passed ? Messages.Phrase("verdict.passed") : Messages.Phrase("verdict.failed")) { ComesLast = true };
        FileResult[] dataSets = [.. result.Files.Where(file => file.Format is not null)];
        summary.Add(Messages.Phrase("label.original"), dataSets is [var only] && !only.Name.Contains('/')
            ? $"{result.Request.Before} ({only.Format})"
            : Messages.Phrase("summary.data-sets", result.Request.Before, dataSets.Length));
        summary.Add(Messages.Phrase("label.result"), result.Request.After);
        foreach (ChainStep step in result.Chain.Steps)
        {
            summary.Add(Messages.Phrase("label.mesh"), TransformSummary.Describe(step));
        }

        for (int i = 0; i < result.Left.Count; i++)
        {
            summary.Add(i == 0 ? Messages.Phrase("label.left") : null, result.Left[i].In(Language.English));
        }

        double millimetres = counts.LargestDeviation / result.Chain.Steps[^1].Transform.Mesh.Check.Millimetre;
        summary.Add(Messages.Phrase("label.coordinates"), counts.WrongCoordinates > 0
            ? Messages.Phrase("summary.wrong-coordinates", Summary.Count(counts.WrongCoordinates), Summary.Count(counts.Coordinates))
            : Messages.Phrase("summary.right-coordinates", Summary.Count(counts.Coordinates), Summary.Fixed(millimetres, 3)));
        if (Array.Exists(dataSets, file => file.Format is { Content: DataContent.Pixels }))
        {
            summary.Add(Messages.Phrase("label.raster"), Messages.Phrase("summary.pixels-compared"));
        }

        summary.Add(Messages.Phrase("label.all-else"), counts.OtherDifferences > 0
            ? Messages.Phrase("summary.differences", Summary.Count(counts.OtherDifferences))
            : Messages.Phrase("summary.equal"));
        return summary;
    }

    private static void Write(Utf8JsonWriter json, VerifyResult result)
    {
        json.WriteString("before", result.Request.Before);
        json.WriteString("after", result.Request.After);
        json.WriteNumber("coordinates", result.Counts.Coordinates);
        json.WriteNumber("wrongCoordinates", result.Counts.WrongCoordinates);
        json.WriteNumber("largestDeviation", Math.Round(result.Counts.LargestDeviation, result.Chain.FormatOptions.MillimetreDecimals + 6));
        json.WriteNumber("otherDifferences", result.Counts.OtherDifferences);
        json.WriteArray("files", result.Files, file =>
        {
            json.WriteString("name", file.Name);
            json.WriteString("format", file.Format?.Name);
            json.WriteNumberOrNull("coordinates", file.Format is null ? null : file.Coordinates);
        });
    }
}
