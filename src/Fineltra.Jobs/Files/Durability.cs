using System.Runtime.ExceptionServices;

namespace Fineltra.Jobs.Files;

/// <summary>Forces results to the disk, so that a power cut cannot cost what has been reported as done.</summary>
internal static class Durability
{
    /// <summary>A flush mostly waits, and a file system serves all that wait with one write of its journal.</summary>
    private const int MostThreads = 32, FilesPerThread = 4;

    private static readonly AsyncLocal<bool> IsWaived = new();

    /// <summary>Until it is disposed of, nothing that the caller writes is flushed: results, receipts and documents alike.</summary>
    public static IDisposable Waive() => new Waiver();

    /// <summary>A file, or all files and folders that are in a folder.</summary>
    public static void Secure(string path)
    {
        if (IsWaived.Value)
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
    public static void SecureNames(string folder)
    {
        if (!IsWaived.Value)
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

    private sealed class Waiver : IDisposable
    {
        private readonly bool _wasWaived = IsWaived.Value;

        public Waiver() => IsWaived.Value = true;

        public void Dispose() => IsWaived.Value = _wasWaived;
    }
}
