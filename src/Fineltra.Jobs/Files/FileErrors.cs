namespace Fineltra.Jobs.Files;

internal static class FileErrors
{
    /// <summary>Whether the system has refused a read or a write. On Unix the runtime reports a file that may not grow as an argument out of range.</summary>
    public static bool Is(Exception error) => error is IOException or UnauthorizedAccessException
        || (error is ArgumentOutOfRangeException && error.Message.Contains("too large for the file system", StringComparison.Ordinal));
}
