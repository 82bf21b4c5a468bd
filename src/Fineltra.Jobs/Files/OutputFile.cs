namespace Fineltra.Jobs.Files;

/// <summary>A file or folder of the result.</summary>
/// <param name="Path">Where it is written, in the work folder.</param>
/// <param name="Name">Its path in the finished result, from the output's own name on.</param>
internal sealed record OutputFile(string Path, string Name)
{
    public OutputFile Inside(string name) => new(System.IO.Path.Join(Path, name), $"{Name}/{name.Replace(System.IO.Path.DirectorySeparatorChar, '/')}");

    /// <summary>The companion with the same name up to the extension, and then this ending.</summary>
    public OutputFile WithEnding(string ending) =>
        new(System.IO.Path.ChangeExtension(Path, null) + ending, System.IO.Path.ChangeExtension(Name, null) + ending);
}
