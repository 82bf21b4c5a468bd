using System.CommandLine;
using System.Runtime.CompilerServices;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Documents;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

internal sealed class TransformCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(TransformCommand));

    private readonly ChainOptions _chain;
    private readonly DensifyOptions _densify;
    private readonly DatabaseOptions _database;
    private readonly Argument _input, _output;
    private readonly DataOptions _data;
    private readonly ReportOptions _reports;
    private readonly Option _again, _dryRun, _noReceipt, _noFlush, _threads;

    public TransformCommand()
        : base("transform", Messages)
    {
        _input = AddArgument("IN");
        _output = AddArgument("OUT", required: false);
        _chain = new(this);
        _densify = new(this);
        _data = new(this);
        _database = new(this, moves: true);
        _reports = new(this);
        _again = AddSwitch("--again");
        _dryRun = AddSwitch("--dry-run");
        _noReceipt = AddSwitch("--no-receipt");
        _noFlush = AddSwitch("--no-flush");
        _threads = AddValue("--threads", "N");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        DatabaseRequest? database = _database.Read(
            call, _input, _output, _reports.AreGiven(call) ? [.. _data.ForFiles, _noReceipt] : [.. _data.ForFiles, _reports.Overwrite, _noReceipt]);
        string output = call.Text(database is null ? _output : _input);
        printer.OutputCarriesData = output == TransformRequest.StandardStream;
        var request = new TransformRequest(
            _chain.Read(call) with { Densify = _densify.Read(call), Resampling = _data.Resampling(call) }, call.Text(_input), output)
        {
            Format = _data.Format(call),
            Columns = _data.Columns(call),
            ModelRenames = _data.ModelRenames(call),
            Leave = _data.Leave(call),
            Overwrite = call.Has(_reports.Overwrite),
            Again = call.Has(_again),
            DryRun = call.Has(_dryRun),
            NoReceipt = call.Has(_noReceipt),
            Threads = call.Whole(_threads, 1, 1024) ?? Environment.ProcessorCount,
            StandardInput = printer.Terminal.Input,
            StandardOutput = printer.Terminal.Data,
        };
        using IDisposable? waiver = call.Has(_noFlush) ? Durability.Waive() : null;
        Outcome<TransformResult> outcome = printer.WithProgress(progress => _reports.AreGiven(call)
            ? RunReported(request with { Progress = progress })
            : ReportOptions.Unchecked(database is null
                ? TransformJob.Run(request with { Progress = progress }, cancellation)
                : DatabaseJob.Run(request with { Progress = progress }, database, cancellation)));
        return outcome.Conclude(printer, outcome.Result.Diagnostics, TransformSummary.Of, (json, result) =>
        {
            json.WriteBoolean("dryRun", request.DryRun);
            json.WriteString("input", result.Request.Input);
            json.WriteString("output", result.Request.Output);
            json.WriteString("receipt", result.ReceiptPath);
            Receipt.WriteRun(json, result);
        });

        // A method of its own, so that Fineltra.Documents is loaded only when it is called.
        [MethodImpl(MethodImplOptions.NoInlining)]
        Outcome<TransformResult> RunReported(TransformRequest watched) =>
            ReportOptions.Checked(ReportedRun.Transform(watched, database, _reports.Read(call, printer), cancellation));
    }
}
