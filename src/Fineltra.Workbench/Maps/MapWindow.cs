using System.Globalization;
using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Workbench.Maps;

/// <summary>Something on the map. The browser asks again for each view, and gets only what that view can show.</summary>
internal interface IMapSource
{
    void Draw(MapWindow window, Utf8JsonWriter json);
}

/// <summary>A part of the plane, and the size of one of its pixels.</summary>
internal sealed record MapWindow(Extent Extent, double Resolution)
{
    private const int MostPixels = 16_384;

    /// <summary>From west, south, east, north and the resolution. Null if that is no window that a screen can have.</summary>
    public static MapWindow? Parse(string? text) =>
        Array.ConvertAll((text ?? "").Split(','), part => double.TryParse(part, CultureInfo.InvariantCulture, out double value) ? value : double.NaN)
            is [var west, var south, var east, var north, > 0 and var resolution]
        && (east - west) / resolution is > 0 and <= MostPixels && (north - south) / resolution is > 0 and <= MostPixels
            ? new(new(west, south, east, north), resolution)
            : null;

    /// <summary>From the south-west corner.</summary>
    public Position PixelOf(Position point) => (point - new Position(Extent.West, Extent.South)) * (1 / Resolution);

    /// <summary>The square of so many pixels that a point is in. The squares keep their place when the map is panned.</summary>
    public long CellOf(Position point, double pixels) =>
        ((long)Math.Floor(point.East / Resolution / pixels) << 32) + (long)Math.Floor(point.North / Resolution / pixels);

    public void WritePixel(Utf8JsonWriter json, Position point)
    {
        json.WriteNumberValue(Math.Round(PixelOf(point).East, 1));
        json.WriteNumberValue(Math.Round(PixelOf(point).North, 1));
    }

    /// <summary>In pixels too, but fine enough to be exaggerated.</summary>
    public void WriteShift(Utf8JsonWriter json, Position shift)
    {
        json.WriteNumberValue((float)Math.Round(shift.East / Resolution, 5));
        json.WriteNumberValue((float)Math.Round(shift.North / Resolution, 5));
    }
}
