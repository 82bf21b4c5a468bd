using System.Text;

namespace Fineltra.Jobs.Files;

/// <summary>Where a path really leads, through links and junctions. Whether two paths meet is asked of the system: see <see cref="FileIdentity"/>.</summary>
internal static class RealPath
{
    /// <summary>Of one file or folder, as <see cref="LengthOf"/> counts.</summary>
    public const int LongestName = 255;

    private const int MostLinks = 40;

    /// <summary>Windows and macOS take no notice of letter case.</summary>
    public static StringComparison Comparison => OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>Windows counts characters, and other systems bytes.</summary>
    public static int LengthOf(string name) => OperatingSystem.IsWindows() ? name.Length : Encoding.UTF8.GetByteCount(name);

    /// <summary>Whether two paths lead to one file or folder, or would once it is made.</summary>
    public static bool AreSame(string first, string second) => AreSameResolved(Of(first), Of(second));

    /// <summary>Whether the path is the folder itself, or lies in it. It may list all folders below that one, so do not ask it for many files.</summary>
    public static bool IsWithin(string path, string folder)
    {
        folder = Of(folder);
        HashSet<FileIdentity?> above = [];
        for (string? each = Of(path); each is not null; each = Path.GetDirectoryName(each))
        {
            if (AreSameResolved(each, folder))
            {
                return true;
            }

            above.Add(FileIdentity.Of(each));
        }

        // A drive letter or a mount may start further down in the folder, and then no part of the path is the folder itself.
        return Directory.Exists(folder) && FoldersBelow(folder).Any(inner => FileIdentity.Of(inner) is { } identity && above.Contains(identity));
    }

    public static string Of(string path)
    {
        int links = 0;
        return Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), ref links);
    }

    private static bool AreSameResolved(string first, string second)
    {
        if (first.Equals(second, Comparison))
        {
            return true;
        }

        if (FileIdentity.Of(first) is { } identity && FileIdentity.Of(second) is { } other)
        {
            return identity == other;
        }

        // What does not exist yet is known by its name and its folder.
        return Path.GetFileName(first).Equals(Path.GetFileName(second), Comparison)
            && Path.GetDirectoryName(first) is { } firstFolder && Path.GetDirectoryName(second) is { } secondFolder
            && AreSameResolved(firstFolder, secondFolder);
    }

    private static IEnumerable<string> FoldersBelow(string folder) =>
        Directory.EnumerateDirectories(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint });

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
