using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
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
    private readonly Option _overwrite, _again, _dryRun, _noReceipt, _threads;

    public TransformCommand()
        : base("transform", Messages)
    {
        _input = AddArgument("IN");
        _output = AddArgument("OUT", required: false);
        _chain = new(this);
        _densify = new(this);
        _data = new(this);
        _database = new(this);
        _overwrite = AddSwitch("--overwrite");
        _again = AddSwitch("--again");
        _dryRun = AddSwitch("--dry-run");
        _noReceipt = AddSwitch("--no-receipt");
        _threads = AddValue("--threads", "N");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        DatabaseRequest? database = _database.Read(call, _input, _output, [.. _data.ForFiles, _overwrite, _noReceipt]);
        string output = call.Text(database is null ? _output : _input);
        printer.OutputCarriesData = output == TransformRequest.StandardStream;
        var request = new TransformRequest(_chain.Read(call) with { Densify = _densify.Read(call) }, call.Text(_input), output)
        {
            Format = _data.Format(call),
            Columns = _data.Columns(call),
            ModelRenames = _data.ModelRenames(call),
            Leave = _data.Leave(call),
            Overwrite = call.Has(_overwrite),
            Again = call.Has(_again),
            DryRun = call.Has(_dryRun),
            NoReceipt = call.Has(_noReceipt),
            Threads = call.Whole(_threads, 1, 1024) ?? Environment.ProcessorCount,
            StandardInput = printer.Terminal.Input,
            StandardOutput = printer.Terminal.Data,
        };
        TransformResult result = printer.WithProgress(progress => database is null
            ? TransformJob.Run(request with { Progress = progress }, cancellation)
            : DatabaseJob.Run(request with { Progress = progress }, database, cancellation));
        return printer.Conclude(result.Diagnostics, () => TransformSummary.Of(result), json =>
        {
            json.WriteBoolean("dryRun", request.DryRun);
            json.WriteString("input", result.Request.Input);
            json.WriteString("output", result.Request.Output);
            json.WriteString("receipt", result.ReceiptPath);
            Receipt.WriteRun(json, result);
        });
    }
}
