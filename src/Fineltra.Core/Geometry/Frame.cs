namespace Fineltra.Geometry;

/// <summary>A Swiss reference frame, as far as coordinates give it away. The values are the EPSG codes.</summary>
internal enum Frame
{
    Other = 0,
    LV95 = 2056,
    LV03 = 21781,
}
