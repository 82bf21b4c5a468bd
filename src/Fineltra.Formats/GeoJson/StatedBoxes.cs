using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>In a reading, tells the walk of each bbox that misses a vertex of its object by more than a millimetre.</summary>
internal sealed class StatedBoxes(ReadingWalk walk, FormatOptions options)
{
    private readonly double _tolerance = 1 / Rounding.PowersOfTen[options.MillimetreDecimals];

    /// <summary>A feature that a chunk cuts is read twice, and named once.</summary>
    private Place? _last;

    /// <summary>The object has the batch's vertices from the first on.</summary>
    public static void Cover(ref OpenObject open, CoordinateBatch batch, int first)
    {
        Extent extent = open.Covered ?? Extent.Empty;
        for (int i = first; i < batch.Count; i++)
        {
            extent = extent.With(new Position(batch.East[i], batch.North[i]));
        }

        open.Covered = extent;
    }

    public void Check(ref OpenObject open, CoordinateBatch batch, int first, Place place)
    {
        Cover(ref open, batch, first);
        if (open.Stated?.Grown(_tolerance) is { } box && open.Covered is { IsEmpty: false } covered && place != _last
            && !(box.Contains(covered.West, covered.South) && box.Contains(covered.East, covered.North)))
        {
            walk.Stale(place, GeoJsonMember.Bbox.Name());
            _last = place;
        }
    }
}
