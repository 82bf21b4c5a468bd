using System.Text;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Crs;

/// <summary>The key directory of GeoTIFF (OGC 19-008) with its doubles and texts, as TIFF and LAS files hold it.</summary>
internal sealed class GeoKeys
{
    /// <summary>The numbers of the three TIFF tags, which are also those of the three LAS records.</summary>
    public const int DirectoryTag = 34735, DoublesTag = 34736, AsciiTag = 34737;

    /// <summary>The key that tells whether a pixel is an area (1) or a point (2).</summary>
    public const int RasterType = 1025;

    private const int ModelType = 1024, Citation = 1026, Geographic = 2048, Datum = 2050, AngularUnit = 2054, Ellipsoid = 2056, SemiMajorAxis = 2057;
    private const int Projected = 3072, ProjectedCitation = 3073, Projection = 3074, Method = 3075, LinearUnit = 3076;
    private const int OriginLongitude = 3080, OriginLatitude = 3081, CentreLongitude = 3088, CentreLatitude = 3089, Azimuth = 3094;
    private const int PrimeMeridian = 2051, OriginScale = 3092, CentreScale = 3093;
    private const int FalseEast = 3082, FalseNorth = 3083, CentreEast = 3090, CentreNorth = 3091, FirstVertical = 4096;
    private const int UserDefined = 32767, EntryLength = 4;

    private static readonly Catalog Messages = new(typeof(GeoKeys));

    /// <summary>Of a key that is there twice, the first counts.</summary>
    private readonly List<GeoKey> _entries = [];

    private GeoKeys(ushort[] directory, double[] doubles, byte[] ascii)
    {
        (Directory, Doubles, Ascii) = (directory, doubles, ascii);
        HashSet<int> keys = [];
        for (int at = EntryLength; at <= EntryLength * directory[3]; at += EntryLength)
        {
            if (keys.Add(directory[at]))
            {
                _entries.Add(new(directory[at], directory[at + 1], directory[at + 2], directory[at + 3]));
            }
        }
    }

    public ushort[] Directory { get; }

    public double[] Doubles { get; }

    /// <summary>After <see cref="Relabelled"/>, without the zero that ends a TIFF's text.</summary>
    public byte[] Ascii { get; }

    public DeclaredCrs Crs
    {
        get
        {
            if (Code(Projected) is int code and > 0 and < UserDefined)
            {
                return DeclaredCrs.FromEpsg(code);
            }

            string name = Text(ProjectedCitation) ?? Text(Citation) ?? "GeoTIFF";
            if ((WktIn(Text(ProjectedCitation)) ?? WktIn(Text(Citation))) is { } wkt)
            {
                return DeclaredCrs.FromWkt(wkt);
            }

            if (UserDefinedFrame() is { } frame)
            {
                return new(name, frame, frame == Frame.Other);
            }

            // The model is geographic or geocentric.
            return Code(ModelType) is 2 or 3 ? DeclaredCrs.FromEpsg(Code(Geographic) ?? 0) : DeclaredCrs.Undefined;
        }
    }

    /// <summary>Whether any key tells of a horizontal system, even if only by a name.</summary>
    public bool NamesSystem => _entries.Exists(entry => entry.Key is > RasterType and < FirstVertical and not (AngularUnit or LinearUnit));

    /// <summary>A key that points past the doubles or texts has no value: writers of LAS leave those records out.</summary>
    /// <exception cref="FineltraException">The directory is shorter than it says.</exception>
    public static GeoKeys Read(ReadOnlySpan<ushort> directory, ReadOnlySpan<double> doubles, ReadOnlySpan<byte> ascii, Place place) =>
        directory.Length < EntryLength || directory.Length < EntryLength * (directory[3] + 1)
            ? throw Messages.Refusal("crs.damaged-keys", place)
            : new(directory.ToArray(), doubles.ToArray(), ascii.ToArray());

    /// <summary>The value of a key that is one whole number; null if there is none.</summary>
    public int? Code(int key) => Find(key) is { Location: 0 } entry ? entry.Value : null;

    /// <summary>The keys of a Swiss frame, changed to name the other one by its EPSG code. Vertical keys, units and the raster type stay.</summary>
    public GeoKeys Relabelled(Frame target)
    {
        Frame source = Crs.Frame;
        GeoKey[] entries =
        [
            .. _entries
                .Where(entry => entry.Key is ProjectedCitation or (> ModelType and < Geographic) or >= FirstVertical
                    || entry is { Key: AngularUnit or LinearUnit, Value: not UserDefined })
                .Append(new(ModelType, 0, 1, 1))
                .Append(new(Projected, 0, 1, (int)target))
                .OrderBy(entry => entry.Key),
        ];
        List<int> directory = [Directory[0], Directory[1], Directory[2], entries.Length], tail = [];
        List<double> doubles = [];
        List<byte> ascii = [];
        foreach (GeoKey entry in entries)
        {
            (int count, int value) = entry.Location switch
            {
                DirectoryTag => Append(tail, [.. Values(entry, Directory).ToArray()], EntryLength * (entries.Length + 1)),
                DoublesTag => Append(doubles, Values(entry, Doubles)),
                AsciiTag when entry.Key < FirstVertical && TextOf(entry) is { } text =>
                    Append(ascii, Encoding.Latin1.GetBytes(Renamed(text, source, target) + "|")),
                AsciiTag => Append(ascii, Values(entry, Ascii)),
                _ => (entry.Count, entry.Value),
            };
            directory.AddRange(entry.Key, entry.Location, count, value);
        }

        return new([.. directory.Concat(tail).Select(value => (ushort)value)], [.. doubles], [.. ascii]);
    }

    private static (int Count, int Start) Append<T>(List<T> all, ReadOnlySpan<T> values, int first = 0)
    {
        // Many keys may point at the same values, and an index has 16 bits.
        values = values[..Math.Clamp(ushort.MaxValue - first - all.Count, 0, values.Length)];
        all.AddRange(values);
        return (values.Length, first + all.Count - values.Length);
    }

    private static ReadOnlySpan<T> Values<T>(GeoKey entry, T[] all) =>
        entry.Value < all.Length ? all.AsSpan(entry.Value, Math.Min(entry.Count, all.Length - entry.Value)) : [];

    /// <summary>ArcGIS puts WKT into a citation.</summary>
    private static string? WktIn(string? citation) => citation?.IndexOf("PROJCS[", StringComparison.Ordinal) is int start and >= 0 ? citation[start..] : null;

    /// <summary>A citation is free text. It may name the height system too, and must not go on naming the old frame.</summary>
    private static string Renamed(string citation, Frame source, Frame target)
    {
        if (WktIn(citation) is not null)
        {
            return SwissWkt.Relabelled(citation, source, target)!;
        }

        string renamed = citation.Replace(SwissWkt.Title(source), SwissWkt.Title(target), StringComparison.Ordinal);
        string[] signs = ["1903", source.Name() ?? "LV", $"{(int)source}"];
        return renamed == citation && signs.Any(sign => citation.Contains(sign, StringComparison.OrdinalIgnoreCase)) ? SwissWkt.Title(target) : renamed;
    }

    /// <summary>Null if the keys tell too little. The codes are those of the EPSG dataset.</summary>
    private Frame? UserDefinedFrame()
    {
        Frame stated = SwissProjection.FrameAt(Number(FalseEast) ?? Number(CentreEast), Number(FalseNorth) ?? Number(CentreNorth));
        Frame? frame = Code(Projection) switch
        {
            19950 => Frame.LV95,
            19922 => Frame.LV03,
            > 0 and < UserDefined => Frame.Other,
            _ when stated != Frame.Other => HasSwissParameters() ? stated : Frame.Other,
            _ => Code(Method) is null ? null : Frame.Other,
        };
        bool? isBessel = (Code(Geographic), Code(Datum), Code(Ellipsoid), Number(SemiMajorAxis)) switch
        {
            (4149 or 4150 or 4801 or 4004, _, _, _) or (_, 6149 or 6150 or 6801 or 6004, _, _) or (_, _, 7004, _) => true,
            (_, _, _, { } axis) when SwissProjection.IsBessel(axis) => true,
            (null or 0 or UserDefined, null or 0 or UserDefined, null or 0 or UserDefined, null) => null,
            _ => false,
        };
        return frame is null or Frame.Other || isBessel == true ? frame : isBessel is null ? null : Frame.Other;
    }

    /// <summary>The methods 3 to 6 are GeoTIFF's kinds of oblique Mercator, and 8907 is the meridian of Bern.</summary>
    private bool HasSwissParameters() =>
        Code(Method) is null or (>= 3 and <= 6) or 9812 or 9814 or 9815 or UserDefined
        && SwissProjection.IsAngle(Number(CentreLatitude) ?? Number(OriginLatitude), SwissProjection.Latitude)
        && SwissProjection.IsAngle(
            Number(CentreLongitude) ?? Number(OriginLongitude), Code(PrimeMeridian) == 8907 || Code(Geographic) == 4801 ? 0 : SwissProjection.Longitude)
        && SwissProjection.IsAngle(Number(Azimuth), 90)
        && SwissProjection.IsUnity(Number(CentreScale) ?? Number(OriginScale));

    private double? Number(int key) => Find(key) is { Location: DoublesTag } entry && Values(entry, Doubles) is [var value, ..] ? value : null;

    private string? Text(int key) => Find(key) is { Location: AsciiTag } entry ? TextOf(entry) : null;

    private string? TextOf(GeoKey entry) => Encoding.Latin1.GetString(Values(entry, Ascii)).TrimEnd('|', '\0') is [_, ..] text ? text : null;

    private GeoKey? Find(int key) => _entries.Find(entry => entry.Key == key);

    /// <summary>The location is 0 where the value is the key's own, or else the tag in which the value is an index.</summary>
    private sealed record GeoKey(int Key, int Location, int Count, int Value);
}
