namespace Fineltra.Files;

/// <summary>What Windows makes of a path. See Microsoft's "File path formats on Windows systems".</summary>
internal static class WindowsPath
{
    private const string Literal = @"\\?\", Device = @"\\.\";

    /// <summary>A full path in the form that may be longer than 260 characters. The runtime does this for its own calls, and not for native ones.</summary>
    public static string Extended(string fullPath) =>
        fullPath.StartsWith(Literal, StringComparison.Ordinal) || IsDevice(fullPath) ? fullPath
        : fullPath.StartsWith(@"\\", StringComparison.Ordinal) ? $@"{Literal}UNC\{fullPath[2..]}"
        : Literal + fullPath;

    /// <summary>The full path of <c>NUL</c>, <c>CON</c> and their kin is one too.</summary>
    public static bool IsDevice(string fullPath) => fullPath.StartsWith(Device, StringComparison.Ordinal);

    /// <summary>Windows drops the dots and blanks that end a name, so the names that we derive from it must not have them. Elsewhere they stay.</summary>
    public static string Trimmed(string path)
    {
        if (!OperatingSystem.IsWindows() || path.StartsWith(Literal, StringComparison.Ordinal))
        {
            return path;
        }

        string named = path.TrimEnd('\\', '/'), trimmed = named.TrimEnd('.', ' ');

        // "." and ".." are no names.
        return Path.GetFileName(trimmed).Length == 0 ? path : trimmed + path[named.Length..];
    }
}
