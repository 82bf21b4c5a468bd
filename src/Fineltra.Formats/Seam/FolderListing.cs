using System.Collections.Concurrent;
using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>
/// Finds the files that share a name, in any letter case. Each of a folder's thousands of tiles asks in turn, so a run has the names kept:
/// see <see cref="Keep"/>.
/// </summary>
internal static class FolderListing
{
    private static readonly Comparer<string> Order = Comparer<string>.Create(
        (a, b) => StringComparer.OrdinalIgnoreCase.Compare(a, b) is not 0 and int order ? order : string.CompareOrdinal(b, a));

    /// <summary>The sorted names in each folder. Runs side by side, as in the workbench, each have their own.</summary>
    private static readonly AsyncLocal<ConcurrentDictionary<string, List<string>>?> Kept = new();

    /// <summary>Until it is disposed of, the caller lists each folder once, and does not see a file that comes later.</summary>
    public static IDisposable Keep() => new Keeping();

    /// <summary>The files whose name is the stem, a dot and more. Of two that differ in letter case, the one in lower case comes first.</summary>
    public static List<string> NamesBeside(InputFile file, string stem)
    {
        string start = stem + ".", folder = Path.GetDirectoryName(file.Path) is { Length: > 0 } named ? named : ".";
        if (Kept.Value is not { } kept)
        {
            return NamesIn(folder, start);
        }

        List<string> all = kept.GetOrAdd(folder, NamesIn, "");
        int found = all.BinarySearch(start, Order), first = found < 0 ? ~found : found, end = first;
        while (end < all.Count && all[end].StartsWith(start, StringComparison.OrdinalIgnoreCase))
        {
            end++;
        }

        return all[first..end];
    }

    private static List<string> NamesIn(string folder, string start)
    {
        List<string> names = [];
        foreach (string path in Directory.Exists(folder) ? Directory.EnumerateFiles(folder) : [])
        {
            if (Path.GetFileName(path.AsSpan()).StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                names.Add(Path.GetFileName(path));
            }
        }

        names.Sort(Order);
        return names;
    }

    private sealed class Keeping : IDisposable
    {
        private readonly bool _isOutermost = Kept.Value is null;

        public Keeping() => Kept.Value ??= [];

        public void Dispose()
        {
            if (_isOutermost)
            {
                Kept.Value = null;
            }
        }
    }
}
