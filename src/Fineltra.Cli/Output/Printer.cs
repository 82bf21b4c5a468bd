using System.Text;
using System.Text.Json;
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
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The stream is closed, or its disk is full.
        }
    }

    public T WithProgress<T>(Func<Action<double>?, T> work) =>
        terminal.IsInteractive && !quiet ? ProgressBar.Show(work, terminal.Errors, Messages.Phrase("progress").In(language)) : work(null);

    public void Succeed(IReadOnlyList<Diagnostic> diagnostics, Func<Summary> summary, Action<Utf8JsonWriter> writeFields)
    {
        if (!asJson)
        {
            Send(Results, summary().In(language, quiet));
        }

        Report(ok: true, diagnostics, writeFields);
    }

    public void Fail(IReadOnlyList<Diagnostic> diagnostics) => Report(ok: false, diagnostics, null);

    private void Report(bool ok, IReadOnlyList<Diagnostic> diagnostics, Action<Utf8JsonWriter>? writeFields)
    {
        if (asJson)
        {
            Send(Results, Encoding.UTF8.GetString(Receipt.JsonObject(json =>
            {
                json.WriteBoolean("ok", ok);
                writeFields?.Invoke(json);
                Receipt.WriteDiagnostics(json, diagnostics, language);
            })));
        }

        // JSON on standard error must stand alone there.
        for (int i = 0; i < diagnostics.Count && !(asJson && OutputCarriesData); i++)
        {
            if (!(ok && quiet && diagnostics[i].Severity == Severity.Note))
            {
                Write(diagnostics[i], i + 1 < diagnostics.Count ? diagnostics[i + 1] : null);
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
