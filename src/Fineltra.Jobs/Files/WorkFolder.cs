using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>
/// A hidden folder for what is not finished, removed when the run ends. The run holds a lock in it. So a second run with the same
/// output is refused, and a folder that a killed run has left is known by its free lock, and cleared.
/// </summary>
internal sealed class WorkFolder : IDisposable
{
    private const string Suffix = ".fineltra-partial", Files = "files";
    private static readonly Catalog Messages = new(typeof(WorkFolder));

    private readonly FileStream _lock;
    private readonly string _mark;

    private WorkFolder(string root, FileStream held) => (Root, _lock, _mark) = (root, held, Path.Combine(root, Files, $"run-{Guid.NewGuid():N}"));

    public string Root { get; }

    public static string RootBeside(string destination)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(destination));
        return Path.Combine(Path.GetDirectoryName(full)!, $".{Path.GetFileName(full)}{Suffix}");
    }

    /// <summary>On the destination's own volume, so that a rename puts the result in place.</summary>
    public static WorkFolder Beside(string destination)
    {
        string root = RootBeside(destination);
        for (int tries = 3; ; Thread.Sleep(10))
        {
            try
            {
                DirectoryInfo folder = Directory.CreateDirectory(root);
                if (folder.LinkTarget is not null)
                {
                    throw Messages.Refusal("output.leftover", new(root), Messages.Phrase("output.is-link"));
                }

                if (OperatingSystem.IsWindows())
                {
                    folder.Attributes |= FileAttributes.Hidden;
                }

                return Take(root, Lock(root) ?? throw Messages.Refusal("output.busy", new(destination)));
            }
            catch (Exception error) when (FileErrors.Is(error))
            {
                // A run that is just ending may have removed the folder under us.
                if (--tries == 0)
                {
                    RemoveIfEmpty(root);
                    throw Messages.Refusal("output.unwritable", new(destination), Path.GetDirectoryName(root));
                }
            }
        }
    }

    /// <summary>In the system's temporary folder, for the user alone.</summary>
    public static WorkFolder Temporary()
    {
        Array.ForEach(Directory.GetDirectories(Path.GetTempPath(), Suffix + "-*"), ClearIfLeft);
        string root = Directory.CreateTempSubdirectory(Suffix + "-").FullName;
        return Take(root, Lock(root) ?? throw Messages.Refusal("output.busy", new(root)));
    }

    public static bool IsOne(string name) => name.StartsWith('.') && name.EndsWith(Suffix, StringComparison.Ordinal);

    public string PathOf(string name) => Path.Combine(Root, Files, name);

    /// <summary>Someone has emptied the folder: a user, or a run that could not see the lock, as in a folder that is synchronised.</summary>
    public void ThrowIfDisturbed()
    {
        if (!File.Exists(_mark))
        {
            throw Messages.Refusal("output.disturbed", new(Root));
        }
    }

    public void Dispose()
    {
        try
        {
            // Without the mark, what is in it may be another run's.
            if (File.Exists(_mark))
            {
                Renames.Settle(Root, isOwn: true);
                Remove(Path.Combine(Root, Files));
            }
        }
        catch (Exception error) when (error is FineltraException || FileErrors.Is(error))
        {
            // Another program has a file open. The next run does the rest.
        }

        _lock.Dispose();
        RemoveIfEmpty(Root);
    }

    private static void ClearIfLeft(string root)
    {
        try
        {
            // A new, empty folder may be just about to be locked.
            if ((Directory.Exists(Path.Combine(root, Files)) || Directory.GetLastWriteTimeUtc(root) < DateTime.UtcNow.AddMinutes(-1))
                && new DirectoryInfo(root).LinkTarget is null && Lock(root) is { } held)
            {
                using (held)
                {
                    Remove(Path.Combine(root, Files));
                }

                RemoveIfEmpty(root);
            }
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            // Another user's, or just gone.
        }
    }

    /// <summary>Null if another run has the folder.</summary>
    private static FileStream? Lock(string root)
    {
        string path = Path.Combine(root, "lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    private static WorkFolder Take(string root, FileStream held)
    {
        var folder = new WorkFolder(root, held);
        string files = Path.Combine(root, Files);
        try
        {
            Renames.Settle(root, isOwn: false);
            try
            {
                Remove(files);
            }
            catch (Exception error) when (FileErrors.Is(error))
            {
                throw Messages.Refusal("output.leftover", new(root), error.Message);
            }

            Directory.CreateDirectory(files);
            File.WriteAllBytes(folder._mark, []);
            return folder;
        }
        catch
        {
            RemoveIfEmpty(files);
            folder.Dispose();
            throw;
        }
    }

    private static void Remove(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            // An earlier result may have been made read-only.
            MakeWritable(new DirectoryInfo(folder));
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void MakeWritable(FileSystemInfo entry)
    {
        if (entry.LinkTarget is null)
        {
            entry.Attributes &= ~FileAttributes.ReadOnly;
            Array.ForEach((entry as DirectoryInfo)?.GetFileSystemInfos() ?? [], MakeWritable);
        }
    }

    private static void RemoveIfEmpty(string folder)
    {
        try
        {
            Directory.Delete(folder);
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            // It is gone, holds an earlier result, or the next run has moved in.
        }
    }
}
