using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>The whole transformation as a raster needs it: in both directions, unrounded and uncounted. Several threads may use it at once.</summary>
internal abstract class Warp
{
    /// <summary>Moves points in place, and tells for each how the meshes have held it.</summary>
    public abstract void Move(Span<double> east, Span<double> north, Span<Coverage> coverage);

    /// <summary>Finds in place where points come from: NaN for one that nothing lands on, beside a border that moves.</summary>
    public abstract void MoveBack(Span<double> east, Span<double> north);

    /// <summary>
    /// The corners of all the pieces of a convex polygon in which the transformation is affine, and some points outside it. Whatever is
    /// linear in a point and its image, such as the shift, has its extremes among them.
    /// </summary>
    public abstract List<Position> Kinks(Position[] polygon);
}

[Flags]
internal enum Coverage : byte
{
    None = 0,

    /// <summary>Some mesh holds the point.</summary>
    Inside = 1,

    /// <summary>It is outside a mesh that does not allow that.</summary>
    Refused = 2,
}

internal enum Resampling
{
    Nearest,
    Bilinear,
}

/// <summary>What a run did to a raster of this size. Without a resampling, only its georeference has changed.</summary>
internal sealed record MovedRaster(int Width, int Height, Resampling? Resampling);

/// <summary>The pixels that were held against their true values, whether a mesh holds any of them, and the errors that tell of the wrong ones.</summary>
internal sealed record ComparedPixels(long Right, long Wrong, bool AnyInside, int Errors);
