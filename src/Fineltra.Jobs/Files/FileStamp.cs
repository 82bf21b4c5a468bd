using Fineltra.Files;
using Microsoft.Win32.SafeHandles;

namespace Fineltra.Jobs.Files;

/// <summary>What differs once a file has been written to or replaced.</summary>
/// <param name="Length">In bytes.</param>
/// <param name="Written">A program can set this back, and a copy may bring it along.</param>
/// <param name="Changed">On Linux the time of the inode's last change, which no program can set. Elsewhere the time of creation.</param>
internal sealed record FileStamp(long Length, long Written, long Changed)
{
    public static FileStamp Of(InputFile file)
    {
        using FileStream stream = file.Open();
        SafeFileHandle handle = stream.SafeFileHandle;
        long changed = OperatingSystem.IsLinux() ? UnixFiles.InodeChangeOf(handle) : File.GetCreationTimeUtc(handle).Ticks;
        return new(stream.Length, File.GetLastWriteTimeUtc(handle).Ticks, changed);
    }
}
