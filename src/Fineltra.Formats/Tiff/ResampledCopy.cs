using System.Collections.Concurrent;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Tiff.Codecs;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>Writes a raster's TIFF files anew: resampled, stored as they were, with their overviews rebuilt and all other tags kept.</summary>
internal sealed class ResampledCopy(
    Raster raster, WritingWalk walk, FormatOptions options, (Position Shift, int Width, int Height) cover, bool needsBigTiff, long mostClassicBytes)
    : IDisposable
{
    private const int DeepestDirectory = 2;
    private static readonly Catalog Messages = new(typeof(ResampledCopy));

    private readonly List<Stream> _streams = [];
    private readonly Dictionary<TiffFile, TiffWriter> _writers = [];
    private readonly Dictionary<Image, TagSet> _written = [];

    /// <summary>The overviews that can be made from the image, the largest first.</summary>
    public static List<Image> OverviewsOf(Raster raster, Image image) =>
    [
        .. raster.Images.Where(each => each.IsOverview && each.IsMask == image.IsMask && each.Layout.Obstacle is null
                && (each.Layout.Bands, each.Layout.Bits, each.Layout.SampleFormat) == (image.Layout.Bands, image.Layout.Bits, image.Layout.SampleFormat)
                && each.Layout.Width <= image.Layout.Width && each.Layout.Height <= image.Layout.Height)
            .OrderByDescending(each => each.Layout.Whole.Area),
    ];

    /// <exception cref="OverflowException">The result needs a BigTIFF.</exception>
    public void Write(Resampling method)
    {
        Picture picture = raster.Decoded(walk);
        long empty = Write(raster.Main, picture, method);
        if (raster.Mask is { } mask)
        {
            Write(mask, new(picture.Mask!, raster.SamplesOf(mask)), Resampling.Nearest);
        }

        foreach (Image image in raster.Images)
        {
            if (_written.TryGetValue(image, out TagSet? tags))
            {
                GeoTags.Moved(image.Tags, cover.Shift, options, image.File.File.At()).ToList().ForEach(tags.Set);
                _writers[image.File].AddImage(WithOwnDirectories(image.File, tags, depth: 0));
            }
            else
            {
                walk.Report(Messages.Warning("tiff.overview-dropped", image.File.File.At(), image.Layout.Width, image.Layout.Height));
            }
        }

        if (empty > 0 && !picture.Samples.MarksEmpty && raster.Mask is null)
        {
            walk.Report(Messages.Warning("tiff.filled", raster.File.At(), empty));
        }
    }

    public void Dispose() => _streams.ForEach(stream => stream.Dispose());

    /// <summary>Writes an image and its overviews, and returns how many of its pixels nothing lands on.</summary>
    private long Write(Image image, Picture picture, Resampling method)
    {
        List<Image> overviews = OverviewsOf(raster, image);
        AffineMap target = raster.Grid with { Shift = raster.Grid.Shift + cover.Shift };
        ConcurrentBag<Resampler> resamplers = [];
        PixelStore? last = WriteBlocks(image, image.Layout.Resized(cover.Width, cover.Height), keeps: overviews.Count > 0, () =>
        {
            var resampler = new Resampler(picture, raster.Grid, target, walk.Warp!, method);
            resamplers.Add(resampler);
            return resampler.Paint;
        });
        foreach (Image overview in overviews)
        {
            int factor = FactorOf(image.Layout, overview.Layout);
            var larger = new Picture(last!, picture.Samples);
            PixelLayout layout = overview.Layout.Resized(
                Math.Min(last!.Width, (cover.Width + factor - 1) / factor), Math.Min(last.Height, (cover.Height + factor - 1) / factor));
            last = WriteBlocks(overview, layout, keeps: overview != overviews[^1], () => new Reducer(larger, layout, method).Paint);
        }

        return resamplers.Sum(resampler => resampler.EmptyPixels);
    }

    /// <summary>A small overview fits several factors, and then it is a power of two.</summary>
    private static int FactorOf(PixelLayout image, PixelLayout overview)
    {
        (int large, int small) = image.Width > image.Height ? (image.Width, overview.Width) : (image.Height, overview.Height);
        int power = 1 << (int)Math.Round(Math.Log2((double)large / small));
        return Math.Abs(((double)large / power) - small) < 1 ? power : (int)Math.Round((double)large / small);
    }

    private PixelStore? WriteBlocks(Image image, PixelLayout layout, bool keeps, Func<Painter> newPainter)
    {
        TiffWriter writer = WriterOf(image.File);
        PixelStore? store = keeps ? raster.NewStore(layout) : null;
        long[] offsets = new long[layout.Blocks], counts = new long[layout.Blocks];
        PieceRunner.Run(walk, layout.Pieces(), () => new Encoder(layout, newPainter(), store, (block, bytes) =>
        {
            (offsets[block.Index], counts[block.Index]) = (writer.Append(bytes), bytes.Length);
            if (image == raster.Main && block.Plane == 0)
            {
                raster.Advance(walk, block.Place, layout);
            }
        }));
        layout.Tags.Set(layout.OffsetsTag, writer.Pointer, offsets);
        layout.Tags.Set(layout.CountsTag, TiffFieldType.Long, counts);
        _written[image] = layout.Tags;
        return store;
    }

    private TiffWriter WriterOf(TiffFile file)
    {
        if (!_writers.TryGetValue(file, out TiffWriter? writer))
        {
            _streams.Add(new FileStream(walk.PathOfCopy(file.File), FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16));
            _writers[file] = writer = new(_streams[^1], needsBigTiff ? file.Dialect with { IsBig = true } : file.Dialect, mostClassicBytes);
            writer.WriteHeader();
        }

        return writer;
    }

    /// <summary>Takes along the directories that tags point to, such as EXIF's.</summary>
    private TagSet WithOwnDirectories(TiffFile file, TagSet tags, int depth)
    {
        TiffWriter writer = _writers[file];
        foreach (TiffField pointer in tags.Fields.Where(field => field.PointsToDirectory).ToList())
        {
            long[] copies = Array.ConvertAll(tags.Wholes(pointer.Tag), at => depth < DeepestDirectory && file.DirectoryAt(at) is { } own
                ? writer.AppendDirectory(WithOwnDirectories(file, own, depth + 1))
                : throw file.BadTag(tags, pointer.Tag));
            bool isTyped = pointer.Type is TiffFieldType.Directory or TiffFieldType.Directory8;
            tags.Set(pointer.Tag, !isTyped ? writer.Pointer : writer.Dialect.IsBig ? TiffFieldType.Directory8 : TiffFieldType.Directory, copies);
        }

        return tags;
    }

    private sealed class Encoder(PixelLayout layout, Painter paint, PixelStore? store, Action<PixelBlock, ReadOnlySpan<byte>> write) : PieceRunner
    {
        private readonly BlockCodec _codec = new(layout);
        private readonly List<(PixelBlock Block, Range Bytes)> _blocks = [];
        private byte[] _pixels = [];

        private MemoryStream Output { get; } = new();

        public override void Work()
        {
            Span<byte> pixels = Buffers.Fitted(ref _pixels, Piece.Area * layout.PixelBytes);
            paint(Piece, pixels);
            store?.Write(Piece, pixels);
            _blocks.Clear();
            MemoryStream output = Output;
            output.SetLength(0);
            foreach (PixelBlock block in layout.BlocksIn(Piece))
            {
                int start = (int)output.Length;
                _codec.Encode(block, Piece, pixels, output);
                _blocks.Add((block, start..(int)output.Length));
            }
        }

        public override void Write() => _blocks.ForEach(each => write(each.Block, Output.GetBuffer().AsSpan(each.Bytes)));
    }
}
