namespace Fineltra.Geometry;

/// <summary>A Swiss reference frame, as far as coordinates give it away. The values are the EPSG codes.</summary>
internal enum Frame
{
    Other = 0,
    LV95 = 2056,
    LV03 = 21781,
}

internal static class FrameNames
{
    /// <summary>Null for a frame that is not Swiss.</summary>
    public static string? Name(this Frame frame) => frame switch { Frame.LV03 => "LV03", Frame.LV95 => "LV95", _ => null };
}
