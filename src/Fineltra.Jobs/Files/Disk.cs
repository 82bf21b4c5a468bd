using System.Runtime.ExceptionServices;

namespace Fineltra.Jobs.Files;

/// <summary>The steps that put files in place: renames, and flushes so that a power cut cannot cost what has been reported as done.</summary>
/// <param name="flushes">False if nothing is to be flushed, as with <c>--no-flush</c>.</param>
internal class Disk(bool flushes)
{
    /// <summary>A flush mostly waits, and a file system serves all that wait with one write of its journal.</summary>
    private const int MostThreads = 32, FilesPerThread = 4;

    public static Disk Flushing { get; } = new(flushes: true);

    public static Disk NotFlushing { get; } = new(flushes: false);

    /// <summary>Renames a file or a folder in one step.</summary>
    public virtual void Rename(string from, string to, bool replaces) => FileErrors.Retry(() =>
    {
        if (replaces)
        {
            File.Move(from, to, overwrite: true);
        }
        else
        {
            // File.Move would fall back on a copy, which a kill can cut off.
            Directory.Move(from, to);
        }
    });

    /// <summary>A file, or all files and folders that are in a folder.</summary>
    public void Secure(string path)
    {
        if (!flushes)
        {
            return;
        }

        if (!Directory.Exists(path))
        {
            Flush(path, isFolder: false);
            return;
        }

        FlushAll(Directory.GetFiles(path, "*", SearchOption.AllDirectories), areFolders: false);
        FlushAll(Directory.GetDirectories(path, "*", SearchOption.AllDirectories), areFolders: true);
    }

    /// <summary>The names in a folder, which is what a rename changes.</summary>
    public void SecureNames(string folder)
    {
        if (flushes)
        {
            Flush(folder, isFolder: true);
        }
    }

    private static void Flush(string path, bool isFolder)
    {
        if (OperatingSystem.IsWindows())
        {
            WindowsFiles.Flush(path, isFolder);
        }
        else
        {
            UnixFiles.Flush(path, isFolder);
        }
    }

    /// <summary>On threads of its own, since the pool has only one a core at first.</summary>
    private static void FlushAll(string[] paths, bool areFolders)
    {
        int taken = -1;
        ExceptionDispatchInfo? failure = null;
        List<Thread> others = [];
        while (others.Count + 1 < Math.Min(paths.Length / FilesPerThread, MostThreads))
        {
            others.Add(new(FlushSome));
            others[^1].Start();
        }

        FlushSome();
        others.ForEach(thread => thread.Join());
        failure?.Throw();

        void FlushSome()
        {
            try
            {
                while (failure is null && Interlocked.Increment(ref taken) is var next && next < paths.Length)
                {
                    Flush(paths[next], areFolders);
                }
            }
            catch (Exception error) when (FileErrors.Is(error))
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
