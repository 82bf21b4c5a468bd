using Fineltra.Files;
using Fineltra.Formats.Locks;

namespace Fineltra.Formats.Seam;

/// <summary>A kind of file. It knows where the coordinates are, and knows no mesh.</summary>
internal abstract class Format
{
    /// <summary>Its name for <c>--format</c> and in the receipt.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the file is of this kind, by its content. A damaged file of this kind is still recognised.</summary>
    public abstract bool Recognises(FileHead head);

    /// <summary>Whether a file of this name is likely to be a main file, which claims its companions before they are looked at.</summary>
    public virtual bool NamesMainFile(string name) => name.EndsWith("." + Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>False for a recognised file that does not tell where it lies, such as a photograph. In a delivery it is an unknown file.</summary>
    public virtual bool IsPlaced(InputFile file) => true;

    /// <summary>Whether a folder is one data set of this kind. It is then opened like a file.</summary>
    public virtual bool RecognisesFolder(InputFile folder) => false;

    /// <summary>
    /// The files that exist and belong to a data set of this name, the main one first, by their names wherever these tell. One that the walk makes
    /// no copy of is left out of the result, and the format says so.
    /// </summary>
    public virtual IReadOnlyList<InputFile> FilesOf(InputFile file) => [file];

    /// <summary>Where a file is always one layer: what messages call that. <c>--leave</c> keeps the file by this name too.</summary>
    public virtual string? SoleLayerOf(InputFile file) => null;

    /// <summary>The names of the files that show that a program may be editing a data set of this name.</summary>
    public virtual IEnumerable<string> EditLocksOf(InputFile file) => EditLocks.OfArcGis(file);

    public abstract FileDataSet Open(InputFile file, FormatOptions options);
}
