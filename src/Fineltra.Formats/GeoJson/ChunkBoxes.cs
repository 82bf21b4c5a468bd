using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Geometry;

namespace Fineltra.Formats.GeoJson;

/// <summary>The extent of moved coordinates, and whether any of them has changed.</summary>
internal readonly record struct MovedExtent(Extent Extent, bool HasMoved)
{
    public static MovedExtent Empty => new(Extent.Empty, HasMoved: false);

    public static MovedExtent Of(CoordinateBatch batch, Range vertices)
    {
        ReadOnlySpan<double> east = batch.MovedEast[vertices], north = batch.MovedNorth[vertices];
        Extent extent = Extent.Empty;
        for (int i = 0; i < east.Length; i++)
        {
            extent = extent.With(new Position(east[i], north[i]));
        }

        return new(extent, !east.SequenceEqual(batch.East[vertices]) || !north.SequenceEqual(batch.North[vertices]));
    }
}

/// <summary>The bboxes that stand in a chunk, and the chunk's share in the extents of long objects. A box has four derived numbers.</summary>
internal sealed class ChunkBoxes(bool rewriteAll) : DerivedNumbers
{
    public const int Sides = 4;

    private readonly List<Box> _boxes = [];

    public int Count => _boxes.Count;

    /// <summary>Keeps only the first so many.</summary>
    public void Truncate(int count)
    {
        CollectionsMarshal.SetCount(_boxes, count);
        NeedsEarlierChunks &= count > 0;
    }

    /// <summary>Returns the index of a box whose vertices are not known yet.</summary>
    public int Add()
    {
        _boxes.Add(default);
        return _boxes.Count - 1;
    }

    /// <summary>These vertices of the chunk are an object's, which has a bbox here, or is long, or both.</summary>
    public void Cover(int? box, LongObject? whole, Range vertices)
    {
        int index = box ?? Add();
        _boxes[index] = new(vertices, whole, default);
        NeedsEarlierChunks |= box is not null && whole is not null;
    }

    public override void Follow(CoordinateBatch batch)
    {
        foreach (ref Box box in CollectionsMarshal.AsSpan(_boxes))
        {
            box = box with { Part = MovedExtent.Of(batch, box.Vertices) };
            box.Whole?.Add(box.Part);
        }
    }

    public override double? ValueOf(int index)
    {
        Box box = _boxes[index / Sides];
        (Extent extent, bool hasMoved) = box.Whole?.Extent ?? box.Part;
        return extent.IsEmpty || !(hasMoved || rewriteAll)
            ? null
            : (index % Sides) switch { 0 => extent.West, 1 => extent.South, 2 => extent.East, _ => extent.North };
    }

    private readonly record struct Box(Range Vertices, LongObject? Whole, MovedExtent Part);
}
