using System.Runtime.InteropServices;
using Fineltra.Files;
using Microsoft.Win32.SafeHandles;

namespace Fineltra.Jobs.Files;

/// <summary>What differs once a file has been written to or replaced.</summary>
/// <param name="Length">In bytes.</param>
/// <param name="Written">A program can set this back, and a copy may bring it along.</param>
/// <param name="Changed">On Linux the time of the inode's last change, which no program can set. Elsewhere the time of creation.</param>
internal sealed partial record FileStamp(long Length, long Written, long Changed)
{
    public static FileStamp Of(InputFile file)
    {
        using FileStream stream = file.Open();
        SafeFileHandle handle = stream.SafeFileHandle;
        long changed = OperatingSystem.IsLinux() ? InodeChangeOf(handle) : File.GetCreationTimeUtc(handle).Ticks;
        return new(stream.Length, File.GetLastWriteTimeUtc(handle).Ticks, changed);
    }

    /// <summary>In nanoseconds, by statx(2), whose record is the same on all processors. Zero where the system lacks it.</summary>
    private static unsafe long InodeChangeOf(SafeFileHandle file)
    {
        const int EmptyPath = 0x1000, WantsChange = 0x80, RecordLength = 256, Seconds = 96, Nanoseconds = 104;
        byte* record = stackalloc byte[RecordLength];
        byte path = 0;
        try
        {
            return Statx((int)file.DangerousGetHandle(), &path, EmptyPath, WantsChange, record) == 0
                ? (*(long*)(record + Seconds) * 1_000_000_000) + *(uint*)(record + Nanoseconds)
                : 0;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return 0;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static unsafe partial int Statx(int file, byte* path, int flags, uint mask, byte* record);
}
