namespace Fineltra.Formats.Seam;

/// <summary>One <c>--rename-model</c>.</summary>
internal sealed record ModelRename(string Old, string New)
{
    /// <summary>From OLD=NEW; null if it is not that.</summary>
    public static ModelRename? Parse(string text) => text.Split('=') is [{ Length: > 0 } old, var name] && IsName(name) ? new(old, name) : null;

    public static bool IsName(string name) =>
        name.Length > 0 && char.IsAsciiLetter(name[0]) && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');
}
