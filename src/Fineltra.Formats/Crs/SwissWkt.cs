using Fineltra.Geometry;

namespace Fineltra.Formats.Crs;

/// <summary>The two Swiss frames as WKT, for the label that follows a change of frame. The parameters are those of the EPSG dataset.</summary>
internal static class SwissWkt
{
    private const string Projected = "PROJCS[";

    /// <summary>Such as "CH1903+ / LV95".</summary>
    public static string Title(Frame frame) => $"{Datum(frame)} / {frame.Name()}";

    /// <summary>As ArcGIS writes it in a <c>.prj</c> and in a File Geodatabase.</summary>
    public static string Esri(Frame frame) =>
        $"PROJCS[\"{Datum(frame)}_{frame.Name()}\",GEOGCS[\"GCS_{Datum(frame)}\",DATUM[\"D_{Datum(frame)}\",SPHEROID[\"Bessel_1841\",6377397.155,299.1528128]],"
        + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Hotine_Oblique_Mercator_Azimuth_Center\"],"
        + $"PARAMETER[\"False_Easting\",{FalseEast(frame)}.0],PARAMETER[\"False_Northing\",{FalseNorth(frame)}.0],PARAMETER[\"Scale_Factor\",1.0],"
        + "PARAMETER[\"Azimuth\",90.0],PARAMETER[\"Longitude_Of_Center\",7.439583333333333],"
        + "PARAMETER[\"Latitude_Of_Center\",46.95240555555556],UNIT[\"Meter\",1.0]]";

    /// <summary>WKT 1 of the OGC, with its authority codes.</summary>
    public static string Ogc(Frame frame) =>
        $"PROJCS[\"{Title(frame)}\",GEOGCS[\"{Datum(frame)}\",DATUM[\"{Datum(frame)}\",SPHEROID[\"Bessel 1841\",6377397.155,299.1528128,{Epsg(7004)}],"
        + $"{Epsg(frame == Frame.LV95 ? 6150 : 6149)}],PRIMEM[\"Greenwich\",0,{Epsg(8901)}],UNIT[\"degree\",0.0174532925199433,{Epsg(9122)}],"
        + $"{Epsg(frame == Frame.LV95 ? 4150 : 4149)}],PROJECTION[\"Hotine_Oblique_Mercator_Azimuth_Center\"],"
        + "PARAMETER[\"latitude_of_center\",46.9524055555556],"
        + "PARAMETER[\"longitude_of_center\",7.43958333333333],PARAMETER[\"azimuth\",90],PARAMETER[\"rectified_grid_angle\",90],PARAMETER[\"scale_factor\",1],"
        + $"PARAMETER[\"false_easting\",{FalseEast(frame)}],PARAMETER[\"false_northing\",{FalseNorth(frame)}],UNIT[\"metre\",1,{Epsg(9001)}],"
        + $"AXIS[\"Easting\",EAST],AXIS[\"Northing\",NORTH],{Epsg((int)frame)}]";

    /// <summary>Replaces the projected system in its own dialect, and keeps a vertical one around it. Null if that would be lost.</summary>
    public static string? Relabelled(string wkt, Frame source, Frame target)
    {
        int start = wkt.IndexOf(Projected, StringComparison.OrdinalIgnoreCase);
        if (start < 0)
        {
            return wkt.Contains("VERT", StringComparison.OrdinalIgnoreCase) ? null : Ogc(target);
        }

        int end = start + Projected.Length;
        for ((int depth, bool isQuoted) = (1, false); depth > 0 && end < wkt.Length; end++)
        {
            isQuoted ^= wkt[end] == '"';
            depth += isQuoted ? 0 : wkt[end] switch { '[' => 1, ']' => -1, _ => 0 };
        }

        bool isOgc = wkt.AsSpan(start..end).Contains("AUTHORITY[", StringComparison.OrdinalIgnoreCase);
        return wkt[..start].Replace(Title(source), Title(target), StringComparison.Ordinal)
            + (isOgc ? Ogc(target) : Esri(target))
            + wkt[end..];
    }

    private static string Datum(Frame frame) => frame == Frame.LV95 ? "CH1903+" : "CH1903";

    private static string FalseEast(Frame frame) => frame == Frame.LV95 ? "2600000" : "600000";

    private static string FalseNorth(Frame frame) => frame == Frame.LV95 ? "1200000" : "200000";

    private static string Epsg(int code) => $"AUTHORITY[\"EPSG\",\"{code}\"]";
}
