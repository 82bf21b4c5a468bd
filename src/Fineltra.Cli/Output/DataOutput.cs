using System.Runtime.InteropServices;
using Fineltra.Files;

namespace Fineltra.Cli.Output;

/// <summary>Standard output, for data. The runtime's own stream says nothing when the reader of a pipe has gone, so a cut result would count as done.</summary>
internal sealed unsafe partial class DataOutput : ForwardStream
{
    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            fixed (byte* bytes = buffer)
            {
                buffer = buffer[(OperatingSystem.IsWindows() ? WriteOnWindows(bytes, buffer.Length) : WriteOnUnix(bytes, buffer.Length))..];
            }
        }
    }

    private static int WriteOnWindows(byte* bytes, int count)
    {
        const int StandardOutput = -11;
        int written;
        return WriteFile(GetStdHandle(StandardOutput), bytes, count, &written, 0) != 0 ? written : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    private static int WriteOnUnix(byte* bytes, int count)
    {
        const int StandardOutput = 1, Interrupted = 4;
        int written = (int)WriteToDescriptor(StandardOutput, bytes, count), error = Marshal.GetLastPInvokeError();
        if (written >= 0)
        {
            return written;
        }

        // A pipe that does not block is full.
        if (error == (OperatingSystem.IsLinux() ? 11 : 35) || error == Interrupted)
        {
            Thread.Sleep(1);
            return 0;
        }

        throw new IOException(Marshal.GetPInvokeErrorMessage(error));
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial nint WriteToDescriptor(int descriptor, byte* bytes, nint count);

    [LibraryImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int WriteFile(nint file, byte* bytes, int count, int* written, nint overlapped);
}
