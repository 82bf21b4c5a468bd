using System.Text;

namespace Fineltra.Formats.GeoJson;

/// <summary>The members of a GeoJSON object that we tell apart.</summary>
[Flags]
internal enum GeoJsonMember
{
    None = 0,
    Type = 1,
    Coordinates = 1 << 1,
    Geometry = 1 << 2,
    Geometries = 1 << 3,
    Features = 1 << 4,
    Bbox = 1 << 5,
    Crs = 1 << 6,
    Id = 1 << 7,
    Properties = 1 << 8,
    Foreign = 1 << 9,

    /// <summary>A name such as "Geometry": foreign by the standard, and the real thing to GDAL.</summary>
    WrongCase = 1 << 10,
    ConformsTo = 1 << 11,
    CoordRefSys = 1 << 12,
    EsriHeader = 1 << 13,
    EsriContent = 1 << 14,

    /// <summary>Each belongs to one kind of object, and no other may have it (RFC 7946, 7.1).</summary>
    Defining = Coordinates | Geometry | Geometries | Features,
    Standard = Defining | Type | Bbox | Crs | Id | Properties,
}

/// <summary>The values of "type", as they are spelled.</summary>
internal enum ObjectType
{
    Unknown,
    Feature,
    Point,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    GeometryCollection,
    FeatureCollection,

    /// <summary>TopoJSON.</summary>
    Topology,
}

internal static class GeoJsonVocabulary
{
    private static readonly (string Name, GeoJsonMember Member)[] Members =
    [
        ("type", GeoJsonMember.Type), ("properties", GeoJsonMember.Properties), ("geometry", GeoJsonMember.Geometry),
        ("coordinates", GeoJsonMember.Coordinates), ("id", GeoJsonMember.Id), ("bbox", GeoJsonMember.Bbox), ("crs", GeoJsonMember.Crs),
        ("geometries", GeoJsonMember.Geometries), ("features", GeoJsonMember.Features), ("conformsTo", GeoJsonMember.ConformsTo),
        ("coordRefSys", GeoJsonMember.CoordRefSys), ("geometryType", GeoJsonMember.EsriHeader), ("spatialReference", GeoJsonMember.EsriHeader),
        ("attributes", GeoJsonMember.EsriContent), ("x", GeoJsonMember.EsriContent), ("points", GeoJsonMember.EsriContent),
        ("paths", GeoJsonMember.EsriContent), ("rings", GeoJsonMember.EsriContent), ("curvePaths", GeoJsonMember.EsriContent),
        ("curveRings", GeoJsonMember.EsriContent),
    ];

    private static readonly string[] Types = Enum.GetNames<ObjectType>();

    public static GeoJsonMember MemberNamed(ReadOnlySpan<byte> content)
    {
        content = JsonBytes.Unescape(content);
        foreach ((string name, GeoJsonMember member) in Members)
        {
            if (name.Length == content.Length && Ascii.EqualsIgnoreCase(content, name))
            {
                return Ascii.Equals(content, name) ? member
                    : (member & (GeoJsonMember.Defining | GeoJsonMember.Bbox | GeoJsonMember.Crs)) != 0 ? GeoJsonMember.WrongCase
                    : GeoJsonMember.Foreign;
            }
        }

        return GeoJsonMember.Foreign;
    }

    public static ObjectType TypeNamed(ReadOnlySpan<byte> content)
    {
        content = JsonBytes.Unescape(content);
        int type = Types.Length - 1;
        while (type > 0 && !(Types[type].Length == content.Length && Ascii.Equals(content, Types[type])))
        {
            type--;
        }

        return (ObjectType)type;
    }

    /// <summary>The name of one standard member.</summary>
    public static string Name(this GeoJsonMember member) => Array.Find(Members, entry => (entry.Member & member) != 0).Name;

    public static GeoJsonMember DefiningMember(this ObjectType type) => type switch
    {
        ObjectType.FeatureCollection => GeoJsonMember.Features,
        ObjectType.Feature => GeoJsonMember.Geometry,
        ObjectType.GeometryCollection => GeoJsonMember.Geometries,
        _ => GeoJsonMember.Coordinates,
    };

    /// <summary>How many brackets stand around a number of its coordinates.</summary>
    public static int Nesting(this ObjectType type) => type switch
    {
        ObjectType.Point => 1,
        ObjectType.LineString or ObjectType.MultiPoint => 2,
        ObjectType.Polygon or ObjectType.MultiLineString => 3,
        _ => 4,
    };
}
