using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Deliveries;

/// <summary>Tells what each file in a folder is, in an order that does not depend on the file system.</summary>
internal sealed class DeliveryContents
{
    private readonly List<DeliveryEntry> _entries = [];
    private readonly FormatRegistry _formats;
    private readonly Func<InputFile, bool> _leaves;

    /// <summary>Where the folders on the way down really lie. A link to one of them leads in a circle.</summary>
    private readonly HashSet<string> _above = [];

    private DeliveryContents(FormatRegistry formats, Func<InputFile, bool> leaves) => (_formats, _leaves) = (formats, leaves);

    public static List<DeliveryEntry> Of(InputFile folder, FormatRegistry formats, Func<InputFile, bool> leaves)
    {
        var contents = new DeliveryContents(formats, leaves);
        contents.AddFolder(folder, leave: false);
        return contents._entries;
    }

    /// <summary>A pipe or a device has no length either, and is never opened.</summary>
    public static FileHead? HeadOf(InputFile file) => new FileInfo(RealPath.Of(file.Path)) is { Exists: true, Length: > 0 } ? new(file) : null;

    private static bool HasExtension(string name, string extension) => name.EndsWith("." + extension, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> NamesIn(string[] paths) => paths.Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);

    private void AddFolder(InputFile folder, bool leave)
    {
        _entries.Add(new(EntryKind.Folder, folder, null, []));
        if (!leave && _formats.RecogniseFolder(folder) is { } database)
        {
            _entries.Add(new(EntryKind.DataSet, folder, database, database.FilesOf(folder)));
            return;
        }

        string real = RealPath.Of(folder.Path);
        if (_above.Count > Limits.Nesting || !_above.Add(real))
        {
            throw ZipAllowance.TooDeep(folder);
        }

        // A main file comes before the companions that it claims, some of which look just like it.
        HashSet<string> claimed = [];
        foreach (string name in NamesIn(Directory.GetFiles(folder.Path)).OrderBy(name => !_formats.All.Any(format => format.NamesMainFile(name))))
        {
            if (!claimed.Contains(folder.Inside(name).Path))
            {
                _entries.Add(EntryOf(folder.Inside(name), leave));
                claimed.UnionWith(_entries[^1].Files.Select(file => file.Path));
            }
        }

        foreach (string name in NamesIn(Directory.GetDirectories(folder.Path)).Where(name => !WorkFolder.IsOne(name)))
        {
            AddFolder(folder.Inside(name), leave || _leaves(folder.Inside(name)));
        }

        _above.Remove(real);
    }

    private DeliveryEntry EntryOf(InputFile file, bool leave)
    {
        FileHead? head = leave ? null : HeadOf(file);
        bool plain = !leave && PlainFiles.HoldsNoCoordinates(file, head);
        head = head is not null && PlainFiles.IsAppleMetadata(head) ? null : head;
        Format? format = head is null ? null : _formats.Recognise(head);

        // A log may look like a list. A signature counts for more than a name.
        format = plain && format is { Traits.HasSignature: false } ? null : format;
        EntryKind kind = leave || _leaves(file) ? EntryKind.Left
            : format is not null ? (format.IsPlaced(file) ? EntryKind.DataSet : EntryKind.Unknown)
            : head is not null && HasExtension(file.Name, "zip") ? EntryKind.Delivery
            : plain ? EntryKind.Plain
            : EntryKind.Unknown;
        return new(kind, file, format, format?.FilesOf(file) ?? [file]);
    }
}
