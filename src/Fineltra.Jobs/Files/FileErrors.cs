using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

internal static class FileErrors
{
    private static readonly Catalog Messages = new(typeof(FileErrors));

    public static Diagnostic Explain(Exception fileError, Place place) => Messages.Error("run.file-error", place, fileError.Message);

    /// <summary>Whether the system has refused a read or a write. On Unix the runtime reports a file that may not grow as an argument out of range.</summary>
    public static bool Is(Exception error) => error is IOException or UnauthorizedAccessException
        || (error is ArgumentOutOfRangeException && error.Message.Contains("too large for the file system", StringComparison.Ordinal));

    /// <summary>On Windows, a virus scanner or the indexer holds a new file for a moment. There a step is tried for a second.</summary>
    public static void Retry(Action step)
    {
        for (int tries = OperatingSystem.IsWindows() ? 20 : 1; ; Thread.Sleep(50))
        {
            try
            {
                step();
                return;
            }
            catch (Exception error) when (Is(error) && --tries > 0)
            {
                // Once more.
            }
        }
    }
}
