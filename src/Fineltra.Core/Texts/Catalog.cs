namespace Fineltra.Texts;

/// <summary>
/// The texts of one folder. An entry is a line <c>[code]</c>, then for each language a line such as <c>en: …</c>, with <c>en.remedy: …</c> for
/// what the user can do and <c>en.title: …</c> to head a report's list of such messages. A <see cref="RemedyLine"/> is for all languages.
/// A repeated tag adds a line. The languages stand side by side so that they change together, and need no satellite assembly and no ICU
/// at start-up.
/// </summary>
internal sealed class Catalog
{
    private readonly Type? _neighbour;
    private Dictionary<string, string>? _texts;

    /// <summary>From the <c>Messages.txt</c> that is embedded beside this type. It is read when the first text is needed.</summary>
    public Catalog(Type neighbour) => _neighbour = neighbour;

    /// <summary>From what <see cref="Parse"/> gives.</summary>
    public Catalog(Dictionary<string, string> texts) => _texts = texts;

    public Phrase Phrase(string key, params object?[] arguments) => new(this, key, arguments);

    public Diagnostic Note(string code, Place place, params object?[] arguments) => new(Severity.Note, place, Phrase(code, arguments));

    public Diagnostic Warning(string code, Place place, params object?[] arguments) => new(Severity.Warning, place, Phrase(code, arguments));

    public Diagnostic Error(string code, Place place, params object?[] arguments) => new(Severity.Error, place, Phrase(code, arguments));

    /// <summary>An error to throw.</summary>
    public FineltraException Refusal(string code, Place place, params object?[] arguments) => new(Error(code, place, arguments));

    public string? Find(string key, string tag) => (_texts ??= Load(_neighbour!)).GetValueOrDefault($"{key} {tag}");

    public bool Has(string key) => Find(key, Language.English.Code) is not null;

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

    private static Dictionary<string, string> Load(Type neighbour)
    {
        using var reader = new StreamReader(neighbour.Assembly.GetManifestResourceStream(neighbour, "Messages.txt")
            ?? throw new InvalidOperationException($"There is no Messages.txt beside {neighbour}."));
        return Parse(reader);
    }
}
