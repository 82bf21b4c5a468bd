using Fineltra.Texts;

namespace Fineltra.Files;

/// <summary>A file to read, never to write.</summary>
/// <param name="Path">Where its bytes are.</param>
/// <param name="Name">What the user calls it. It differs for standard input, which is read from a copy.</param>
internal sealed record InputFile(string Path, string Name)
{
    private static readonly Catalog Messages = new(typeof(InputFile));

    public InputFile(string path)
        : this(path, path)
    {
    }

    /// <summary>Another file of the same folder.</summary>
    public InputFile Beside(string fileName) => new(Renamed(Path, fileName), Renamed(Name, fileName));

    /// <summary>A file in this one, which is a folder.</summary>
    public InputFile Inside(string fileName) => new(System.IO.Path.Join(Path, fileName), System.IO.Path.Join(Name, fileName));

    public Place At(long line = 0, string? layer = null, string? id = null) => new(Name, line, layer, id);

    /// <summary>Opens it unbuffered. It may stay open elsewhere: Excel holds a list for writing as long as it shows it.</summary>
    public FileStream Open()
    {
        try
        {
            return new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Messages.Refusal("file.missing", At());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(Path) ? Messages.Refusal("file.folder", At()) : Unreadable(error);
        }
    }

    /// <summary>Its first bytes, at most so many. An empty file is refused.</summary>
    public byte[] ReadHead(int most)
    {
        using FileStream stream = Open();
        try
        {
            byte[] head = GC.AllocateUninitializedArray<byte>((int)Math.Min(most, stream.Length));
            stream.ReadExactly(head);
            return head.Length > 0 ? head : throw Messages.Refusal("file.empty", At());
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            throw Unreadable(error);
        }
    }

    private static string Renamed(string path, string fileName) => System.IO.Path.Join(System.IO.Path.GetDirectoryName(path), fileName);

    private FineltraException Unreadable(Exception error) => Messages.Refusal("file.unreadable", At(), error.Message);
}
