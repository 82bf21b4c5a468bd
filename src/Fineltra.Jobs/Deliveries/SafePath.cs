using Fineltra.Jobs.Files;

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

    /// <summary>Whether this system can make such a path. Windows takes NUL for a device and drops a last dot, so that a file would be lost.</summary>
    public static bool CanExist(string folder, string path) => Array.TrueForAll(path.Split('/'), name =>
        RealPath.LengthOf(name) <= RealPath.LongestName && name.AsSpan().IndexOfAny(Path.GetInvalidFileNameChars()) < 0
        && (!OperatingSystem.IsWindows() || Path.GetFullPath(Path.Join(folder, name)) == Path.Join(folder, name)));
}
