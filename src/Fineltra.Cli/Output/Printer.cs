using System.Text;
using System.Text.Json;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Cli.Output;

/// <summary>Sends results to standard output and diagnostics to standard error, as text or as JSON.</summary>
internal sealed class Printer(Terminal terminal, Language language, bool asJson, bool quiet)
{
    private static readonly Catalog Messages = new(typeof(Printer));

    public Terminal Terminal => terminal;

    public Language Language => language;

    /// <summary>Then the summary, or the JSON, goes to standard error.</summary>
    public bool OutputCarriesData { get; set; }

    /// <summary>Off where errors come by the thousand, and a summary counts them.</summary>
    public bool ShowsEveryError { get; set; } = true;

    private TextWriter Results => OutputCarriesData ? terminal.Errors : terminal.Output;

    /// <summary>Text from users' files stays text: it cannot steer the terminal.</summary>
    public static string Printable(string text)
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsControl(letters[i]) && letters[i] != '\n' ? ' ' : letters[i];
        }

        return new(letters);
    }

    /// <summary>A text that cannot be shown changes nothing about what the run did, so the exit code still tells that.</summary>
    public static void Send(TextWriter writer, string text)
    {
        try
        {
            writer.Write(text);
            writer.Flush();
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            // The stream is closed, or its disk is full.
        }
    }

    public T WithProgress<T>(Func<Action<double>?, T> work) =>
        terminal.IsInteractive && !quiet ? ProgressBar.Show(work, terminal.Errors, Messages.Phrase("progress").In(language)) : work(null);

    /// <summary>Shows the result of a command that ran to its end. An error among the diagnostics is a check that failed.</summary>
    public ExitCode Conclude(IReadOnlyList<Diagnostic> diagnostics, Func<Summary> summarise, Action<Utf8JsonWriter> writeFields)
    {
        bool ok = diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error);
        Summary? summary = asJson ? null : summarise();
        if (summary is { ComesLast: false })
        {
            Send(Results, summary.In(language, quiet));
        }

        Report(ok, diagnostics, writeFields);
        if (summary is { ComesLast: true })
        {
            Send(Results, summary.In(language, quiet));
        }

        return ok ? ExitCode.Done : ExitCode.Refused;
    }

    public void Fail(IReadOnlyList<Diagnostic> diagnostics) => Report(ok: false, diagnostics, null);

    /// <summary>Every error, and the first few of each other kind.</summary>
    private List<Diagnostic> Shortened(IReadOnlyList<Diagnostic> diagnostics)
    {
        const int MostOfOneKind = 10;
        if (diagnostics.Count <= MostOfOneKind)
        {
            return [.. diagnostics];
        }

        Dictionary<string, int> totals = diagnostics.CountBy(diagnostic => diagnostic.Code).ToDictionary(), seen = [];
        List<Diagnostic> shown = [];
        foreach (Diagnostic diagnostic in diagnostics)
        {
            int count = seen[diagnostic.Code] = seen.GetValueOrDefault(diagnostic.Code) + 1;
            if ((diagnostic.Severity == Severity.Error && ShowsEveryError) || count <= MostOfOneKind)
            {
                shown.Add(diagnostic);
            }
            else if (count == MostOfOneKind + 1)
            {
                shown.Add(Messages.Note("output.more", default, totals[diagnostic.Code] - MostOfOneKind, diagnostic.Code));
            }
        }

        return shown;
    }

    private void Report(bool ok, IReadOnlyList<Diagnostic> diagnostics, Action<Utf8JsonWriter>? writeFields)
    {
        if (asJson)
        {
            Send(Results, Encoding.UTF8.GetString(Receipt.JsonObject(json =>
            {
                json.WriteBoolean("ok", ok);
                writeFields?.Invoke(json);
                json.WriteArray("diagnostics", diagnostics, diagnostic =>
                {
                    Receipt.WriteDiagnostic(json, diagnostic, language);
                    json.WriteRemedies(diagnostic);
                });
            })));
        }

        // JSON on standard error must stand alone there.
        List<Diagnostic> shown = asJson && OutputCarriesData ? [] : Shortened(diagnostics);
        for (int i = 0; i < shown.Count; i++)
        {
            if (!(ok && quiet && shown[i].Severity == Severity.Note))
            {
                Write(shown[i], i + 1 < shown.Count ? shown[i + 1] : null);
            }
        }
    }

    /// <summary>Of several diagnostics in a row with the same remedy, only the last shows it.</summary>
    private void Write(Diagnostic diagnostic, Diagnostic? next)
    {
        Phrase severity = diagnostic.Severity switch
        {
            Severity.Error => Messages.Phrase("severity.error"),
            Severity.Warning => Messages.Phrase("severity.warning"),
            _ => Messages.Phrase("severity.note"),
        };
        string place = diagnostic.Place.In(language);
        WriteLine($"{severity.In(language)} [{diagnostic.Code}] {place}{(place.Length > 0 ? ": " : "")}{diagnostic.Text.In(language)}");
        if (diagnostic.Text.RemedyIn(language) is { } remedy && remedy != next?.Text.RemedyIn(language))
        {
            WriteLine("  " + remedy);
        }

        void WriteLine(string text) => Send(terminal.Errors, Printable(text).Replace("\n", Environment.NewLine + "  ") + Environment.NewLine);
    }
}
