namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>Where the sections of one geometry lie in its row, and where its vertices and curves have gone.</summary>
internal struct Shape
{
    public ShapeKind Kind;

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
}

internal enum ShapeKind
{
    None,
    Point,
    MultiPoint,
    Line,
    Polygon,
    MultiPatch,
}
