namespace Fineltra.Texts;

/// <summary>Where something was found. Any part may be missing; a line of 0 is none.</summary>
internal readonly record struct Place(string? File, long Line = 0, string? Layer = null, string? Object = null)
{
    private static readonly Catalog Messages = new(typeof(Place));

    public string In(Language language)
    {
        string?[] parts =
        [
            File,
            Line > 0 ? Messages.Phrase("place.line", Line).In(language) : null,
            Layer,
            string.IsNullOrEmpty(Object) ? null : Messages.Phrase("place.object", Object).In(language),
        ];
        return string.Join(", ", Array.FindAll(parts, part => !string.IsNullOrEmpty(part)));
    }
}
