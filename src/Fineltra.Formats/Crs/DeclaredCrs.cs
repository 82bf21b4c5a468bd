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

    /// <summary>From any dialect of WKT. One that is Swiss but for a parameter is foreign, and its name tells that parameter.</summary>
    public static DeclaredCrs FromWkt(string wkt)
    {
        var nodes = new WktNodes(wkt);
        if (!nodes.HasEllipsoid)
        {
            return Undefined;
        }

        (string name, Frame frame) = (wkt.Split('"', 3) is [_, var quoted, ..] ? quoted : "", nodes.Frame);
        if (frame != Frame.Other && nodes.Deviation is { } deviation)
        {
            (name, frame) = ($"{name} ({deviation})", Frame.Other);
        }

        return new(name, frame, frame == Frame.Other) { Wkt = wkt.Trim() };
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
