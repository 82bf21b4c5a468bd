using Fineltra.Geometry;

namespace Fineltra.Formats.Crs;

/// <summary>The two Swiss frames as WKT, for the label that follows a change of frame. The parameters are those of the EPSG dataset.</summary>
internal static class SwissWkt
{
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
        bool isCompound2 = Holds(wkt, "COMPOUNDCRS[") && !Holds(wkt, "BOUNDCRS[");
        if (Node(wkt, isCompound2 ? "PROJCRS[" : "PROJCS[") is not { } node)
        {
            return Holds(wkt, "VERT") ? null : Ogc(target);
        }

        string old = wkt[node], projected = isCompound2 ? Version2(target) : Holds(old, "AUTHORITY[") ? Ogc(target) : Esri(target);

        // Some writers of LAS put the vertical system inside the projected one.
        string inner = (Node(old, "VERTCS[") ?? Node(old, "VERT_CS[")) is { } vertical ? "," + old[vertical] : "";
        return wkt[..node.Start].Replace(Title(source), Title(target), StringComparison.Ordinal) + projected[..^1] + inner + "]" + wkt[node.End..];
    }

    /// <summary>Whether it holds the frame as one of these definitions, which a vertical system may follow before the last bracket.</summary>
    public static bool IsIn(string wkt, Frame frame) =>
        frame != Frame.Other && Array.Exists([Esri(frame), Ogc(frame), Version2(frame)], own => wkt.Contains(own[..^1], StringComparison.Ordinal));

    /// <summary>WKT 2, of ISO 19162.</summary>
    private static string Version2(Frame frame)
    {
        const string Degree = "ANGLEUNIT[\"degree\",0.0174532925199433]", Metre = "LENGTHUNIT[\"metre\",1]";
        return $"PROJCRS[\"{Title(frame)}\",BASEGEOGCRS[\"{Datum(frame)}\",DATUM[\"{Datum(frame)}\","
            + $"ELLIPSOID[\"Bessel 1841\",6377397.155,299.1528128,{Metre}]],"
            + $"PRIMEM[\"Greenwich\",0,{Degree}]],CONVERSION[\"Swiss Oblique Mercator {(frame == Frame.LV95 ? "1995" : "1903M")}\","
            + $"METHOD[\"Hotine Oblique Mercator (variant B)\",ID[\"EPSG\",9815]],PARAMETER[\"Latitude of projection centre\",46.9524055555556,{Degree}],"
            + $"PARAMETER[\"Longitude of projection centre\",7.43958333333333,{Degree}],PARAMETER[\"Azimuth of initial line\",90,{Degree}],"
            + $"PARAMETER[\"Angle from Rectified to Skew Grid\",90,{Degree}],PARAMETER[\"Scale factor on initial line\",1,SCALEUNIT[\"unity\",1]],"
            + $"PARAMETER[\"Easting at projection centre\",{FalseEast(frame)},{Metre}],"
            + $"PARAMETER[\"Northing at projection centre\",{FalseNorth(frame)},{Metre}]],"
            + $"CS[Cartesian,2],AXIS[\"easting\",east],AXIS[\"northing\",north],{Metre},ID[\"EPSG\",{(int)frame}]]";
    }

    private static bool Holds(string wkt, string word) => wkt.Contains(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>From the first such keyword to its closing bracket.</summary>
    private static Range? Node(string wkt, string opening)
    {
        int start = wkt.IndexOf(opening, StringComparison.OrdinalIgnoreCase), end = start + opening.Length;
        for ((int depth, bool isQuoted) = (1, false); start >= 0 && depth > 0 && end < wkt.Length; end++)
        {
            isQuoted ^= wkt[end] == '"';
            depth += isQuoted ? 0 : wkt[end] switch { '[' => 1, ']' => -1, _ => 0 };
        }

        return start < 0 ? null : start..end;
    }

    private static string Datum(Frame frame) => frame == Frame.LV95 ? "CH1903+" : "CH1903";

    private static string FalseEast(Frame frame) => frame == Frame.LV95 ? "2600000" : "600000";

    private static string FalseNorth(Frame frame) => frame == Frame.LV95 ? "1200000" : "200000";

    private static string Epsg(int code) => $"AUTHORITY[\"EPSG\",\"{code}\"]";
}
