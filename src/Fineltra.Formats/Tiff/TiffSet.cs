using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Tiff.Codecs;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>A raster in a run. Either its georeference is shifted, or it is resampled.</summary>
internal sealed class TiffSet(InputFile file, FormatOptions options, long mostClassicBytes = uint.MaxValue) : FileDataSet
{
    private static readonly Catalog Messages = new(typeof(TiffSet));

    /// <summary>The pixels that stood for it in the last walk.</summary>
    private Position[]? _sample;
    private bool _needsBigTiff;

    public override void Rewrite(WritingWalk walk)
    {
        using var raster = new Raster(file);
        raster.Declare(walk, options);
        (Placement placement, PixelSample sample) = Place(raster, walk);
        HandOver(raster, walk, describes: false);
        ShowDescriptions(raster, walk);
        if (sample.Refused.Any())
        {
            // The guards end the run, and name these pixels.
            return;
        }

        MoveSidecars(raster, walk, placement.UniformShift is { } shift ? Shift(raster, walk, shift) : Resample(raster, walk, placement));
        if (options.ChangesFrame && GeoTags.KeysOf(raster.Main.Tags, file.At()) is { NamesSystem: true, Crs.Frame: Frame.Other })
        {
            walk.Report(CrsFile.Kept(file, options));
        }

        if (options.ChangesFrame && raster.Auxiliary is { HasUnknownSystem: true } auxiliary)
        {
            walk.Report(CrsFile.Kept(auxiliary.File, options));
        }
    }

    /// <summary>For the report and the protocol, a raster is the sample of its pixels.</summary>
    public override void Read(ReadingWalk walk)
    {
        using var raster = new Raster(file);
        raster.Declare(walk, options);
        HandOver(raster, walk, describes: true);
    }

    public override ComparedPixels ComparePixels(ReadingWalk walk, FormatInput result, ReadingWalk resultWalk)
    {
        using Raster original = new(file), moved = new(result.File);
        original.Declare(walk, options);
        moved.Declare(resultWalk, result.Options);
        (Placement placement, PixelSample sample) = Place(original, walk);
        ShowDescriptions(original, walk);
        try
        {
            return new RasterComparison(original, moved, walk, resultWalk, options).Run(placement, sample);
        }
        catch (InvalidDataException error)
        {
            throw Messages.Refusal("tiff.cannot-resample", result.File.At(), error.Message);
        }
    }

    private static void Write(WritingWalk walk, InputFile file, string text)
    {
        using Stream copy = walk.CreateCopy(file);
        copy.Write(Encoding.Latin1.GetBytes(text));
    }

    /// <summary>The texts of its tags may state its corners.</summary>
    private void ShowDescriptions(Raster raster, Walk walk)
    {
        if (walk.Attributes is not { } watch || !watch.BeginRow(null))
        {
            return;
        }

        foreach (TiffField text in raster.Main.Tags.Fields.Where(field => field is { Type: TiffFieldType.Ascii, Tag: not ImageTag.GeoAscii }))
        {
            watch.Add(Encoding.ASCII.GetBytes(FormattableString.Invariant($"TIFF tag {(int)text.Tag}")), text.Bytes);
        }

        if (watch.RowHoldsPosition)
        {
            watch.EndRow(file.At(), Extent.Of(Array.ConvertAll(_sample!, pixel => raster.Grid.Apply(pixel))));
        }
    }

    private (Placement, PixelSample) Place(Raster raster, Walk walk)
    {
        var placement = new Placement(raster, walk.Warp!, options);
        var sample = new PixelSample(raster, placement, walk, options);
        _sample = Array.ConvertAll(sample.Probes, probe => probe.Pixel);
        return (placement, sample);
    }

    private void HandOver(Raster raster, Walk walk, bool describes)
    {
        var batch = new CoordinateBatch();

        // Only a file that has been walked is evidence of this run, and the TIFF itself may keep all its bytes.
        raster.Grids.ForEach(grid => walk.Begin(batch, file, heldIn: grid.File));
        walk.Begin(batch, file);
        batch.IsSample = true;
        if (describes)
        {
            batch.Remainder.BeginLayer(null, []);
        }

        foreach (Position pixel in _sample ?? PixelSample.GridOver(raster.Main.Layout))
        {
            byte[] name = Encoding.ASCII.GetBytes(PixelSample.NameOf(pixel));
            (double east, double north) = raster.Grid.Apply(pixel);
            batch.BeginObject(null, name);
            batch.Add(east, north, VertexKind.Point);
            if (describes)
            {
                batch.Remainder.EndObject(name, 1);
            }
        }

        walk.Move(batch);
    }

    /// <summary>Copies the files, and changes the bytes of the georeference alone. The pixels are decoded only to find damage.</summary>
    private Position Shift(Raster raster, WritingWalk walk, Position shift)
    {
        if (raster.Files.Find(tiff => !tiff.Dialect.IsBig && ChangesIn(tiff).Sum(each => TiffWriter.GrowthBy(each.Old, each.New)) is > 0 and long growth
            && tiff.Length + growth > uint.MaxValue) is { } full)
        {
            throw Messages.Refusal("tiff.full", full.File.At());
        }

        raster.Files.ForEach(ThrowIfChangesHarm);
        foreach (Image image in raster.Images.Where(image => image.Layout.Obstacle is null))
        {
            image.Decode(walk, null, [], image == raster.Main ? piece => raster.Advance(walk, piece, image.Layout) : null);
        }

        foreach (TiffFile tiff in raster.Files)
        {
            using var copy = new FileStream(walk.PathOfCopy(tiff.File), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            byte[] buffer = new byte[Math.Min(1 << 20, tiff.Length)];
            while (copy.Position < tiff.Length)
            {
                walk.Cancellation.ThrowIfCancellationRequested();
                Span<byte> part = buffer.AsSpan(0, (int)Math.Min(buffer.Length, tiff.Length - copy.Position));
                tiff.Read(copy.Position, part);
                copy.Write(part);
                walk.Advance(part.Length / 2);
            }

            var writer = new TiffWriter(copy, tiff.Dialect);
            ChangesIn(tiff).ForEach(each => writer.Replace(each.Old, each.New));
        }

        walk.Log.Raster = new(raster.Main.Layout.Width, raster.Main.Layout.Height, null);
        return shift;

        void ThrowIfChangesHarm(TiffFile tiff)
        {
            foreach ((TiffField old, TiffField field) in ChangesIn(tiff))
            {
                FileRange bytes = TiffWriter.PlaceFor(old, field, tiff.Dialect);
                if (tiff.Shares(old, bytes) || raster.Images.Exists(image => image.File == tiff && image.Blocks.Any(bytes.Overlaps)))
                {
                    throw tiff.Damaged(old.At.Entry, Messages.Phrase("tiff.shared-bytes", (int)old.Tag));
                }
            }
        }

        List<(TiffField Old, TiffField New)> ChangesIn(TiffFile tiff) =>
            [.. tiff.Directories.SelectMany(tags => GeoTags.Moved(tags, shift, options, tiff.File.At()).Select(field => (tags[field.Tag]!, field)))];
    }

    private Position Resample(Raster raster, WritingWalk walk, Placement placement)
    {
        (Position Shift, int Width, int Height) cover = placement.Cover();
        Resampling method = raster.MethodFor(options);
        try
        {
            using var copy = new ResampledCopy(raster, walk, options, cover, _needsBigTiff, mostClassicBytes);
            copy.Write(method);
        }
        catch (OverflowException) when (!_needsBigTiff)
        {
            _needsBigTiff = true;
            throw new StartOverException();
        }
        catch (InvalidDataException error)
        {
            throw Messages.Refusal("tiff.cannot-resample", file.At(), error.Message);
        }

        walk.Log.Raster = new(cover.Width, cover.Height, method);
        ReportOn(raster, walk, method);
        return cover.Shift;
    }

    private void ReportOn(Raster raster, Walk walk, Resampling method)
    {
        if (options.Resampling is { } asked && asked != method)
        {
            walk.Report(Messages.Warning("tiff.palette", file.At()));
        }

        if (raster.Main.Layout.Compression == Compression.Jpeg)
        {
            walk.Report(Messages.Warning("tiff.lossy", file.At(), LibTiffStream.JpegQuality));
        }

        if (raster.Says("STATISTICS_") || raster.Says("<Histograms") || raster.FilesOf(SidecarRole.Classes).Any())
        {
            walk.Report(Messages.Note("tiff.statistics", file.At()));
        }

        // GDAL marks a cloud-optimised GeoTIFF right after the header.
        if (file.ReadHead(128).AsSpan().IndexOf("LAYOUT=IFDS_BEFORE_DATA"u8) >= 0)
        {
            walk.Report(Messages.Note("tiff.cloud-optimised", file.At()));
        }
    }

    private void MoveSidecars(Raster raster, WritingWalk walk, Position shift)
    {
        raster.WorldFiles.ForEach(world => Write(walk, world.File, world.Shifted(shift)));
        foreach (Sidecar sidecar in raster.Sidecars)
        {
            switch (sidecar.Role)
            {
                case SidecarRole.Auxiliary:
                    Write(walk, sidecar.File, raster.Auxiliary!.Moved(shift, options));
                    break;
                case SidecarRole.Crs:
                    CrsFile.Rewrite(sidecar.File, walk, options);
                    break;
                case SidecarRole.Metadata:
                    CrsFile.CopyMetadata(sidecar.File, walk, options);
                    break;
                case SidecarRole.Classes:
                    walk.Copy(sidecar.File);
                    break;
                case SidecarRole.Stale:
                    walk.Report(Messages.Warning("tiff.sidecar-dropped", sidecar.File.At()));
                    break;
            }
        }
    }
}
