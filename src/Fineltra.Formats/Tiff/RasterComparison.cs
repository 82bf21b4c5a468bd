using System.Globalization;
using System.Security.Cryptography;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>Holds a result's tags, georeference and pixels against what the original's should have become.</summary>
internal sealed class RasterComparison(Raster original, Raster result, ReadingWalk walk, ReadingWalk resultWalk, FormatOptions options)
{
    private const int LongestValue = 200;
    private static readonly Catalog Messages = new(typeof(RasterComparison));

    /// <summary>How the pixels are stored, and what is compared by its meaning.</summary>
    private static readonly ImageTag[] Unheeded =
    [
        ImageTag.SubfileType, ImageTag.Width, ImageTag.Height, ImageTag.BitsPerSample, ImageTag.Compression, ImageTag.Photometric, ImageTag.FillOrder,
        ImageTag.StripOffsets, ImageTag.SamplesPerPixel, ImageTag.RowsPerStrip, ImageTag.StripByteCounts, ImageTag.PlanarConfiguration,
        ImageTag.FreeOffsets, ImageTag.FreeByteCounts, ImageTag.T4Options, ImageTag.T6Options, ImageTag.Predictor, ImageTag.TileWidth,
        ImageTag.TileHeight, ImageTag.TileOffsets, ImageTag.TileByteCounts, ImageTag.SampleFormat, ImageTag.JpegTables, ImageTag.YCbCrSubsampling,
        ImageTag.NoData, .. GeoTags.All,
    ];

    private readonly double _halfMillimetre = 0.5 * Math.Pow(10, -options.MillimetreDecimals);
    private long _wrong;
    private int _pixelErrors;

    public ComparedPixels Run(Placement placement, PixelSample sample)
    {
        foreach (Probe probe in sample.Refused.Take(10))
        {
            walk.Report(Messages.Error("verify.pixel-outside", original.File.At(id: PixelSample.NameOf(probe.Pixel)), original.Grid.Apply(probe.Pixel)));
        }

        CompareDescriptions();
        foreach (Sidecar kept in result.Sidecars.Where(sidecar => sidecar.Role == SidecarRole.Stale && placement.UniformShift != default(Position)
            && original.Sidecars.Exists(old => old.Suffix == sidecar.Suffix && HashOf(old) == HashOf(sidecar))))
        {
            walk.Report(Messages.Error("verify.raster-sidecar", kept.File.At()));
        }

        bool canCompare = !sample.Refused.Any() && TypeOf(original.Main.Layout) == TypeOf(result.Main.Layout)
            && (original.Mask is null) == (result.Mask is null)
            && (placement.UniformShift is { } shift ? CompareShifted(shift) : CompareResampled(placement));
        long pixels = canCompare ? result.Main.Layout.Whole.Area : 0;
        return new(Math.Max(0, pixels - _wrong), Math.Min(pixels, _wrong), sample.Probes.Any(probe => probe.Coverage.HasFlag(Coverage.Inside)), _pixelErrors);
    }

    private static string TypeOf(PixelLayout layout) =>
        FormattableString.Invariant($"{layout.Bands} x {layout.SampleFormat switch { 1 => "UInt", 2 => "Int", 3 => "Float", _ => "Complex" }}{layout.Bits}");

    private static Dictionary<string, string> Describe(Raster raster)
    {
        TagSet tags = raster.Main.Tags;
        Dictionary<string, string> values = new()
        {
            ["BitsPerSample"] = TypeOf(raster.Main.Layout),
            ["Photometric"] = $"{(raster.Main.Layout.IsYCbCr && raster.Main.Layout.Compression == Compression.Jpeg ? 2 : tags.Whole(ImageTag.Photometric))}",
            ["NoData"] = string.Join(' ', raster.NoData.Select(text =>
                Samples.Parse(text)?.ToString(raster.Main.Layout.Bits > 32 ? "R" : "G10", CultureInfo.InvariantCulture) ?? "–")),
            ["Mask"] = raster.Mask is null ? "0" : "1",
            ["AREA_OR_POINT"] = GeoTags.IsPoint(tags, raster.File.At()) ? "Point" : "Area",
            ["VerticalCSType"] = $"{GeoTags.KeysOf(tags, raster.File.At())?.Code(4096)}",
        };
        Add(tags.Without(Unheeded), "", depth: 0);
        foreach (Sidecar sidecar in raster.Sidecars.Where(sidecar => sidecar.Role is SidecarRole.Classes or SidecarRole.Metadata or SidecarRole.Auxiliary))
        {
            values[sidecar.Suffix[sidecar.Suffix.IndexOf('.', 1)..]] = sidecar.Role == SidecarRole.Auxiliary ? raster.Auxiliary!.Remainder : HashOf(sidecar);
        }

        return values;

        void Add(TagSet directory, string path, int depth)
        {
            foreach (TiffField field in directory.Fields)
            {
                string name = $"{path}{(Enum.IsDefined(field.Tag) ? "" : "Tag ")}{field.Tag}";
                if (field.PointsToDirectory && depth < 2 && field.Tag != ImageTag.SubDirectories && directory.Whole(field.Tag) is { } at
                    && raster.Main.File.DirectoryAt(at) is { } own)
                {
                    Add(own, name + "/", depth + 1);
                }
                else
                {
                    values[name] = field.Type == TiffFieldType.Ascii ? directory.Text(field.Tag)
                        : field.Bytes.Length > 1 << 16 ? Convert.ToHexString(SHA256.HashData(field.Bytes))
                        : string.Join(' ', directory.Wholes(field.Tag));
                }
            }
        }
    }

    private static string HashOf(Sidecar sidecar)
    {
        using FileStream stream = sidecar.File.Open();
        return "SHA-256 " + Convert.ToHexString(SHA256.HashData(stream));
    }

    private static string Excerpt(string? text, string? other)
    {
        int start = Math.Max(0, text.AsSpan().CommonPrefixLength(other) - 40);
        return text is null ? "–" : (start > 0 ? "…" : "") + text.Substring(start, Math.Min(LongestValue, text.Length - start)).ReplaceLineEndings(" ");
    }

    private void CompareDescriptions()
    {
        Dictionary<string, string> before = Describe(original), after = Describe(result);
        foreach (string name in before.Keys.Union(after.Keys).Where(name => before.GetValueOrDefault(name) != after.GetValueOrDefault(name)))
        {
            (string? was, string? now) = (before.GetValueOrDefault(name), after.GetValueOrDefault(name));

            // The program and the time tell how a file was made, and a GIS writes an .aux.xml when it only looks at a raster.
            bool isLabel = name is "Tag 305" or "Tag 306" or "Tag 316" || (name == ".aux.xml" && was is null);
            object[] values = [name, Excerpt(was, now), Excerpt(now, was)];
            walk.Report(isLabel
                ? Messages.Note("verify.raster-label", result.File.At(), values)
                : Messages.Error("verify.raster-tag", result.File.At(), values));
        }
    }

    /// <summary>Each of the result's georeferences must have the original's pixels, and its corner here.</summary>
    private bool LiesAt(Position corner)
    {
        bool isRight = true;
        foreach ((AffineMap grid, Files.InputFile file) in result.Grids)
        {
            // A world file with few decimals was a little off before.
            IEnumerable<AffineMap> allowed = original.Grids.Select(each => each.Grid with { Shift = each.Grid.Shift - original.Grid.Shift + corner });
            Position[] corners = Placement.CornersOf(result.Main.Layout, inset: 0);
            if (!allowed.Any(right => corners.All(pixel => (grid.Apply(pixel) - right.Apply(pixel)).Length <= 1.5 * _halfMillimetre)))
            {
                isRight = false;
                walk.Report((grid.Shift - corner).Length > _halfMillimetre
                    ? Messages.Error("verify.raster-misplaced", file.At(), grid.Shift, corner)
                    : Messages.Error("verify.raster-pixel-size", file.At()));
            }
        }

        return isRight;
    }

    private bool CompareShifted(Position shift)
    {
        if (result.Main.Layout.Whole != original.Main.Layout.Whole)
        {
            return Uncovered(original.Main.Layout.Whole, original.Grid.Shift + shift);
        }

        if (!LiesAt(original.Grid.Shift + shift))
        {
            return false;
        }

        if (!result.Main.HasBlocksOf(original.Main, walk.Cancellation) || result.Mask?.HasBlocksOf(original.Mask!, walk.Cancellation) == false)
        {
            CompareImages(Resampling.Nearest, (picture, _) => new((window, pixels, _) => picture.Pixels.Read(window, pixels)));
        }

        foreach (Image overview in result.Images.Where(image => image.IsOverview))
        {
            if (!IsOriginal(overview))
            {
                ReportOverview(overview);
            }
        }

        return true;
    }

    private bool CompareResampled(Placement placement)
    {
        (Position shift, int width, int height) = placement.Cover();
        AffineMap expected = original.Grid with { Shift = original.Grid.Shift + shift };
        Position corner = expected.Inverted().Apply(result.Grid.Shift), whole = new(Math.Round(corner.East), Math.Round(corner.North));
        if (!LiesAt(expected.Apply(whole)))
        {
            return false;
        }

        AffineMap target = expected with { Shift = expected.Apply(whole) };
        PixelLayout layout = result.Main.Layout;
        if (whole.East > 0 || whole.North > 0 || whole.East + layout.Width < width || whole.North + layout.Height < height)
        {
            Uncovered(new(0, 0, width, height), expected.Shift);
        }

        Resampling chosen = original.MethodFor(options);
        CompareImages(chosen, (picture, method) =>
        {
            var resampler = new Resampler(picture, original.Grid, target, walk.Warp!, method);
            return (window, pixels, nudge) =>
            {
                resampler.Nudge = nudge;
                resampler.Paint(window, pixels);
            };
        });
        CompareOverviews(chosen);
        return true;
    }

    private bool Uncovered(Window needed, Position corner)
    {
        PixelLayout layout = result.Main.Layout;
        walk.Report(Messages.Error(
            "verify.raster-extent", result.File.At(), layout.Width, layout.Height, result.Grid.Shift, needed.Width, needed.Height, corner));
        return false;
    }

    private void CompareImages(Resampling method, Func<Picture, Resampling, NudgedPainter> painterOf)
    {
        Picture before = original.Decoded(walk), after = result.Decoded(resultWalk);
        Compare(result.Main, after, before, method);
        if (result.Mask is { } mask)
        {
            Compare(mask, new(after.Mask!, result.SamplesOf(mask)), new(before.Mask!, original.SamplesOf(original.Mask!)), Resampling.Nearest);
        }

        void Compare(Image image, Picture found, Picture source, Resampling how)
        {
            var comparison = new PixelComparison(image, found, how);
            comparison.Run(walk, () => painterOf(source, how), image.IsMask ? null : piece => original.Advance(walk, piece, image.Layout));
            if (comparison.Wrong > 0)
            {
                (_wrong, _pixelErrors) = (_wrong + comparison.Wrong, _pixelErrors + 1 + comparison.First.Count);
                string? layer = image.IsMask ? "mask" : null;
                walk.Report(Messages.Error(
                    "verify.pixels", result.File.At(layer: layer), comparison.Wrong, image.Layout.Whole.Area, how.ToString().ToLowerInvariant()));
                comparison.First.ForEach(wrong => Report(wrong, layer));
            }
        }
    }

    private bool IsOriginal(Image overview) => original.Images.Exists(image => image.IsOverview && overview.HasBlocksOf(image, walk.Cancellation));

    /// <summary>One that no run makes fails if it is still the original's. Otherwise another program may have built it in its own way.</summary>
    private void CompareOverviews(Resampling method)
    {
        Picture picture = result.Decoded(resultWalk);
        List<Image> made = [.. MadeOverviews(result.Main, picture with { Mask = null }, method)];
        made.AddRange(result.Mask is { } mask ? MadeOverviews(mask, new(picture.Mask!, result.SamplesOf(mask)), Resampling.Nearest) : []);
        foreach (Image overview in result.Images.Where(image => image.IsOverview).Except(made))
        {
            if (IsOriginal(overview))
            {
                walk.Report(Messages.Error("verify.stale-overview", overview.File.File.At(), overview.Layout.Width, overview.Layout.Height));
            }
            else
            {
                ReportOverview(overview);
            }
        }
    }

    /// <summary>Each is made from the one before. Where that has been through JPEG, what it was made from is lost, and any new one passes.</summary>
    private IEnumerable<Image> MadeOverviews(Image above, Picture larger, Resampling method)
    {
        foreach (Image overview in ResampledCopy.OverviewsOf(result, above))
        {
            bool isLost = above.Layout.Compression == Compression.Jpeg;
            if (overview.Layout.Width > above.Layout.Width || overview.Layout.Height > above.Layout.Height)
            {
                continue;
            }

            Picture found = result.Decoded(resultWalk, overview);
            if ((isLost && !IsOriginal(overview)) || IsReduced(overview, found, larger, method))
            {
                yield return overview;
            }

            (above, larger) = (overview, found);
        }
    }

    private bool IsReduced(Image overview, Picture found, Picture larger, Resampling method)
    {
        var comparison = new PixelComparison(overview, found, method);
        comparison.Run(walk, () =>
        {
            var reducer = new Reducer(larger, overview.Layout, method);
            return (window, pixels, _) => reducer.Paint(window, pixels);
        });
        return comparison.Wrong == 0;
    }

    private void Report(WrongPixel wrong, string? layer)
    {
        (Place place, Position centre) = (result.File.At(0, layer, PixelSample.NameOf(wrong.Pixel)), result.Grid.Apply(wrong.Pixel));
        walk.Report(Messages.Error("verify.pixel", place, wrong.Band + 1, wrong.Found, wrong.Expected, centre).At(centre));
    }

    private void ReportOverview(Image overview) =>
        walk.Report(Messages.Warning("verify.overview", overview.File.File.At(), overview.Layout.Width, overview.Layout.Height));
}
