namespace Fineltra.Formats.Wkb;

/// <summary>The geometry types of ISO 13249-3, without their dimensions. 13 and 14 are abstract, and never stored.</summary>
internal enum WkbType : uint
{
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPoint = 4,
    MultiLineString = 5,
    MultiPolygon = 6,
    GeometryCollection = 7,
    CircularString = 8,
    CompoundCurve = 9,
    CurvePolygon = 10,
    MultiCurve = 11,
    MultiSurface = 12,
    PolyhedralSurface = 15,
    Tin = 16,
    Triangle = 17,
}
