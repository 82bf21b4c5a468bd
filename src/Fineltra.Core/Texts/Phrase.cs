using System.Globalization;

namespace Fineltra.Texts;

/// <summary>A text whose language is chosen when it is shown. An argument may itself be a phrase or a place.</summary>
internal sealed class Phrase(Catalog catalog, string key, object?[] arguments)
{
    public string Key => key;

    public string In(Language language) =>
        Fill(catalog.Find(key, Tag(language)) ?? throw new InvalidOperationException($"There is no text for {key}."), language);

    public string? RemedyIn(Language language) => catalog.Find(key, Tag(language) + ".remedy") is { } text ? Fill(text, language) : null;

    /// <summary>What heads a list of such messages.</summary>
    public string? TitleIn(Language language) => catalog.Find(key, Tag(language) + ".title");

    public override string ToString() => In(Language.English);

    private static string Tag(Language language) => language == Language.German ? "de" : "en";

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
