using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>The tags of GeoTIFF (OGC 19-008), which tie an image to the ground.</summary>
internal static class GeoTags
{
    private const int PixelIsPoint = 2;

    public static ImageTag[] All { get; } =
        [ImageTag.PixelScale, ImageTag.Tiepoints, ImageTag.Transformation, ImageTag.GeoKeyDirectory, ImageTag.GeoDoubles, ImageTag.GeoAscii];

    public static GeoKeys? KeysOf(TagSet tags, Place place) => tags[ImageTag.GeoKeyDirectory] is null ? null
        : GeoKeys.Read(
            Array.ConvertAll(tags.Wholes(ImageTag.GeoKeyDirectory), value => (ushort)value),
            tags.Reals(ImageTag.GeoDoubles),
            tags[ImageTag.GeoAscii]?.Bytes, place);

    public static bool IsPoint(TagSet tags, Place place) => KeysOf(tags, place)?.Code(GeoKeys.RasterType) == PixelIsPoint;

    /// <summary>Whether the image is placed by anything but a grid.</summary>
    public static bool HasControlPoints(TagSet tags) =>
        tags[ImageTag.Tiepoints]?.Count > 6 || (tags[ImageTag.Tiepoints] is not null && (tags[ImageTag.PixelScale] ?? tags[ImageTag.Transformation]) is null)
        || (tags[ImageTag.RationalPolynomials] ?? tags[ImageTag.IntergraphMatrix]) is not null;

    /// <summary>The grids that the tags state, from the first pixel's corner.</summary>
    public static IEnumerable<AffineMap> GridsOf(TiffFile file, TagSet tags)
    {
        Position corner = IsPoint(tags, file.File.At()) ? new(-0.5, -0.5) : default;
        if (tags[ImageTag.Tiepoints] is not null && tags[ImageTag.PixelScale] is not null)
        {
            // The standard and GDAL disagree on what a negative scale means.
            AffineMap steps = tags.Reals(ImageTag.PixelScale) is [var width, > 0 and var height, ..]
                ? new(default, new(width, 0), new(0, -height))
                : throw file.BadTag(tags, ImageTag.PixelScale);
            yield return tags.Reals(ImageTag.Tiepoints) is [var column, var row, _, var east, var north, _]
                ? steps with { Shift = new Position(east, north) + steps.Apply(corner - new Position(column, row)) }
                : throw file.BadTag(tags, ImageTag.Tiepoints);
        }

        if (tags[ImageTag.Transformation] is not null)
        {
            AffineMap grid = tags.Reals(ImageTag.Transformation) is { Length: 16 } matrix
                ? new(new(matrix[3], matrix[7]), new(matrix[0], matrix[4]), new(matrix[1], matrix[5]))
                : throw file.BadTag(tags, ImageTag.Transformation);
            yield return grid with { Shift = grid.Apply(corner) };
        }
    }

    /// <summary>The tags that change when the grid is shifted and the frame follows. Each replaces one that is there.</summary>
    public static IEnumerable<TiffField> Moved(TagSet tags, Position shift, FormatOptions options, Place place)
    {
        var changed = new TagSet(tags.Dialect);
        foreach ((ImageTag tag, int east, int north) in ((ImageTag, int, int)[])[(ImageTag.Tiepoints, 3, 4), (ImageTag.Transformation, 3, 7)])
        {
            if (tags.Reals(tag) is var values && values.Length > north)
            {
                (values[east], values[north]) = (values[east] + shift.East, values[north] + shift.North);
                changed.SetReals(tag, values);
            }
        }

        if (options.ChangesFrame && KeysOf(tags, place) is { Crs.Frame: not Frame.Other } old)
        {
            GeoKeys keys = old.Relabelled(options.TargetFrame);
            changed.Set(ImageTag.GeoKeyDirectory, TiffFieldType.Short, Array.ConvertAll(keys.Directory, value => (long)value));
            changed.Set(new(ImageTag.GeoAscii, TiffFieldType.Ascii, [.. keys.Ascii, 0]));
            changed.SetReals(ImageTag.GeoDoubles, keys.Doubles);
        }

        // A tag without values is not allowed, and doubles that no key points to do no harm.
        return changed.Fields.Where(field => field.Count > 0 && tags[field.Tag] is not null);
    }
}
