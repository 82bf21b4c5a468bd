using System.Text;

namespace Fineltra.Jobs.Files;

/// <summary>Where a path really leads, through links and junctions.</summary>
internal static class RealPath
{
    /// <summary>Of one file or folder, as <see cref="LengthOf"/> counts.</summary>
    public const int LongestName = 255;

    private const int MostLinks = 40;

    /// <summary>Windows and macOS take no notice of letter case.</summary>
    public static StringComparison Comparison => OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>Windows counts characters, and other systems bytes.</summary>
    public static int LengthOf(string name) => OperatingSystem.IsWindows() ? name.Length : Encoding.UTF8.GetByteCount(name);

    public static bool AreSame(string first, string second) => string.Equals(Of(first), Of(second), Comparison);

    /// <summary>Whether the path is the folder itself, or lies in it.</summary>
    public static bool IsWithin(string path, string folder) =>
        (Of(path) + Path.DirectorySeparatorChar).StartsWith(Of(folder) + Path.DirectorySeparatorChar, Comparison);

    public static string Of(string path)
    {
        int links = 0;
        return Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), ref links);
    }

    private static string Resolve(string path, ref int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = Resolve(parent, ref links);
        path = Path.Combine(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target && links++ < MostLinks
            ? Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, parent)), ref links)
            : path;
    }
}
