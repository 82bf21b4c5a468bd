using Fineltra.Formats.Dxf.Groups;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>What a group is to its entity. A point or vector is named by the code of its first coordinate.</summary>
internal enum GroupRole : byte
{
    /// <summary>Local to the entity, or no geometry.</summary>
    Stays,

    /// <summary>A position in world coordinates.</summary>
    World,

    /// <summary>A position in the entity's object coordinate system.</summary>
    Plane,

    /// <summary>The second coordinate of a position.</summary>
    North,

    /// <summary>A position that tells nothing of its own, and keeps its place beside the entity's first.</summary>
    Carried,

    /// <summary>This and all that follow change only with a <c>--before</c> that turns or scales.</summary>
    Direction,
    Vector,
    Size,
    Degrees,
    Radians,
}

/// <summary>What an entity needs beyond the roles of its groups.</summary>
internal enum EntityForm : byte
{
    Plain,

    /// <summary>Its positions are the vertices of one line.</summary>
    Line,
    Arc,
    Ellipse,
    LightPolyline,
    Polyline,
    Hatch,

    /// <summary>A hatch whose vertices are counted from an offset, group 11.</summary>
    Polygon,
    Text,
    Attribute,
    Paragraph,
    Tolerance,
    Insert,
    Dimension,
    MultiLeader,
    Helix,

    /// <summary>Its first point carries a block of its own. Any other is the value of a cell.</summary>
    Table,

    /// <summary>A picture, which its insertion point carries.</summary>
    Picture,
}

/// <summary>The roles of the groups of an entity, or of a part of one, after the DXF reference. A type that is not here is refused.</summary>
internal sealed class EntityLayout
{
    private readonly GroupRole[] _roles = new GroupRole[470];

    private EntityLayout(
        EntityForm form = EntityForm.Plain, int[]? world = null, int[]? plane = null, int[]? carried = null, int[]? directions = null, int[]? vectors = null,
        int[]? sizes = null, int[]? degrees = null, int[]? radians = null)
    {
        (Form, HasPlane, HasWorld) = (form, plane is not null, world is not null);
        Give(GroupRole.World, world);
        Give(GroupRole.Plane, plane);
        Give(GroupRole.North, Array.ConvertAll<int, int>([.. world ?? [], .. plane ?? []], code => code + GroupCodes.NextAxis));
        Give(GroupRole.Carried, carried);
        Give(GroupRole.Direction, directions);
        Give(GroupRole.Vector, vectors);
        Give(GroupRole.Size, sizes);
        Give(GroupRole.Degrees, degrees);
        Give(GroupRole.Radians, radians);

        void Give(GroupRole role, int[]? codes) => Array.ForEach(codes ?? [], code => _roles[code] = role);
    }

    public static EntityLayout Vertex { get; } = new(plane: [10], sizes: [40, 41], degrees: [50]);

    public static EntityLayout Spline { get; } = new(world: [10, 11], directions: [12, 13]);

    public static EntityLayout HelixAxis { get; } = new(world: [10, 11], directions: [12], sizes: [40]);

    public static EntityLayout Paragraph { get; } =
        new(EntityForm.Paragraph, world: [10], directions: [11], sizes: [40, 41, 42, 43, 46, 48, 49], degrees: [50]);

    /// <summary>The embedded object of an MTEXT, in which position and direction have changed codes.</summary>
    public static EntityLayout Columns { get; } = new(world: [11], directions: [10], sizes: [40, 41, 42, 43, 44, 45, 46]);

    public static EntityLayout LineEdge { get; } = new(EntityForm.Line, plane: [10, 11]);

    public static EntityLayout RoundEdge { get; } = new(plane: [10], sizes: [40]);

    public static EntityLayout EllipseEdge { get; } = new(plane: [10], vectors: [11]);

    public static EntityLayout SplineEdge { get; } = new(plane: [10, 11], directions: [12, 13]);

    /// <summary>What follows the outlines of a hatch. Its group 10 is a seed point.</summary>
    public static EntityLayout Pattern { get; } = new(carried: [10], sizes: [41, 49], degrees: [52, 53], radians: [460]);

    public static EntityLayout LeaderContext { get; } =
        new(world: [10, 12, 15], carried: [110], directions: [13, 111, 112], sizes: [16, 26, 40, 41, 43, 44, 140, 142, 143, 144, 145], radians: [42, 46]);

    public static EntityLayout LeaderRoot { get; } = new(world: [10, 12, 13], directions: [11], sizes: [40]);

    public static EntityLayout LeaderLine { get; } = new(world: [10, 11, 12], sizes: [40]);

    public EntityForm Form { get; }

    /// <summary>Whether it has positions in an object coordinate system.</summary>
    public bool HasPlane { get; }

    /// <summary>Whether it has positions in world coordinates. Its vectors are in those too.</summary>
    public bool HasWorld { get; }

    public GroupRole this[int code] => (uint)code < (uint)_roles.Length ? _roles[code] : GroupRole.Stays;

    public static EntityLayout? Of(string type) => type switch
    {
        "POINT" => new(world: [10]),
        "LINE" => new(EntityForm.Line, world: [10, 11]),
        "RAY" or "XLINE" => new(world: [10], directions: [11]),
        "TOLERANCE" => new(EntityForm.Tolerance, world: [10], directions: [11]),
        "3DFACE" => new(world: [10, 11, 12, 13]),
        "SOLID" or "TRACE" => new(plane: [10, 11, 12, 13]),
        "MESH" => new(world: [10]),
        "LIGHT" => new(world: [10, 11]),
        "CIRCLE" => RoundEdge,
        "ARC" => new(EntityForm.Arc, plane: [10], sizes: [40]),
        "ELLIPSE" => new(EntityForm.Ellipse, world: [10], vectors: [11]),
        "SPLINE" => Spline,
        "HELIX" => new(EntityForm.Helix, world: []),
        "LWPOLYLINE" => new(EntityForm.LightPolyline, plane: [10], sizes: [40, 41, 43]),
        "POLYLINE" => new(EntityForm.Polyline, plane: [], sizes: [40, 41]),
        "MLINE" => new(world: [10, 11], directions: [12, 13], sizes: [40, 41, 42]),
        "HATCH" => new(EntityForm.Hatch, plane: []),
        "MPOLYGON" => new(EntityForm.Polygon, plane: []),
        "ACAD_TABLE" => new(EntityForm.Table, world: []),
        "TEXT" => new(EntityForm.Text, plane: [10, 11], sizes: [40], degrees: [50]),
        "ATTRIB" or "ATTDEF" => new(EntityForm.Attribute, plane: [10, 11], sizes: [40], degrees: [50]),
        "SHAPE" => new(EntityForm.Text, plane: [10], sizes: [40], degrees: [50]),
        "MTEXT" => Paragraph,
        "INSERT" => new(EntityForm.Insert, plane: [10], sizes: [41, 42, 44, 45], degrees: [50]),
        "LEADER" => new(EntityForm.Line, world: [10], directions: [211], vectors: [212, 213], sizes: [40, 41]),
        "MULTILEADER" or "MLEADER" => new(EntityForm.MultiLeader, world: [], sizes: [45], radians: [43]),
        "DIMENSION" or "LARGE_RADIAL_DIMENSION" => new(EntityForm.Dimension, world: [10, 13, 14, 15], plane: [11, 16], sizes: [40], degrees: [50]),
        "ARC_DIMENSION" => new(EntityForm.Dimension, world: [10, 13, 14, 15, 16, 17], plane: [11]),
        "IMAGE" => new(EntityForm.Picture, world: [10], vectors: [11, 12]),
        "WIPEOUT" => new(world: [10], vectors: [11, 12]),
        "PDFUNDERLAY" or "DWFUNDERLAY" or "DGNUNDERLAY" => new(EntityForm.Picture, plane: [10], sizes: [41, 42], degrees: [50]),
        _ => null,
    };
}
