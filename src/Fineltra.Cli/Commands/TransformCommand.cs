using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Formats;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Seam;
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
    private readonly Option _format, _columns, _renameModel, _leave, _overwrite, _again, _dryRun, _noReceipt, _threads;

    public TransformCommand()
        : base("transform", Messages)
    {
        _input = AddArgument("IN");
        _output = AddArgument("OUT", required: false);
        _chain = new(this);
        _densify = new(this);
        _format = AddValue("--format", "F");
        _columns = AddValues("--columns", "E,N");
        _renameModel = AddValues("--rename-model", "OLD=NEW");
        _leave = AddValues("--leave", "PATTERN");
        _database = new(this);
        _overwrite = AddSwitch("--overwrite");
        _again = AddSwitch("--again");
        _dryRun = AddSwitch("--dry-run");
        _noReceipt = AddSwitch("--no-receipt");
        _threads = AddValue("--threads", "N");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        DatabaseRequest? database = _database.Read(call, _input, _output, _format, _columns, _renameModel, _overwrite, _noReceipt);
        string output = call.Text(database is null ? _output : _input);
        printer.OutputCarriesData = output == TransformRequest.StandardStream;
        var request = new TransformRequest(_chain.Read(call) with { Densify = _densify.Read(call) }, call.Text(_input), output)
        {
            Format = call.Choice(_format, [.. FormatRegistry.All.Select(format => format.Name)]) is >= 0 and int index ? FormatRegistry.All[index] : null,
            Columns = call.Texts(_columns),
            ModelRenames = Array.ConvertAll(call.Texts(_renameModel), text => ReadRename(call, text)),
            Leave = call.Texts(_leave),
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

    private ModelRename ReadRename(Call call, string text) =>
        text.Split('=') is [{ Length: > 0 } old, var name] && ModelNames.IsName(name)
            ? new(old, name)
            : throw call.BadValue(_renameModel, text, Messages.Phrase("value.rename"));
}
