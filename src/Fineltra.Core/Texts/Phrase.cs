using System.Globalization;

namespace Fineltra.Texts;

/// <summary>A text whose language is chosen when it is shown. An argument may itself be a phrase or a place.</summary>
internal sealed class Phrase(Catalog catalog, string key, object?[] arguments)
{
    public string Key => key;

    public string In(Language language) => Show("", language) ?? throw new InvalidOperationException($"There is no text for {key}.");

    public string? RemedyIn(Language language) => Show(".remedy", language);

    /// <summary>What heads a list of such messages. It stands for many, so it takes no arguments.</summary>
    public string? TitleIn(Language language) => catalog.Find(key, language.Code + ".title") ?? catalog.Find(key, Language.English.Code + ".title");

    /// <summary>The options that the remedy advises, for what was found at this place.</summary>
    public List<Remedy> RemediesAt(Place place)
    {
        List<Remedy> remedies = [];
        foreach (string line in catalog.Find(key, RemedyLine.Tag)?.Split('\n') ?? [])
        {
            if (RemedyLine.Parse(line).Fill(arguments, place) is { } remedy)
            {
                remedies.Add(remedy);
            }
        }

        return remedies;
    }

    public override string ToString() => In(Language.English);

    private string? Show(string part, Language language)
    {
        Language written = catalog.Find(key, language.Code + part) is null ? Language.English : language;
        if (catalog.Find(key, written.Code + part) is not { } text)
        {
            return null;
        }

        // Most texts have no choice, and a short run should not pay for compiling that code.
        return Fill(text.Contains('|') ? Plurals.Choose(text, arguments, written) : text, language);
    }

    private string Fill(string text, Language language)
    {
        object?[] shown = Array.ConvertAll(arguments, argument => argument switch
        {
            Phrase phrase => phrase.In(language),
            Place place => place.In(language),
            _ => argument,
        });
        return string.Format(CultureInfo.InvariantCulture, text, shown);
    }
}
