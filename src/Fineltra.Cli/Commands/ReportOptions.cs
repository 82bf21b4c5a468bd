using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs;

namespace Fineltra.Cli.Commands;

/// <summary>The options that ask for a report or a protocol, and with them for the findings.</summary>
internal sealed class ReportOptions(Verb verb)
{
    private readonly Option _report = verb.AddValue("--report", "FILE.html");
    private readonly Option _protocol = verb.AddValue("--protocol", "FILE.csv");

    public Option Overwrite { get; } = verb.AddSwitch("--overwrite");

    public bool AreGiven(Call call) => call.Has(_report) || call.Has(_protocol);

    /// <summary>Null if neither is asked for.</summary>
    public ReportRequest? Read(Call call, Printer printer) =>
        AreGiven(call) ? new(call.Text(_report), call.Text(_protocol), printer.Language, call.Has(Overwrite)) : null;
}
