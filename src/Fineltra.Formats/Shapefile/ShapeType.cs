namespace Fineltra.Formats.Shapefile;

internal enum ShapeKind
{
    Null = 0,
    Point = 1,
    PolyLine = 3,
    Polygon = 5,
    MultiPoint = 8,
    MultiPatch = 31,
}

/// <summary>The code of a shape: its kind, plus 10 with Z or plus 20 with M. The measures are optional in both.</summary>
internal readonly record struct ShapeType(int Code)
{
    public bool IsKnown => Code is 0 or 1 or 3 or 5 or 8 or 11 or 13 or 15 or 18 or 21 or 23 or 25 or 28 or 31;

    public ShapeKind Kind => (ShapeKind)(Code < 30 ? Code % 10 : Code);

    public bool HasZ => Code is (> 10 and < 20) or (int)ShapeKind.MultiPatch;

    public bool MayHaveM => Code > 10;
}
