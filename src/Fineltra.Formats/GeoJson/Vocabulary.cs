using System.Text;

namespace Fineltra.Formats.GeoJson;

/// <summary>The members of a GeoJSON object that we tell apart.</summary>
[Flags]
internal enum Member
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

internal static class Vocabulary
{
    private static readonly (string Name, Member Member)[] Members =
    [
        ("type", Member.Type), ("properties", Member.Properties), ("geometry", Member.Geometry), ("coordinates", Member.Coordinates),
        ("id", Member.Id), ("bbox", Member.Bbox), ("crs", Member.Crs), ("geometries", Member.Geometries), ("features", Member.Features),
        ("conformsTo", Member.ConformsTo), ("coordRefSys", Member.CoordRefSys),
        ("geometryType", Member.EsriHeader), ("spatialReference", Member.EsriHeader),
        ("attributes", Member.EsriContent), ("x", Member.EsriContent), ("points", Member.EsriContent), ("paths", Member.EsriContent),
        ("rings", Member.EsriContent), ("curvePaths", Member.EsriContent), ("curveRings", Member.EsriContent),
    ];

    private static readonly string[] Types = Enum.GetNames<ObjectType>();

    public static Member MemberNamed(ReadOnlySpan<byte> content)
    {
        content = JsonBytes.Unescape(content);
        foreach ((string name, Member member) in Members)
        {
            if (name.Length == content.Length && Ascii.EqualsIgnoreCase(content, name))
            {
                return Ascii.Equals(content, name) ? member : (member & (Member.Defining | Member.Bbox | Member.Crs)) != 0 ? Member.WrongCase : Member.Foreign;
            }
        }

        return Member.Foreign;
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
    public static string Name(this Member member) => Array.Find(Members, entry => (entry.Member & member) != 0).Name;

    public static Member DefiningMember(this ObjectType type) => type switch
    {
        ObjectType.FeatureCollection => Member.Features,
        ObjectType.Feature => Member.Geometry,
        ObjectType.GeometryCollection => Member.Geometries,
        _ => Member.Coordinates,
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
