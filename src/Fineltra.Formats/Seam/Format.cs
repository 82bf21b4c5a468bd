using Fineltra.Files;
using Fineltra.Formats.Locks;

namespace Fineltra.Formats.Seam;

/// <summary>A kind of file. It knows where the coordinates are, and knows no mesh.</summary>
internal abstract class Format
{
    public abstract FormatTraits Traits { get; }

    public string Name => Traits.Name;

    /// <summary>Whether the file is of this kind, by its content. A damaged file of this kind is still recognised.</summary>
    public abstract bool Recognises(FileHead head);

    /// <summary>Whether a file of this name is likely to be a main file, which claims its companions before they are looked at.</summary>
    public bool NamesMainFile(string name)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        return Traits.Extensions.Contains(extension) || extension == "." + Name;
    }

    /// <summary>
    /// For a file that no format recognises: the refusal, if users are likely to take it for one of this kind. In a delivery, the refusal
    /// offers the pattern for <c>--leave</c>.
    /// </summary>
    public virtual Diagnostic? RefuseLookAlike(FileHead head, string? leavePattern = null) => null;

    /// <summary>False for a recognised file that does not tell where it lies, such as a photograph. In a delivery it is an unknown file.</summary>
    public virtual bool IsPlaced(InputFile file) => true;

    /// <summary>Whether a folder is one data set of this kind. It is then opened like a file.</summary>
    public virtual bool RecognisesFolder(InputFile folder) => false;

    /// <summary>Whether a file of this name in such a folder belongs to the data set, so that it may go when another one replaces it.</summary>
    public virtual bool IsPartOfFolder(string name) => false;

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

    /// <summary>For <c>verify</c>. Where a result alone does not tell what is a coordinate, a format overrides this to let the original decide.</summary>
    public virtual DataSetPair OpenPair(FormatInput original, FormatInput result) =>
        new(Open(original.File, original.Options), Open(result.File, result.Options));
}
