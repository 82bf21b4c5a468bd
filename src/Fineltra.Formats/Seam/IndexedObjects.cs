using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>The first objects of a layer, to hold a spatial index against: the cells that list an object must reach around it.</summary>
internal sealed class IndexedObjects
{
    /// <summary>What <see cref="ReadingWalk.Stale"/> is told of an index that does not fit.</summary>
    public const string Name = "Index";

    private const int Most = 1 << 15;

    private readonly Dictionary<long, IndexedObject> _objects = [];

    public void Add(long id, Extent extent)
    {
        if (_objects.Count < Most && !extent.IsEmpty)
        {
            _objects[id] = new(extent);
        }
    }

    /// <summary>The index has the object in this cell.</summary>
    public void List(long id, in Extent cell)
    {
        if (_objects.TryGetValue(id, out IndexedObject? pair))
        {
            pair.Cells = pair.Cells.With(cell);
        }
    }

    public bool AreAllListed(double slack) => _objects.Values.All(pair => pair.Cells.Grown(slack).Holds(pair.Extent));

    private sealed class IndexedObject(Extent extent)
    {
        public Extent Extent => extent;

        public Extent Cells { get; set; } = Extent.Empty;
    }
}
