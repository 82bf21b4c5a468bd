using System.Runtime.InteropServices;
using Fineltra.Files;
using Microsoft.Win32.SafeHandles;

namespace Fineltra.Jobs.Files;

/// <summary>The calls of Windows that the runtime does not offer.</summary>
internal static unsafe partial class WindowsFiles
{
    private const uint NoAccess = 0, WriteAccess = 0x4000_0000;

    /// <summary>Null if nothing is there, or the system does not tell.</summary>
    public static FileIdentity? IdentityOf(string path)
    {
        // The fields of BY_HANDLE_FILE_INFORMATION. Unlike the longer FILE_ID_INFO, a share gives it as the disk behind it does.
        const int Fields = 13, Volume = 7, IndexHigh = 11, IndexLow = 12;
        uint* record = stackalloc uint[Fields];
        using SafeFileHandle handle = Open(path, NoAccess);
        if (handle.IsInvalid || GetFileInformationByHandle(handle, record) == 0)
        {
            return null;
        }

        // Some network and cloud drives have no ids, and give these to every file.
        ulong index = ((ulong)record[IndexHigh] << 32) | record[IndexLow];
        return index is 0 or ulong.MaxValue ? null : new(record[Volume], index);
    }

    /// <summary>Forces a file or a folder to the disk. Many shares cannot do that for a folder, so only a file's failure counts.</summary>
    public static void Flush(string path, bool isFolder)
    {
        const int InvalidFunction = 1, NotSupported = 50;
        if (isFolder)
        {
            using SafeFileHandle folder = Open(path, WriteAccess);
            _ = folder.IsInvalid ? 0 : FlushFileBuffers(folder);
            return;
        }

        SafeFileHandle? opened = null;
        FileErrors.Retry(() => opened = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete));
        using SafeFileHandle file = opened!;
        if (FlushFileBuffers(file) == 0 && Marshal.GetLastPInvokeError() is not (InvalidFunction or NotSupported))
        {
            throw new IOException($"{Marshal.GetLastPInvokeErrorMessage()}: '{path}'");
        }
    }

    private static SafeFileHandle Open(string path, uint access)
    {
        const uint ShareAll = 7, OpenExisting = 3, MayBeFolder = 0x0200_0000;
        return CreateFileW(WindowsPath.Extended(Path.GetFullPath(path)), access, ShareAll, 0, OpenExisting, MayBeFolder, 0);
    }

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial SafeFileHandle CreateFileW(string path, uint access, uint share, nint security, uint disposition, uint flags, nint template);

    [LibraryImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int GetFileInformationByHandle(SafeFileHandle file, uint* record);

    [LibraryImport("kernel32", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int FlushFileBuffers(SafeFileHandle file);
}
