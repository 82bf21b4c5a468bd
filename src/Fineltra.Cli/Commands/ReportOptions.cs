using System.CommandLine;
using System.Text.Json;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Documents;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>The options that ask for a report or a protocol, and with them for the findings.</summary>
internal sealed class ReportOptions(Verb verb)
{
    private static readonly Catalog Messages = new(typeof(ReportOptions));

    private readonly Option _report = verb.AddValue("--report", "FILE.html");
    private readonly Option _protocol = verb.AddValue("--protocol", "FILE.csv");

    public Option Overwrite { get; } = verb.AddSwitch("--overwrite");

    /// <summary>The outcome of a run without them. It names no type of Fineltra.Documents, so that such a run does not load it.</summary>
    public static Outcome<T> Unchecked<T>(T result) => new(
        result,
        [],
        summary => summary.Add(Messages.Phrase("label.findings"), Messages.Phrase("summary.findings-unchecked")),
        json => Array.ForEach(["report", "protocol", "findings", "changedParcels"], json.WriteNull));

    public static Outcome<T> Checked<T>(Reported<T> run) => new(run.Result, run.Diagnostics, summary => AddTo(summary, run), run.Write);

    public bool AreGiven(Call call) => call.Has(_report) || call.Has(_protocol);

    public ReportRequest Read(Call call, Printer printer) => new(call.Text(_report), call.Text(_protocol), printer.Language, call.Has(Overwrite));

    private static void AddTo<T>(Summary summary, Reported<T> run)
    {
        summary.Add(Messages.Phrase("label.findings"), Summary.Count(run.Findings.Findings.Count));
        if (AreaSection.CountParcels(run.Findings) is > 0 and int parcels)
        {
            summary.Add(Messages.Phrase("label.parcels"), Messages.Phrase(
                "summary.parcels", Summary.Count(AreaSection.ChangedParcels(run.Findings).Count()), Summary.Count(parcels)));
        }

        if (run.Documents.Report is { } report)
        {
            summary.Add(Messages.Phrase("label.report"), Path.GetFullPath(report));
        }

        if (run.Documents.Protocol is { } protocol)
        {
            summary.Add(Messages.Phrase("label.protocol"), Path.GetFullPath(protocol));
        }
    }
}

/// <summary>A result, and what the findings and documents add to its output.</summary>
internal sealed record Outcome<T>(T Result, IReadOnlyList<Diagnostic> MoreDiagnostics, Action<Summary> AddLines, Action<Utf8JsonWriter> AddFields)
{
    public ExitCode Conclude(Printer printer, IReadOnlyList<Diagnostic> diagnostics, Func<T, Summary> summarise, Action<Utf8JsonWriter, T> writeFields) =>
        printer.Conclude(
            [.. diagnostics, .. MoreDiagnostics],
            () =>
            {
                Summary summary = summarise(Result);
                AddLines(summary);
                return summary;
            },
            json =>
            {
                writeFields(json, Result);
                AddFields(json);
            });
}
