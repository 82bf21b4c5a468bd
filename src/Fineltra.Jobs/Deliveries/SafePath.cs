namespace Fineltra.Jobs.Deliveries;

internal static class SafePath
{
    /// <summary>A path that stays inside its folder on every system; null if it would not. Old Windows programs separate with backslashes.</summary>
    public static string? Of(string name)
    {
        string[] parts = name.Split('/', '\\');
        return parts[0].Length == 0 || name.Any(letter => letter is < ' ' or ':') || parts.Any(part => part.Length > 1 && part.TrimEnd('.', ' ').Length == 0)
            ? null
            : string.Join('/', parts.Where(part => part is not ("" or ".")));
    }
}
