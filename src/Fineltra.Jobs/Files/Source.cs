using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>
/// The input of a run, a file or a folder: it hashes its files, and notices one that changes. Standard input is copied to a file first,
/// since a walk may have to start over.
/// </summary>
internal sealed class Source : IDisposable
{
    private static readonly Catalog Messages = new(typeof(Source));

    private readonly CancellationTokenSource _stop;
    private readonly Dictionary<string, Watched> _watched = [];
    private readonly HashSet<string> _hashed = [];
    private readonly List<Task> _hashing = [];

    private Source(InputFile file, CancellationToken cancellation)
    {
        IsFolder = Directory.Exists(file.Path);
        if (!IsFolder)
        {
            file.ReadHead(1);
        }

        File = file;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    }

    public InputFile File { get; }

    public bool IsFolder { get; }

    public bool IsStandardInput => File.Name != File.Path;

    /// <summary>All that have been read so far.</summary>
    public List<InputFile> Files => [.. _watched.Values.Select(watched => watched.File)];

    public static Source Open(string path, CancellationToken cancellation) =>
        new(new(Path.TrimEndingDirectorySeparator(WindowsPath.Trimmed(path))), cancellation);

    public static Source Open(FileStore store, Destination destination, CancellationToken cancellation)
    {
        if (store.Original != FileStore.StandardStream)
        {
            return Open(store.Original, cancellation);
        }

        string path = Path.Combine(destination.Scratch(), "input");
        using (FileStream copy = System.IO.File.Create(path))
        {
            // A read of standard input cannot be cancelled, only abandoned.
            Task.Run(() => store.StandardInput.CopyTo(copy), cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        }

        return new(new(path, FileStore.StandardInputName), cancellation);
    }

    /// <summary>What the files of a data set hold together.</summary>
    public static long BytesOf(IEnumerable<InputFile> files) =>
        files.Sum(file => new FileInfo(RealPath.Of(file.Path)) is { Exists: true } found ? found.Length : 0);

    public static FineltraException Changed(InputFile file) => Messages.Refusal("input.changed", file.At());

    /// <summary>A file's path from the input's own name on, with slashes on every system.</summary>
    public string NameOf(InputFile file) => (file.Name.StartsWith(File.Name, StringComparison.Ordinal)
        ? Path.GetFileName(File.Name) + file.Name[File.Name.Length..]
        : Path.GetFileName(file.Name)).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>A file's path within the delivery, as <c>--leave</c> would name it; or the name of the input itself.</summary>
    public string InnerNameOf(InputFile file) => NameOf(file).Split('/', 2)[^1];

    /// <summary>Takes note of a file before it is read, and returns its length.</summary>
    public long Watch(InputFile file) => WatchedOf(file).Stamp.Length;

    public FileDigest DigestOf(InputFile file) => WatchedOf(file).Digest.Value with { Name = NameOf(file) };

    /// <summary>Has the digests of these files worked out on a thread of its own.</summary>
    public void StartHashing(IReadOnlyList<InputFile> files)
    {
        List<Watched> watched = [.. files.Where(file => !Directory.Exists(file.Path) && _hashed.Add(file.Path)).Select(WatchedOf)];
        if (watched.Count > 0)
        {
            _hashing.Add(Task.Factory.StartNew(
                () => watched.ForEach(each => _ = each.Digest.Value), _stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        }
    }

    public void ThrowIfChanged()
    {
        foreach (Watched watched in _watched.Values)
        {
            if (!System.IO.File.Exists(watched.File.Path) || FileStamp.Of(watched.File) != watched.Stamp)
            {
                throw Changed(watched.File);
            }
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        _hashing.FindAll(task => !task.IsCompleted).ForEach(task => Task.WaitAny(task));
        _stop.Dispose();
    }

    private Watched WatchedOf(InputFile file)
    {
        if (!_watched.TryGetValue(file.Path, out Watched? watched))
        {
            CancellationToken stop = _stop.Token;
            _watched[file.Path] = watched = new(file, FileStamp.Of(file), new(() => FileDigest.Of(file, stop)));
        }

        return watched;
    }

    private sealed record Watched(InputFile File, FileStamp Stamp, Lazy<FileDigest> Digest);
}
