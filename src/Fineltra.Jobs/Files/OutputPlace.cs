using Fineltra.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>The rules for where any command may write.</summary>
internal static class OutputPlace
{
    /// <summary>The names of the work folder and the receipt are longer.</summary>
    private const int LongestName = RealPath.LongestName - 20;
    private static readonly Catalog Messages = new(typeof(OutputPlace));

    /// <summary>Checks the place and takes its work folder. Only then is it certain what is there: a killed run may have put it aside.</summary>
    public static WorkFolder Claim(string output, string[] inputs, bool overwrite, bool mayBeFolder = false)
    {
        CheckPath(output, inputs, mayBeFolder);
        var work = WorkFolder.Beside(output);
        try
        {
            ThrowIfTaken(output, overwrite);
            return work;
        }
        catch
        {
            work.Dispose();
            throw;
        }
    }

    /// <summary>Checks the place, and writes nothing.</summary>
    public static void Check(string output, string[] inputs, bool overwrite, bool mayBeFolder = false)
    {
        CheckPath(output, inputs, mayBeFolder);
        ThrowIfTaken(output, overwrite);
    }

    public static void ThrowIfTaken(string output, bool overwrite)
    {
        // A user may well make the folder first.
        string path = Path.TrimEndingDirectorySeparator(output);
        if (!overwrite && (File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())))
        {
            throw Messages.Refusal("output.exists", new(output));
        }
    }

    /// <summary>Writes one file whole, or not at all.</summary>
    public static void Write(string output, byte[] bytes, string[] inputs, bool overwrite, CancellationToken cancellation)
    {
        using WorkFolder work = Claim(output, inputs, overwrite);
        File.WriteAllBytes(work.PathOf("new"), bytes);
        Disk.Flushing.Secure(work.PathOf("new"));
        cancellation.ThrowIfCancellationRequested();
        var renames = new Renames(work, Disk.Flushing);
        renames.Prepare(work.PathOf("new"), output, overwrite);
        renames.Decide();
    }

    private static void CheckPath(string output, string[] inputs, bool mayBeFolder)
    {
        var place = new Place(output);
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(output));
        if (Path.GetDirectoryName(path) is null or "/dev" || WindowsPath.IsDevice(path)
            || (!mayBeFolder && (Directory.Exists(path) || Path.EndsInDirectorySeparator(output))))
        {
            throw Messages.Refusal("output.no-file", place);
        }

        // On Windows, what follows a colon is a hidden stream of the file before it.
        string name = Path.GetFileName(path);
        if (name.AsSpan().IndexOfAny(Path.GetInvalidFileNameChars()) is >= 0 and int forbidden)
        {
            throw Messages.Refusal("output.bad-name", place, name[forbidden..(forbidden + 1)]);
        }

        if (RealPath.LengthOf(name) > LongestName)
        {
            throw Messages.Refusal("output.long-name", place, LongestName);
        }

        foreach (string input in inputs)
        {
            if (RealPath.IsWithin(input, path) || RealPath.AreSame(input, path + Receipt.Suffix) || RealPath.IsWithin(input, WorkFolder.RootBeside(path)))
            {
                throw Messages.Refusal("output.is-input", place);
            }

            if (RealPath.IsWithin(path, input))
            {
                throw Messages.Refusal("output.in-input", place);
            }
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw Messages.Refusal("output.no-folder", place, Path.GetDirectoryName(path));
        }

        if (mayBeFolder && Directory.Exists(path) && RealPath.IsWithin(Environment.CurrentDirectory, path))
        {
            throw Messages.Refusal("output.current-folder", place);
        }
    }
}
