using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Text;

/// <summary>A text file. One scanner serves its rewriting and its reading, whose remainder is the <see cref="MaskedText"/>.</summary>
internal abstract class TextDataSet(InputFile file, FormatOptions options, bool unrounded = false) : FileDataSet
{
    private readonly TextRewriter _rewriter = new(file, options, unrounded);

    protected InputFile File => file;

    protected FormatOptions Options => options;

    public sealed override void Rewrite(WritingWalk walk)
    {
        ValueEdits? values = walk.Replacements.Count == 0 ? null : NewValueLocator(walk)?.Locate(file);
        Scan(walk, scanner => _rewriter.Rewrite(walk, scanner, values));
    }

    public sealed override void Read(ReadingWalk walk) => Scan(walk, scanner => _rewriter.Read(walk, scanner));

    public sealed override IEnumerable<DataObject> ObjectsIn(Stream remainder) => NewObjectScanner().ObjectsIn(new(file, remainder));

    /// <summary>Makes a scanner, has it run through the file, and reports what it has met.</summary>
    protected abstract void Scan(Walk walk, Action<TextScanner> run);

    protected abstract ObjectScanner NewObjectScanner();

    /// <summary>Null for a format whose values have no addresses.</summary>
    protected virtual ValueLocator? NewValueLocator(Walk walk) => null;
}
