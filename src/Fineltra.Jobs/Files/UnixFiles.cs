using System.Runtime.InteropServices;

namespace Fineltra.Jobs.Files;

/// <summary>The calls of Linux and macOS that the runtime does not offer.</summary>
internal static unsafe partial class UnixFiles
{
    /// <summary>Room for the records of statx(2) and stat(2).</summary>
    private const int RecordLength = 256;

    /// <summary>Null if nothing is there, or the system does not tell.</summary>
    public static FileIdentity? IdentityOf(string path)
    {
        const int CurrentFolder = -100, WantsInode = 0x100, Inode = 32, Device = 136, InodeOnMac = 8;
        byte* record = stackalloc byte[RecordLength];
        if (OperatingSystem.IsMacOS())
        {
            int result = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? StatOnIntelMac(path, record) : StatOnMac(path, record);
            return result == 0 ? new(*(uint*)record, *(ulong*)(record + InodeOnMac)) : null;
        }

        return TryStatx(CurrentFolder, path, 0, WantsInode, record) ? new(*(ulong*)(record + Device), *(ulong*)(record + Inode)) : null;
    }

    /// <summary>In nanoseconds, on Linux. Zero where the system does not tell.</summary>
    public static long InodeChangeOf(SafeHandle file)
    {
        const int EmptyPath = 0x1000, WantsChange = 0x80, Seconds = 96, Nanoseconds = 104;
        byte* record = stackalloc byte[RecordLength];
        return TryStatx((int)file.DangerousGetHandle(), "", EmptyPath, WantsChange, record)
            ? (*(long*)(record + Seconds) * 1_000_000_000) + *(uint*)(record + Nanoseconds)
            : 0;
    }

    /// <summary>Forces a file or a folder to the disk. The runtime cannot open a folder.</summary>
    public static void Flush(string path, bool isFolder)
    {
        const int ReadOnly = 0, EmptyDriveCache = 51;
        int descriptor = Open(path, ReadOnly);
        if (descriptor < 0)
        {
            // A user may be allowed to put files into a folder and not to read it.
            if (isFolder)
            {
                return;
            }

            throw LastError(path);
        }

        try
        {
            if (Fsync(descriptor) != 0 && IsLoss(Marshal.GetLastPInvokeError()))
            {
                throw LastError(path);
            }

            // On macOS, fsync leaves the data in the drive's cache. Emptying that is slow, and files are always followed by their folder.
            if (isFolder && OperatingSystem.IsMacOS())
            {
                _ = Control(descriptor, EmptyDriveCache);
            }
        }
        finally
        {
            _ = Close(descriptor);
        }
    }

    /// <summary>The other errors say that this file system has no way to flush.</summary>
    private static bool IsLoss(int error)
    {
        const int BadDescriptor = 9, Invalid = 22, ReadOnlySystem = 30;
        (int notImplemented, int notSupported) = OperatingSystem.IsLinux() ? (38, 95) : (78, 45);
        return error is not (BadDescriptor or Invalid or ReadOnlySystem) && error != notImplemented && error != notSupported;
    }

    private static IOException LastError(string path) => new($"{Marshal.GetLastPInvokeErrorMessage()}: '{path}'");

    /// <summary>Its record is the same on all processors, unlike that of stat(2).</summary>
    private static bool TryStatx(int start, string path, int flags, uint mask, byte* record)
    {
        try
        {
            return Statx(start, path, flags, mask, record) == 0 && (*(uint*)record & mask) == mask;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int Statx(int start, string path, int flags, uint mask, byte* record);

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int StatOnMac(string path, byte* record);

    [LibraryImport("libc", EntryPoint = "stat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int StatOnIntelMac(string path, byte* record);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int Fsync(int descriptor);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int Control(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "close")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int Close(int descriptor);
}
