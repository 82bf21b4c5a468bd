using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace Fineltra.Jobs.Files;

/// <summary>
/// When new files are forced to the disk before they are renamed: if they replace something, since a power cut could otherwise cost
/// both, and on a Windows share or stick, where a write may fail after the program has ended. Waiting always would slow each run to
/// the speed of the disk.
/// </summary>
internal static class Durability
{
    /// <summary>For a file or folder that is to take this place.</summary>
    public static void Secure(string path, string place)
    {
        if (Path.Exists(place) || (OperatingSystem.IsWindows() && !IsOnFixedDrive(Path.GetFullPath(place))))
        {
            foreach (string file in Directory.Exists(path) ? Directory.GetFiles(path, "*", SearchOption.AllDirectories) : [path])
            {
                using SafeFileHandle handle = File.OpenHandle(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
                RandomAccess.FlushToDisk(handle);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsOnFixedDrive(string path) => path is [_, ':', ..] && new DriveInfo(path[..1]).DriveType == DriveType.Fixed;
}
