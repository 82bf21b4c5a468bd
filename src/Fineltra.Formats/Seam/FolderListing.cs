using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>
/// Finds the files that share a name, in any letter case. The names in a large folder are kept for a moment, since each of its thousands
/// of tiles asks in turn.
/// </summary>
internal static class FolderListing
{
    private const int FewestToKeep = 256;

    /// <summary>Some file systems do not date a folder's changes.</summary>
    private const long LifeMilliseconds = 1000;

    /// <summary>Others date them to 2 s, so a second change in that time would not show.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(2);

    private static Kept? _kept;

    /// <summary>The files whose name is the stem, a dot and more. Of two that differ in letter case, the one in lower case comes first.</summary>
    public static List<string> NamesBeside(InputFile file, string stem)
    {
        string start = stem + ".";
        List<string> all = NamesIn(Path.GetDirectoryName(file.Path) is { Length: > 0 } folder ? folder : ".", out bool isSorted), names = [];
        int found = isSorted ? all.BinarySearch(start, Comparer<string>.Create(Compare)) : 0;
        for (int i = found < 0 ? ~found : found; i < all.Count; i++)
        {
            if (all[i].StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                names.Add(all[i]);
            }
            else if (isSorted)
            {
                break;
            }
        }

        names.Sort(Compare);
        return names;
    }

    private static int Compare(string a, string b) =>
        StringComparer.OrdinalIgnoreCase.Compare(a, b) is not 0 and int order ? order : string.CompareOrdinal(b, a);

    private static List<string> NamesIn(string path, out bool isSorted)
    {
        var folder = new DirectoryInfo(path);
        (DateTime now, DateTime changed) = (DateTime.UtcNow, folder.LastWriteTimeUtc);
        if (_kept is { } kept && kept.Folder == folder.FullName && kept.Changed == changed && Environment.TickCount64 < kept.Until)
        {
            isSorted = true;
            return kept.Names;
        }

        List<string> names = [];
        foreach (string each in folder.Exists ? Directory.EnumerateFiles(path) : [])
        {
            names.Add(Path.GetFileName(each));
        }

        isSorted = names.Count >= FewestToKeep && (now - changed).Duration() > Settled;
        if (isSorted)
        {
            names.Sort(Compare);
            _kept = new(folder.FullName, changed, Environment.TickCount64 + LifeMilliseconds, names);
        }

        return names;
    }

    private sealed record Kept(string Folder, DateTime Changed, long Until, List<string> Names);
}
