namespace Fineltra.Formats.GeoJson;

/// <summary>An object that spans several chunks, and what its later chunks know that its earlier ones may need.</summary>
internal sealed class LongObject
{
    private readonly Lock _lock = new();
    private MovedExtent _extent = MovedExtent.Empty;

    /// <summary>Its type, where that follows its coordinates.</summary>
    public ObjectType LateType { get; set; }

    /// <summary>Its id, where that follows its coordinates.</summary>
    public byte[]? LateId { get; set; }

    public MovedExtent Extent
    {
        get
        {
            lock (_lock)
            {
                return _extent;
            }
        }
    }

    /// <summary>Neither the order of the parts matters, nor that a second walk adds them again.</summary>
    public void Add(MovedExtent part)
    {
        lock (_lock)
        {
            _extent = new(_extent.Extent.With(part.Extent), _extent.HasMoved || part.HasMoved);
        }
    }
}
