using Fineltra.Geometry;

namespace Fineltra.Formats.GeoJson;

/// <summary>What an object must be, by where it stands.</summary>
internal enum ObjectRole
{
    Root,
    Feature,
    Geometry,
}

/// <summary>A GeoJSON object whose closing brace is still to come.</summary>
internal struct OpenObject
{
    public ObjectRole Role;

    /// <summary>Its place among all GeoJSON objects of the file.</summary>
    public long Ordinal;
    public long Line;

    /// <summary>The cursor's depth between its members.</summary>
    public int Depth;

    /// <summary>The vertices of the file before it.</summary>
    public long FirstVertex;
    public ObjectType Type;
    public GeoJsonMember Seen;

    /// <summary>The member whose value is being read.</summary>
    public GeoJsonMember Current;

    /// <summary>How many brackets stand around the numbers of its coordinates; 0 while there are none.</summary>
    public int Nesting;

    /// <summary>The index of its bbox, if that stands in the present chunk.</summary>
    public int? Box;

    /// <summary>Whether it has a bbox that lies where data could lie.</summary>
    public bool HasPlacedBox;

    /// <summary>In a reading: its bbox, if it has one.</summary>
    public Extent? Stated;

    /// <summary>In a reading: the extent of its vertices in earlier chunks.</summary>
    public Extent? Covered;

    /// <summary>Set once it has outlasted a chunk.</summary>
    public LongObject? Long;
}
