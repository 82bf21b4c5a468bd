namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>Where the sections of one geometry lie in its row, and where its vertices and curves have gone.</summary>
internal struct Shape
{
    private const long ZFlag = 1L << 31, MFlag = 1 << 30, CurvesFlag = 1 << 29, IdsFlag = 1 << 28;

    public GdbShapeKind Kind;

    /// <summary>As it is stored: a code in the lowest byte, and flags.</summary>
    public long Type;

    /// <summary>The length before the geometry, and the geometry itself.</summary>
    public int PrefixAt, Start, End;

    /// <summary>Empty in a point.</summary>
    public int BoxAt, BoxEnd;

    /// <summary>East and north. Z, M, curves, ids, normals and textures come after them.</summary>
    public int VerticesAt, VerticesEnd;

    /// <summary>Among the decoded steps, which are pairs. A null or empty geometry has none.</summary>
    public int FirstStep, Vertices;

    /// <summary>In the batch, which has the curves' inner points too.</summary>
    public int FirstPoint, Points;

    public int FirstCurve, Curves;

    public readonly bool HasZ => (Type & ZFlag) != 0 || (Type & 0xFF) is 9 or 10 or 11 or 13 or 15 or 18 or 19 or 20 or 31 or 32;

    public readonly bool HasM => (Type & MFlag) != 0 || (Type & 0xFF) is 11 or 13 or 15 or 18 or 21 or 23 or 25 or 28 or 31;

    public readonly bool HasCurves => IsOutline && (Type & CurvesFlag) != 0;

    public readonly bool HasIds => (Type & IdsFlag) != 0;

    /// <summary>Whether it is made of lines or rings, which have a length.</summary>
    public readonly bool IsOutline => Kind is GdbShapeKind.Line or GdbShapeKind.Polygon;
}

internal enum GdbShapeKind
{
    None,
    Point,
    MultiPoint,
    Line,
    Polygon,
    MultiPatch,
}
