using Fineltra.Formats.Dxf.Groups;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>What a group is to its entity. A point or vector is named by the code of its first coordinate.</summary>
internal enum Role : byte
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
internal enum Form : byte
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
internal sealed class Layout
{
    private readonly Role[] _roles = new Role[470];

    private Layout(
        Form form = Form.Plain, int[]? world = null, int[]? plane = null, int[]? carried = null, int[]? directions = null, int[]? vectors = null,
        int[]? sizes = null, int[]? degrees = null, int[]? radians = null)
    {
        (Form, HasPlane, HasWorld) = (form, plane is not null, world is not null);
        Give(Role.World, world);
        Give(Role.Plane, plane);
        Give(Role.North, Array.ConvertAll<int, int>([.. world ?? [], .. plane ?? []], code => code + GroupCodes.NextAxis));
        Give(Role.Carried, carried);
        Give(Role.Direction, directions);
        Give(Role.Vector, vectors);
        Give(Role.Size, sizes);
        Give(Role.Degrees, degrees);
        Give(Role.Radians, radians);

        void Give(Role role, int[]? codes) => Array.ForEach(codes ?? [], code => _roles[code] = role);
    }

    public static Layout Vertex { get; } = new(plane: [10], sizes: [40, 41], degrees: [50]);

    public static Layout Spline { get; } = new(world: [10, 11], directions: [12, 13]);

    public static Layout HelixAxis { get; } = new(world: [10, 11], directions: [12], sizes: [40]);

    public static Layout Paragraph { get; } = new(Form.Paragraph, world: [10], directions: [11], sizes: [40, 41, 42, 43, 46, 48, 49], degrees: [50]);

    /// <summary>The embedded object of an MTEXT, in which position and direction have changed codes.</summary>
    public static Layout Columns { get; } = new(world: [11], directions: [10], sizes: [40, 41, 42, 43, 44, 45, 46]);

    public static Layout LineEdge { get; } = new(Form.Line, plane: [10, 11]);

    public static Layout RoundEdge { get; } = new(plane: [10], sizes: [40]);

    public static Layout EllipseEdge { get; } = new(plane: [10], vectors: [11]);

    public static Layout SplineEdge { get; } = new(plane: [10, 11], directions: [12, 13]);

    /// <summary>What follows the outlines of a hatch. Its group 10 is a seed point.</summary>
    public static Layout Pattern { get; } = new(carried: [10], sizes: [41, 49], degrees: [52, 53], radians: [460]);

    public static Layout LeaderContext { get; } =
        new(world: [10, 12, 15], carried: [110], directions: [13, 111, 112], sizes: [16, 26, 40, 41, 43, 44, 140, 142, 143, 144, 145], radians: [42, 46]);

    public static Layout LeaderRoot { get; } = new(world: [10, 12, 13], directions: [11], sizes: [40]);

    public static Layout LeaderLine { get; } = new(world: [10, 11, 12], sizes: [40]);

    public Form Form { get; }

    /// <summary>Whether it has positions in an object coordinate system.</summary>
    public bool HasPlane { get; }

    /// <summary>Whether it has positions in world coordinates. Its vectors are in those too.</summary>
    public bool HasWorld { get; }

    public Role this[int code] => (uint)code < (uint)_roles.Length ? _roles[code] : Role.Stays;

    public static Layout? Of(string type) => type switch
    {
        "POINT" => new(world: [10]),
        "LINE" => new(Form.Line, world: [10, 11]),
        "RAY" or "XLINE" => new(world: [10], directions: [11]),
        "TOLERANCE" => new(Form.Tolerance, world: [10], directions: [11]),
        "3DFACE" => new(world: [10, 11, 12, 13]),
        "SOLID" or "TRACE" => new(plane: [10, 11, 12, 13]),
        "MESH" => new(world: [10]),
        "LIGHT" => new(world: [10, 11]),
        "CIRCLE" => RoundEdge,
        "ARC" => new(Form.Arc, plane: [10], sizes: [40]),
        "ELLIPSE" => new(Form.Ellipse, world: [10], vectors: [11]),
        "SPLINE" => Spline,
        "HELIX" => new(Form.Helix, world: []),
        "LWPOLYLINE" => new(Form.LightPolyline, plane: [10], sizes: [40, 41, 43]),
        "POLYLINE" => new(Form.Polyline, plane: [], sizes: [40, 41]),
        "MLINE" => new(world: [10, 11], directions: [12, 13], sizes: [40, 41, 42]),
        "HATCH" => new(Form.Hatch, plane: []),
        "MPOLYGON" => new(Form.Polygon, plane: []),
        "ACAD_TABLE" => new(Form.Table, world: []),
        "TEXT" => new(Form.Text, plane: [10, 11], sizes: [40], degrees: [50]),
        "ATTRIB" or "ATTDEF" => new(Form.Attribute, plane: [10, 11], sizes: [40], degrees: [50]),
        "SHAPE" => new(Form.Text, plane: [10], sizes: [40], degrees: [50]),
        "MTEXT" => Paragraph,
        "INSERT" => new(Form.Insert, plane: [10], sizes: [41, 42, 44, 45], degrees: [50]),
        "LEADER" => new(Form.Line, world: [10], directions: [211], vectors: [212, 213], sizes: [40, 41]),
        "MULTILEADER" or "MLEADER" => new(Form.MultiLeader, world: [], sizes: [45], radians: [43]),
        "DIMENSION" or "LARGE_RADIAL_DIMENSION" => new(Form.Dimension, world: [10, 13, 14, 15], plane: [11, 16], sizes: [40], degrees: [50]),
        "ARC_DIMENSION" => new(Form.Dimension, world: [10, 13, 14, 15, 16, 17], plane: [11]),
        "IMAGE" => new(Form.Picture, world: [10], vectors: [11, 12]),
        "WIPEOUT" => new(world: [10], vectors: [11, 12]),
        "PDFUNDERLAY" or "DWFUNDERLAY" or "DGNUNDERLAY" => new(Form.Picture, plane: [10], sizes: [41, 42], degrees: [50]),
        _ => null,
    };
}
