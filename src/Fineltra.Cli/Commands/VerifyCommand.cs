using System.CommandLine;
using System.Text.Json;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Formats.Seam;
using Fineltra.Jobs;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Jobs.Verifying;
using Fineltra.Rectifying;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

internal sealed class VerifyCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(VerifyCommand));

    private readonly ChainOptions _chain;
    private readonly DensifyOptions _densify;
    private readonly DataOptions _data;
    private readonly StoreOptions _store;
    private readonly ReportOptions _reports;

    public VerifyCommand()
        : base("verify", Messages)
    {
        Argument before = AddArgument("BEFORE");
        Argument after = AddArgument("AFTER", required: false);
        _chain = new(this);
        _densify = new(this);
        _data = new(this);
        _store = new(this, before, after, moves: false);
        _reports = new(this);
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        Store store = _store.Read(call, printer.Terminal, _data.ForFiles);
        var request = new VerifyRequest(_chain.Read(call) with { Densify = _densify.Read(call), Resampling = _data.Resampling(call) }, store)
        {
            Format = _data.Format(call),
            Columns = _data.Columns(call),
            ModelRenames = _data.ModelRenames(call),
            Leave = _data.Leave(call),
            Documents = _reports.Read(call, printer),
        };
        VerifyResult result = printer.WithProgress(progress => Rectifier.Standard.Verify(request, progress, cancellation));
        printer.ShowsEveryError = false;
        return printer.Conclude(result.AllDiagnostics, () => Summarise(result), json => Write(json, result));
    }

    private static Summary Summarise(VerifyResult result)
    {
        VerifyCounts counts = result.Counts;
        var summary = new Summary(result.Passed ? Messages.Phrase("verdict.passed") : Messages.Phrase("verdict.failed")) { ComesLast = true };
        FileResult[] dataSets = [.. result.Files.Where(file => file.Format is not null)];
        summary.Add(Messages.Phrase("label.original"), dataSets is [var only] && !only.Name.Contains('/')
            ? $"{result.Names.Original} ({only.Format})"
            : Messages.Phrase("summary.data-sets", result.Names.Original, dataSets.Length));
        summary.Add(Messages.Phrase("label.result"), result.Names.Result);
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
        return FindingsOutput.AddTo(summary, result, result.Request.Documents);
    }

    private static void Write(Utf8JsonWriter json, VerifyResult result)
    {
        json.WriteString("before", result.Names.Original);
        json.WriteString("after", result.Names.Result);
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
        FindingsOutput.Write(json, result, result.Request.Documents);
    }
}
