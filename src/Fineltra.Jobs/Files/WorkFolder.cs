using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>
/// A hidden folder for what is not finished, removed when the run ends. The run holds a lock in it. So a second run with the same
/// output is refused, and a folder that a killed run has left is known by its free lock, and cleared.
/// </summary>
internal sealed class WorkFolder : IDisposable
{
    private const string Suffix = ".fineltra-partial";
    private static readonly Catalog Messages = new(typeof(WorkFolder));

    private readonly string _root;
    private readonly FileStream _lock;

    private WorkFolder(string root, FileStream held) => (_root, _lock) = (root, held);

    /// <summary>On the destination's own volume, so that a rename puts the result in place.</summary>
    public static WorkFolder Beside(string destination)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(destination));
        string root = Path.Combine(Path.GetDirectoryName(full)!, $".{Path.GetFileName(full)}{Suffix}");
        try
        {
            DirectoryInfo folder = Directory.CreateDirectory(root);
            if (OperatingSystem.IsWindows())
            {
                folder.Attributes |= FileAttributes.Hidden;
            }

            return Take(root) ?? throw Messages.Refusal("output.busy", new(destination));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Messages.Refusal("output.unwritable", new(destination), Path.GetDirectoryName(full));
        }
    }

    /// <summary>In the system's temporary folder, for the user alone.</summary>
    public static WorkFolder Temporary()
    {
        foreach (string left in Directory.EnumerateDirectories(Path.GetTempPath(), Suffix + "-*"))
        {
            try
            {
                // A new folder may be just about to be locked.
                if (Directory.GetLastWriteTimeUtc(left) < DateTime.UtcNow.AddMinutes(-1) && new DirectoryInfo(left).LinkTarget is null)
                {
                    Take(left)?.Dispose();
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Another user's, or just gone.
            }
        }

        string root = Directory.CreateTempSubdirectory(Suffix + "-").FullName;
        return Take(root) ?? throw Messages.Refusal("output.busy", new(root));
    }

    public static bool IsOne(string name) => name.EndsWith(Suffix, StringComparison.Ordinal);

    public string PathOf(string name) => Path.Combine(_root, "files", name);

    public void Dispose()
    {
        try
        {
            Directory.Delete(PathOf(""), recursive: true);
            _lock.Dispose();
            Directory.Delete(_root);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A virus scanner has a file open, or the next run has moved in. The next run clears it.
            _lock.Dispose();
        }
    }

    /// <summary>Locks the folder and empties it; null if another run has it.</summary>
    private static WorkFolder? Take(string root)
    {
        string path = Path.Combine(root, "lock");
        WorkFolder folder;
        try
        {
            folder = new(root, new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose));
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }

        try
        {
            if (Directory.Exists(folder.PathOf("")))
            {
                Directory.Delete(Path.TrimEndingDirectorySeparator(folder.PathOf("")), recursive: true);
            }

            Directory.CreateDirectory(folder.PathOf(""));
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }
}
