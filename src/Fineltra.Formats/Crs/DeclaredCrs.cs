using System.Globalization;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Crs;

/// <summary>The coordinate reference system that data name for themselves.</summary>
/// <param name="Name">As the user would know it.</param>
/// <param name="Frame">Its Swiss frame, if it has one.</param>
/// <param name="IsForeign">Whether it is known to be none of the Swiss frames. An undefined or local system is neither.</param>
internal sealed record DeclaredCrs(string Name, Frame Frame, bool IsForeign)
{
    private static readonly Catalog Messages = new(typeof(DeclaredCrs));

    public static DeclaredCrs Undefined { get; } = new("", Frame.Other, IsForeign: false);

    /// <summary>Its definition, if it is known by that and not by a code.</summary>
    public string? Wkt { get; private init; }

    /// <summary>Codes from 32768 up are not EPSG's, and say nothing.</summary>
    public static DeclaredCrs FromEpsg(int code)
    {
        Frame frame = code is (int)Frame.LV95 or (int)Frame.LV03 ? (Frame)code : Frame.Other;
        return code is <= 0 or >= 32_767 ? Undefined : new($"EPSG:{code}{(frame == Frame.Other ? "" : $" ({frame.Name()})")}", frame, frame == Frame.Other);
    }

    /// <summary>From any dialect of WKT. The Swiss frames go by many names, so they are known by Bessel's ellipsoid and their false origin.</summary>
    public static DeclaredCrs FromWkt(string wkt)
    {
        string text = wkt.ToUpperInvariant().Replace(" ", "").Replace("_", "");
        string name = wkt.Split('"') is [_, var quoted, ..] ? quoted : "";
        if (!text.Contains("SPHEROID[", StringComparison.Ordinal) && !text.Contains("ELLIPSOID[", StringComparison.Ordinal))
        {
            return Undefined;
        }

        Frame frame = !text.Contains("6377397.15", StringComparison.Ordinal) ? Frame.Other
            : (Parameter("FALSEEASTING", "EASTINGATPROJECTIONCENTRE"), Parameter("FALSENORTHING", "NORTHINGATPROJECTIONCENTRE")) switch
            {
                (2_600_000, 1_200_000) => Frame.LV95,
                (600_000, 200_000) => Frame.LV03,

                // The same two, where the false origin is given on the equator.
                ( > 1_990_000 and < 1_991_000, > 1_200_000 and < 1_201_000) => Frame.LV95,
                ( > -10_000 and < -9_000, > 200_000 and < 201_000) => Frame.LV03,
                _ => Frame.Other,
            };
        return new(name, frame, frame == Frame.Other) { Wkt = wkt.Trim() };

        double Parameter(params string[] names)
        {
            foreach (string key in names)
            {
                if (text.Split($"\"{key}\",") is [_, var rest, ..] && double.TryParse(rest.Split(']', ',')[0], CultureInfo.InvariantCulture, out double value))
                {
                    return value;
                }
            }

            return double.NaN;
        }
    }

    /// <summary>Of a mesh that is not Swiss we know no CRS, only that it is no Swiss one.</summary>
    public bool Contradicts(Frame frame) => Frame != frame && (Frame != Frame.Other || IsForeign);

    public void ThrowIfContradicts(FormatOptions options, Place place)
    {
        if (Contradicts(options.SourceFrame))
        {
            throw Messages.Refusal("crs.contradicts-mesh", place, Name, options.SourceFrame.Name() ?? (object)options.Area);
        }
    }

    public Diagnostic ContradictedBy(Frame found, Position point, Place place) =>
        Messages.Error("crs.contradicts-coordinates", place, Name, found.Name(), point);
}
