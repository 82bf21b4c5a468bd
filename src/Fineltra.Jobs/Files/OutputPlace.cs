using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>The rules for where any command may write.</summary>
internal static class OutputPlace
{
    private static readonly Catalog Messages = new(typeof(OutputPlace));

    public static void Check(string output, string[] inputs, bool overwrite, bool mayBeFolder = false)
    {
        var place = new Place(output);
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(output));
        if (Path.GetDirectoryName(path) is null or "/dev" || path.StartsWith(@"\\.\", StringComparison.Ordinal)
            || (!mayBeFolder && (Directory.Exists(path) || Path.EndsInDirectorySeparator(output))))
        {
            throw Messages.Refusal("output.no-file", place);
        }

        foreach (string input in inputs)
        {
            if (RealPath.IsWithin(input, path) || RealPath.AreSame(input, path + Receipt.Suffix))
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

        // A user may well make the folder first.
        if (!overwrite && (File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())))
        {
            throw Messages.Refusal("output.exists", place);
        }
    }

    /// <summary>Writes one file whole, or not at all.</summary>
    public static void Write(string output, byte[] bytes, string[] inputs, bool overwrite, CancellationToken cancellation)
    {
        Check(output, inputs, overwrite);
        using var work = WorkFolder.Beside(output);
        File.WriteAllBytes(work.PathOf("new"), bytes);
        cancellation.ThrowIfCancellationRequested();
        File.Move(work.PathOf("new"), output, overwrite);
    }
}
