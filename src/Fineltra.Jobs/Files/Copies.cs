using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>The copies of one data set's files. A companion follows the name of the main file, and a folder's files keep theirs.</summary>
internal sealed class Copies(InputFile main, OutputFile output, Destination destination, CancellationToken cancellation) : IDisposable
{
    private static readonly Catalog Messages = new(typeof(Copies));

    private readonly Dictionary<string, Made> _made = [];

    public bool Has(InputFile file) => _made.ContainsKey(file.Path);

    public bool IsUnchanged(InputFile file) => _made[file.Path].IsUnchanged;

    public Stream Create(InputFile file)
    {
        Made made = Start(file);
        Stream stream = destination.IsDryRun
            ? Stream.Null
            : new FileStream(made.File.Path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        return made.Stream = destination.WantsDigests ? new HashingStream(stream) : stream;
    }

    public string PathFor(InputFile file) => Start(file).File.Path;

    public void Copy(InputFile file)
    {
        Made made = Start(file);
        made.IsUnchanged = true;

        // Not File.Copy, which would hand on a read-only flag.
        using FileStream input = file.Open();
        if (!destination.IsDryRun)
        {
            using FileStream copy = new(made.File.Path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            input.CopyTo(copy, cancellation);
            File.SetLastWriteTimeUtc(copy.SafeFileHandle, File.GetLastWriteTimeUtc(input.SafeFileHandle));
        }
    }

    /// <summary>Null if the file has no copy.</summary>
    public FileDigest? DigestOf(InputFile file, FileDigest input)
    {
        if (!_made.TryGetValue(file.Path, out Made? made))
        {
            return null;
        }

        FileDigest digest = made.IsUnchanged ? input : (made.Stream as HashingStream)?.Finish() ?? FileDigest.Of(new InputFile(made.File.Path), cancellation);
        return digest with { Name = made.File.Name };
    }

    /// <summary>Removes what has been written, to start over.</summary>
    public void Discard()
    {
        Dispose();
        foreach (Made made in _made.Values)
        {
            File.Delete(made.File.Path);
        }

        _made.Clear();
    }

    public void Dispose()
    {
        foreach (Made made in _made.Values)
        {
            made.Stream?.Dispose();
        }
    }

    private Made Start(InputFile file)
    {
        var made = new Made(file.Path == main.Path ? output
            : Directory.Exists(main.Path) ? output.Inside(Path.GetRelativePath(main.Path, file.Path))
            : Companion(file));
        Directory.CreateDirectory(Path.GetDirectoryName(made.File.Path)!);
        File.Delete(made.File.Path);
        lock (_made)
        {
            return _made[file.Path] = made;
        }
    }

    private OutputFile Companion(InputFile file)
    {
        string extension = Path.GetExtension(main.Path);
        return extension.Equals(Path.GetExtension(output.Path), StringComparison.OrdinalIgnoreCase)
            ? output.WithEnding(Path.GetFileName(file.Path)[Path.GetFileNameWithoutExtension(main.Path).Length..])
            : throw Messages.Refusal("output.several-files", main.At(), extension);
    }

    private sealed class Made(OutputFile file)
    {
        public OutputFile File => file;

        public Stream? Stream { get; set; }

        public bool IsUnchanged { get; set; }
    }
}
