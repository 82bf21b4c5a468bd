using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;
using Fineltra.Workbench.Maps;

namespace Fineltra.Workbench.Hosting;

/// <summary>All that the server holds for the page, each under an id: uploads and results in a private temporary folder, and maps in memory.</summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>What files that were dropped together are called, as one delivery.</summary>
    private const string Together = "Daten";
    private static readonly Catalog Messages = new(typeof(Workspace));

    private readonly WorkFolder _work = WorkFolder.Temporary();
    private readonly ConcurrentDictionary<string, IMapSource> _maps = [];
    private readonly Regex _ownFolders;

    /// <summary>The folders that are being read: by how many, and whether the page has let go of them meanwhile.</summary>
    private readonly Dictionary<string, (int Readers, bool IsReleased)> _inUse = [];

    public Workspace() => _ownFolders = new($@"{Regex.Escape(_work.PathOf("x")[..^1])}[0-9a-f]{{32}}[/\\]({Together}[/\\])?");

    /// <summary>Results are temporary here: the browser saves the copy that lasts.</summary>
    public static Disk Disk => Disk.NotFlushing;

    public static bool IsId(string text) => text.Length == 32 && text.All(char.IsAsciiHexDigitLower);

    /// <summary>Whether it is the folder of files that were dropped together, which the user does not have.</summary>
    public static bool IsGathered(string path) => Path.GetFileName(path) == Together && IsId(Path.GetFileName(Path.GetDirectoryName(path)) ?? "");

    public string FolderOf(string id) => IsId(id) ? _work.PathOf(id) : throw Messages.Refusal("ui.gone", default);

    /// <summary>The path for one more file of an upload. Its name may have folders.</summary>
    public string PlaceFor(string id, string name)
    {
        string folder = Path.Join(FolderOf(id), Together);
        string path = SafePath.Of(name) is { } safe && SafePath.CanExist(folder, safe)
            ? Path.Join(folder, safe)
            : throw Messages.Refusal("ui.bad-name", new(name));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return Path.Exists(path) ? throw Messages.Refusal("ui.same-name", new(name)) : path;
    }

    /// <summary>What the command line would be given for an upload: its one file or folder, a data set's main file, or all as a folder.</summary>
    public string InputOf(string id)
    {
        string folder = Path.Join(FolderOf(id), Together);
        string[] entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : throw Messages.Refusal("ui.gone", default);
        entries = Array.FindAll(entries, entry => !entry.EndsWith(Receipt.Suffix, StringComparison.OrdinalIgnoreCase));
        if (entries is [var only])
        {
            return only;
        }

        using IDisposable listings = FolderListing.Keep();
        List<DeliveryEntry> contents = DeliveryContents.Of(new(folder), FormatRegistry.Standard, _ => false);
        return contents.Find(entry => entry.Kind == EntryKind.DataSet && entries.All(path => entry.Files.Any(file => file.Path == path)))?.File.Path ?? folder;
    }

    /// <summary>The one file of an upload.</summary>
    public string FileOf(string id) => InputOf(id) is var path && File.Exists(path) ? path : throw Messages.Refusal("ui.one-file", default);

    /// <summary>Keeps a result's receipt above all uploads, so that the guard knows the result if it is dropped in again without it.</summary>
    public void Remember(string receipt) => File.Copy(receipt, _work.PathOf(Gate.NewToken() + Receipt.Suffix));

    /// <summary>Takes the temporary folders out of a receipt, whose diagnostics call files as the job was given them.</summary>
    public void Tidy(string receipt)
    {
        JsonObject all = JsonNode.Parse(File.ReadAllBytes(receipt))!.AsObject();
        foreach (JsonNode? entry in all["diagnostics"]!.AsArray().Concat(all["left"]!.AsArray()))
        {
            foreach ((string name, JsonNode? field) in entry!.AsObject().ToArray())
            {
                if (field is JsonValue value && value.TryGetValue(out string? text))
                {
                    entry[name] = AsKnown(text);
                }
            }
        }

        File.WriteAllBytes(receipt, Receipt.JsonObject(json =>
        {
            foreach ((string name, JsonNode? field) in all)
            {
                json.WritePropertyName(name);
                field!.WriteTo(json);
            }
        }));
    }

    public string Add(IMapSource map)
    {
        string id = Gate.NewToken();
        _maps[id] = map;
        return id;
    }

    public IMapSource? MapOf(string id) => _maps.GetValueOrDefault(id);

    /// <summary>Keeps a folder until it has been read: the user may drop the next data while the zip of a result is still being saved.</summary>
    public async Task Read(string id, Func<string, Task> read)
    {
        CountReader(id, 1);
        try
        {
            await read(FolderOf(id));
        }
        finally
        {
            CountReader(id, -1);
        }
    }

    public void Release(string id)
    {
        lock (_inUse)
        {
            if (_inUse.TryGetValue(id, out (int Readers, bool) use))
            {
                _inUse[id] = (use.Readers, true);
            }
            else if (!_maps.TryRemove(id, out _) && Directory.Exists(FolderOf(id)))
            {
                Directory.Delete(FolderOf(id), recursive: true);
            }
        }
    }

    /// <summary>A text with files called as the user knows them, without the temporary folders.</summary>
    public string AsKnown(string text) => _ownFolders.Replace(text, "");

    public void Dispose() => _work.Dispose();

    private void CountReader(string id, int change)
    {
        lock (_inUse)
        {
            _inUse.Remove(id, out (int Readers, bool IsReleased) use);
            if (use.Readers + change > 0)
            {
                _inUse[id] = (use.Readers + change, use.IsReleased);
            }
            else if (use.IsReleased)
            {
                Release(id);
            }
        }
    }
}
