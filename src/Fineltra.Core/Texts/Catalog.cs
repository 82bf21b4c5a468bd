namespace Fineltra.Texts;

/// <summary>
/// The texts of one folder, from the <c>Messages.txt</c> embedded beside <paramref name="neighbour"/>. An entry is a line
/// <c>[code]</c>, then lines <c>en: …</c>, <c>de: …</c> and, for what the user can do, <c>en.remedy: …</c> and
/// <c>de.remedy: …</c>; <c>en.title: …</c> and <c>de.title: …</c> head a report's list of such messages.
/// A repeated tag adds a line. Both languages stand side by side so that they change together, and
/// need no satellite assembly and no ICU at start-up.
/// </summary>
internal sealed class Catalog(Type neighbour)
{
    private Dictionary<string, string>? _texts;

    public Phrase Phrase(string key, params object?[] arguments) => new(this, key, arguments);

    public Diagnostic Note(string code, Place place, params object?[] arguments) => new(Severity.Note, place, Phrase(code, arguments));

    public Diagnostic Warning(string code, Place place, params object?[] arguments) => new(Severity.Warning, place, Phrase(code, arguments));

    public Diagnostic Error(string code, Place place, params object?[] arguments) => new(Severity.Error, place, Phrase(code, arguments));

    /// <summary>An error to throw.</summary>
    public FineltraException Refusal(string code, Place place, params object?[] arguments) => new(Error(code, place, arguments));

    public string? Find(string key, string tag) => (_texts ??= Load()).GetValueOrDefault($"{key} {tag}");

    /// <summary>The first few of some names, for a message.</summary>
    public static string List(IEnumerable<string> names, int most = 10)
    {
        string[] first = [.. names.Take(most + 1)];
        return string.Join(", ", first.Length > most ? [.. first[..most], "…"] : first);
    }

    /// <summary>The texts of a message file, each under "code tag".</summary>
    public static Dictionary<string, string> Parse(TextReader reader)
    {
        Dictionary<string, string> texts = [];
        string key = "";
        while (reader.ReadLine() is { } line)
        {
            if (line.StartsWith('['))
            {
                key = line[1..^1];
            }
            else if (line.Length > 0 && line[0] != '#')
            {
                int colon = line.IndexOf(':');
                string name = $"{key} {line[..colon]}";
                string text = line[Math.Min(colon + 2, line.Length)..];
                texts[name] = texts.TryGetValue(name, out string? earlier) ? $"{earlier}\n{text}" : text;
            }
        }

        return texts;
    }

    private Dictionary<string, string> Load()
    {
        using var reader = new StreamReader(neighbour.Assembly.GetManifestResourceStream(neighbour, "Messages.txt")
            ?? throw new InvalidOperationException($"There is no Messages.txt beside {neighbour}."));
        return Parse(reader);
    }
}
