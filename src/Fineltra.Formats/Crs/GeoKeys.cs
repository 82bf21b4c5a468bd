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
    private const int FalseEast = 3082, FalseNorth = 3083, CentreEast = 3090, CentreNorth = 3091, FirstVertical = 4096;
    private const int UserDefined = 32767, EntryLength = 4;

    private static readonly Catalog Messages = new(typeof(GeoKeys));

    private GeoKeys(ushort[] directory, double[] doubles, byte[] ascii) => (Directory, Doubles, Ascii) = (directory, doubles, ascii);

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
    public bool NamesSystem => Entries().Any(entry => entry.Key is > RasterType and < FirstVertical and not (AngularUnit or LinearUnit));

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
        Entry[] entries =
        [
            .. Entries()
                .Where(entry => entry.Key is AngularUnit or LinearUnit or ProjectedCitation or (> ModelType and < Geographic) or >= FirstVertical)
                .Append(new(ModelType, 0, 1, 1))
                .Append(new(Projected, 0, 1, (int)target))
                .OrderBy(entry => entry.Key),
        ];
        List<int> directory = [Directory[0], Directory[1], Directory[2], entries.Length], tail = [];
        List<double> doubles = [];
        List<byte> ascii = [];
        foreach (Entry entry in entries)
        {
            (int count, int value) = entry.Location switch
            {
                DirectoryTag => Append(tail, [.. Values(entry, Directory).ToArray()], EntryLength * (entries.Length + 1)),
                DoublesTag => Append(doubles, Values(entry, Doubles)),
                AsciiTag when entry.Key < FirstVertical && Text(entry.Key) is { } text =>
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

    private static ReadOnlySpan<T> Values<T>(Entry entry, T[] all) =>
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

    /// <summary>As in WKT, the frames are known by Bessel's ellipsoid and their false origin. Null if the keys tell too little.</summary>
    private Frame? UserDefinedFrame()
    {
        Frame? frame = (Code(Projection), Number(FalseEast) ?? Number(CentreEast), Number(FalseNorth) ?? Number(CentreNorth)) switch
        {
            (19950, _, _) or (_, 2_600_000, 1_200_000) or (_, > 1_990_000 and < 1_991_000, > 1_200_000 and < 1_201_000) => Frame.LV95,
            (19922, _, _) or (_, 600_000, 200_000) or (_, > -10_000 and < -9_000, > 200_000 and < 201_000) => Frame.LV03,
            ( > 0 and < UserDefined, _, _) => Frame.Other,
            _ => Code(Method) is null ? null : Frame.Other,
        };
        bool? isBessel = (Code(Geographic), Code(Datum), Code(Ellipsoid), Number(SemiMajorAxis)) switch
        {
            (4149 or 4150 or 4801 or 4004, _, _, _) or (_, 6149 or 6150 or 6801 or 6004, _, _) or (_, _, 7004, _) or (_, _, _, > 6_377_397 and < 6_377_398) => true,
            (null or 0 or UserDefined, null or 0 or UserDefined, null or 0 or UserDefined, null) => null,
            _ => false,
        };
        return frame is null or Frame.Other || isBessel == true ? frame : isBessel is null ? null : Frame.Other;
    }

    private double? Number(int key) => Find(key) is { Location: DoublesTag } entry && Values(entry, Doubles) is [var value, ..] ? value : null;

    private string? Text(int key) =>
        Find(key) is { Location: AsciiTag } entry && Encoding.Latin1.GetString(Values(entry, Ascii)).TrimEnd('|', '\0') is [_, ..] text ? text : null;

    private Entry? Find(int key) => Entries().FirstOrDefault(entry => entry.Key == key);

    private IEnumerable<Entry> Entries()
    {
        for (int at = EntryLength; at <= EntryLength * Directory[3]; at += EntryLength)
        {
            yield return new(Directory[at], Directory[at + 1], Directory[at + 2], Directory[at + 3]);
        }
    }

    /// <summary>The location is 0 where the value is the key's own, or else the tag in which the value is an index.</summary>
    private sealed record Entry(int Key, int Location, int Count, int Value);
}
