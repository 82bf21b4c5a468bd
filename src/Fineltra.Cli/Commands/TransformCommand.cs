using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Rectifying;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

internal sealed class TransformCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(TransformCommand));

    private readonly ChainOptions _chain;
    private readonly DensifyOptions _densify;
    private readonly StoreOptions _store;
    private readonly DataOptions _data;
    private readonly ReportOptions _reports;
    private readonly Option _again, _dryRun, _noReceipt, _noFlush, _threads;

    public TransformCommand()
        : base("transform", Messages)
    {
        Argument input = AddArgument("IN");
        Argument output = AddArgument("OUT", required: false);
        _chain = new(this);
        _densify = new(this);
        _data = new(this);
        _store = new(this, input, output, moves: true);
        _reports = new(this);
        _again = AddSwitch("--again");
        _dryRun = AddSwitch("--dry-run");
        _noReceipt = AddSwitch("--no-receipt");
        _noFlush = AddSwitch("--no-flush");
        _threads = AddValue("--threads", "N");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        // With a database, --overwrite can only be meant for the documents.
        Option[] forFiles = _reports.AreGiven(call) ? [.. _data.ForFiles, _noReceipt] : [.. _data.ForFiles, _reports.Overwrite, _noReceipt];
        Store store = _store.Read(call, printer.Terminal, forFiles);
        printer.OutputCarriesData = store.ResultPaths is [FileStore.StandardStream];
        var request = new TransformRequest(_chain.Read(call) with { Densify = _densify.Read(call), Resampling = _data.Resampling(call) }, store)
        {
            Format = _data.Format(call),
            Columns = _data.Columns(call),
            ModelRenames = _data.ModelRenames(call),
            Leave = _data.Leave(call),
            Documents = _reports.Read(call, printer),
            Overwrite = call.Has(_reports.Overwrite),
            Again = call.Has(_again),
            DryRun = call.Has(_dryRun),
            NoReceipt = call.Has(_noReceipt),
            Disk = call.Has(_noFlush) ? Disk.NotFlushing : Disk.Flushing,
            Threads = call.Whole(_threads, 1, 1024) ?? Environment.ProcessorCount,
        };
        TransformResult result = printer.WithProgress(progress => Rectifier.Standard.Transform(request, progress, cancellation));
        return printer.Conclude(result.AllDiagnostics, () => FindingsOutput.AddTo(TransformSummary.Of(result), result, request.Documents), json =>
        {
            json.WriteBoolean("dryRun", request.DryRun);
            json.WriteString("input", result.Names.Original);
            json.WriteString("output", result.Names.Result);
            json.WriteString("receipt", result.Stored.Receipt);
            Receipt.WriteRun(json, result);
            FindingsOutput.Write(json, result, request.Documents);
        });
    }
}
