using Fineltra.Files;
using Fineltra.Jobs.Receipts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>
/// Where each file of an original delivery has its result. People zip a delivery together with its folder, so the files may begin some
/// folders down in either zip. What lies beside such a folder is still held to account.
/// </summary>
internal sealed class DeliveryPairing
{
    /// <summary>Enough to tell the readings apart. The comparison itself takes all files.</summary>
    private const int FilesToTry = 1000;

    private const string AppleFolder = "__MACOSX";

    private readonly DeliveryLevel _originals, _results;
    private readonly InputFile _originalStart, _resultStart;

    /// <summary>Each file has its result under the same path.</summary>
    public DeliveryPairing(DeliveryLevel originals, DeliveryLevel results)
        : this(originals, originals.Folder, results, results.Folder)
    {
    }

    private DeliveryPairing(DeliveryLevel originals, InputFile originalStart, DeliveryLevel results, InputFile resultStart) =>
        (_originals, _originalStart, _results, _resultStart) = (originals, originalStart, results, resultStart);

    /// <summary>Within how many zips the results lie.</summary>
    public int ZipsAroundResults => _results.ZipsAround;

    /// <summary>The results that must have an original.</summary>
    public IEnumerable<DeliveryEntry> Results => _results.Entries.Where(entry => NeedsPartner(entry, _resultStart));

    /// <summary>The reading that finds the most originals, and of several the one that skips the fewest folders.</summary>
    public static DeliveryPairing Best(DeliveryLevel originals, DeliveryLevel results)
    {
        List<InputFile> resultStarts = StartsOf(results);
        DeliveryPairing[] readings =
            [.. StartsOf(originals).SelectMany(start => resultStarts.Select(other => new DeliveryPairing(originals, start, results, other)))];
        if (readings is [var only])
        {
            return only;
        }

        InputFile[] tried = [.. originals.Entries.Where(entry => !IsPacking(entry)).SelectMany(entry => entry.Files).Take(FilesToTry)];
        HashSet<string> present = new(results.Entries.SelectMany(entry => entry.Files).Select(file => file.Path), StringComparer.OrdinalIgnoreCase);
        return readings.MaxBy(reading => tried.Count(file => present.Contains(reading.ResultOf(file).Path)))!;
    }

    /// <summary>Whether it is a receipt, or something that macOS adds when it makes a zip.</summary>
    public static bool IsPacking(DeliveryEntry entry) => entry.Kind == EntryKind.Plain
        && (entry.File.Name.EndsWith(Receipt.Suffix, StringComparison.OrdinalIgnoreCase) || Path.GetFileName(entry.File.Path) is ".DS_Store" or ['.', '_', ..]);

    public bool NeedsResult(DeliveryEntry original) => NeedsPartner(original, _originalStart);

    public InputFile ResultOf(InputFile file) => file == _originalStart ? _resultStart
        : IsBelow(file, _originalStart) ? _resultStart.Inside(Path.GetRelativePath(_originalStart.Path, file.Path))
        : _results.Folder.Inside(Path.GetRelativePath(_originals.Folder.Path, file.Path));

    private static bool NeedsPartner(DeliveryEntry entry, InputFile start) =>
        entry.Kind != EntryKind.Folder && (IsBelow(entry.File, start) || !IsPacking(entry));

    private static bool IsBelow(InputFile file, InputFile folder) => file.Path.StartsWith(folder.Path + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>Its top and, in a zip, each folder on the way down that has no other beside it.</summary>
    private static List<InputFile> StartsOf(DeliveryLevel level)
    {
        List<InputFile> starts = [level.Folder];
        while (level.Zip is not null && level.Entries.FindAll(IsNextFolder) is [var only])
        {
            starts.Add(only.File);
        }

        return starts;

        bool IsNextFolder(DeliveryEntry entry) =>
            entry.Kind == EntryKind.Folder && Path.GetDirectoryName(entry.File.Path) == starts[^1].Path && Path.GetFileName(entry.File.Path) != AppleFolder;
    }
}
