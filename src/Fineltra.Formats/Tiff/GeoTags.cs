using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>The tags of GeoTIFF (OGC 19-008), which tie an image to the ground.</summary>
internal static class GeoTags
{
    private const int PixelIsPoint = 2;

    public static Tag[] All { get; } = [Tag.PixelScale, Tag.Tiepoints, Tag.Transformation, Tag.GeoKeyDirectory, Tag.GeoDoubles, Tag.GeoAscii];

    public static GeoKeys? KeysOf(TagSet tags, Place place) => tags[Tag.GeoKeyDirectory] is null ? null
        : GeoKeys.Read(
            Array.ConvertAll(tags.Wholes(Tag.GeoKeyDirectory), value => (ushort)value), tags.Reals(Tag.GeoDoubles), tags[Tag.GeoAscii]?.Bytes, place);

    public static bool IsPoint(TagSet tags, Place place) => KeysOf(tags, place)?.Code(GeoKeys.RasterType) == PixelIsPoint;

    /// <summary>Whether the image is placed by anything but a grid.</summary>
    public static bool HasControlPoints(TagSet tags) =>
        tags[Tag.Tiepoints]?.Count > 6 || (tags[Tag.Tiepoints] is not null && (tags[Tag.PixelScale] ?? tags[Tag.Transformation]) is null)
        || (tags[Tag.RationalPolynomials] ?? tags[Tag.IntergraphMatrix]) is not null;

    /// <summary>The grids that the tags state, from the first pixel's corner.</summary>
    public static IEnumerable<AffineMap> GridsOf(TiffFile file, TagSet tags)
    {
        Position corner = IsPoint(tags, file.File.At()) ? new(-0.5, -0.5) : default;
        if (tags[Tag.Tiepoints] is not null && tags[Tag.PixelScale] is not null)
        {
            // The standard and GDAL disagree on what a negative scale means.
            AffineMap steps = tags.Reals(Tag.PixelScale) is [var width, > 0 and var height, ..]
                ? new(default, new(width, 0), new(0, -height))
                : throw file.BadTag(tags, Tag.PixelScale);
            yield return tags.Reals(Tag.Tiepoints) is [var column, var row, _, var east, var north, _]
                ? steps with { Shift = new Position(east, north) + steps.Apply(corner - new Position(column, row)) }
                : throw file.BadTag(tags, Tag.Tiepoints);
        }

        if (tags[Tag.Transformation] is not null)
        {
            AffineMap grid = tags.Reals(Tag.Transformation) is { Length: 16 } matrix
                ? new(new(matrix[3], matrix[7]), new(matrix[0], matrix[4]), new(matrix[1], matrix[5]))
                : throw file.BadTag(tags, Tag.Transformation);
            yield return grid with { Shift = grid.Apply(corner) };
        }
    }

    /// <summary>The tags that change when the grid is shifted and the frame follows. Each replaces one that is there.</summary>
    public static IEnumerable<Field> Moved(TagSet tags, Position shift, FormatOptions options, Place place)
    {
        var changed = new TagSet(tags.Dialect);
        foreach ((Tag tag, int east, int north) in ((Tag, int, int)[])[(Tag.Tiepoints, 3, 4), (Tag.Transformation, 3, 7)])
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
            changed.Set(Tag.GeoKeyDirectory, FieldType.Short, Array.ConvertAll(keys.Directory, value => (long)value));
            changed.Set(new(Tag.GeoAscii, FieldType.Ascii, [.. keys.Ascii, 0]));
            changed.SetReals(Tag.GeoDoubles, keys.Doubles);
        }

        // A tag without values is not allowed, and doubles that no key points to do no harm.
        return changed.Fields.Where(field => field.Count > 0 && tags[field.Tag] is not null);
    }
}
