namespace Fineltra.Jobs.Files;

/// <summary>What the system knows a file or folder by, whatever path leads to it: its volume and file id, or its device and inode.</summary>
internal sealed record FileIdentity(ulong Volume, ulong Id)
{
    /// <summary>Null if nothing is there, or the system does not tell. Links are followed.</summary>
    public static FileIdentity? Of(string path) => OperatingSystem.IsWindows() ? WindowsFiles.IdentityOf(path) : UnixFiles.IdentityOf(path);
}
