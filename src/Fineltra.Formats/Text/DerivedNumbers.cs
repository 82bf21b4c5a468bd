using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Text;

/// <summary>The numbers of one chunk that are not moved, but computed from moved coordinates, such as the sides of an extent.</summary>
internal abstract class DerivedNumbers
{
    /// <summary>Whether <see cref="ValueOf"/> must wait until all earlier chunks have been followed.</summary>
    public bool NeedsEarlierChunks { get; protected set; }

    /// <summary>Takes note of the chunk's moved coordinates. It runs beside the same call for other chunks, in any order.</summary>
    public abstract void Follow(CoordinateBatch batch);

    /// <summary>The new value of the number that was marked with this index; null where it keeps its bytes.</summary>
    public abstract double? ValueOf(int index);
}
