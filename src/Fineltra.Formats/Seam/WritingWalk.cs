using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>The walk of <see cref="FileDataSet.Rewrite"/>. It tells the format where the copy of each input file goes.</summary>
internal abstract class WritingWalk : Walk
{
    /// <summary>The stream for the copy of an input file, written from start to end in large pieces. The format disposes of it.</summary>
    public abstract Stream CreateCopy(InputFile file);

    /// <summary>The place for the copy of an input file that is not written from start to end. Nothing is there yet; the format closes it.</summary>
    public abstract string PathOfCopy(InputFile file);

    /// <summary>Copies an input file as it is.</summary>
    public abstract void Copy(InputFile file);
}
