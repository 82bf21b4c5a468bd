using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>A kind of file. It knows where the coordinates are, and knows no mesh.</summary>
internal abstract class Format
{
    /// <summary>Its name for <c>--format</c> and in the receipt.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the file is of this kind, by its content. A damaged file of this kind is still recognised.</summary>
    public abstract bool Recognises(FileHead head);

    public abstract DataSet Open(InputFile file, FormatOptions options);
}
