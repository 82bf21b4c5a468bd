using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>A rectangle of pixels.</summary>
internal readonly record struct Window(int Left, int Top, int Width, int Height)
{
    public int Right => Left + Width;

    public int Bottom => Top + Height;

    public long Area => (long)Width * Height;
}

/// <summary>
/// How an image's pixels are stored. A block is a tile or a strip. Once decoded, a pixel's samples stand together, each in whole bytes
/// of the machine's order.
/// </summary>
internal sealed record PixelLayout(TagSet Tags)
{
    /// <summary>The most pixels along a side.</summary>
    public const int LongestSide = 1 << 22;

    private const int YCbCr = 6, PieceBytes = 2 << 20, LargestBlock = 8 << 20, LongestRow = 32 << 20;
    private static readonly Catalog Messages = new(typeof(PixelLayout));

    public int Width { get; private init; }

    public int Height { get; private init; }

    public int BlockWidth { get; private init; }

    public int BlockHeight { get; private init; }

    public int Bands { get; private init; }

    public int Bits { get; private init; }

    public bool IsTiled { get; } = Tags[ImageTag.TileWidth] is not null;

    public bool IsPlanar { get; } = Tags.Whole(ImageTag.PlanarConfiguration) == 2 && Tags.Whole(ImageTag.SamplesPerPixel) > 1;

    public Compression Compression { get; } = (Compression)(Tags.Whole(ImageTag.Compression) ?? 1);

    /// <summary>1 unsigned, 2 signed, 3 floating point.</summary>
    public int SampleFormat { get; } = Tags.Whole(ImageTag.SampleFormat) is { } format and not 4 ? (int)format : 1;

    public bool IsYCbCr => Tags.Whole(ImageTag.Photometric) == YCbCr;

    public int Predictor => Compression is Compression.Lzw or Compression.Deflate or Compression.OldDeflate ? (int)(Tags.Whole(ImageTag.Predictor) ?? 1) : 1;

    public bool IsFax => Compression is Compression.Huffman or Compression.Fax3 or Compression.Fax4;

    public bool NeedsLibTiff => IsFax || Compression == Compression.Jpeg;

    public int SampleBytes => (Bits + 7) / 8;

    public int PixelBytes => Bands * SampleBytes;

    public int Planes => IsPlanar ? Bands : 1;

    public int BandsInBlock => IsPlanar ? 1 : Bands;

    /// <summary>Of a block, as they are stored.</summary>
    public int RowBytes => (int)((((long)BlockWidth * BandsInBlock * Bits) + 7) / 8);

    public int Across => (Width + BlockWidth - 1) / BlockWidth;

    public int Down => (Height + BlockHeight - 1) / BlockHeight;

    public long Blocks => (long)Across * Down * Planes;

    public Window Whole => new(0, 0, Width, Height);

    public ImageTag OffsetsTag => IsTiled ? ImageTag.TileOffsets : ImageTag.StripOffsets;

    public ImageTag CountsTag => IsTiled ? ImageTag.TileByteCounts : ImageTag.StripByteCounts;

    /// <summary>What keeps the pixels from being read, if anything.</summary>
    public Phrase? Obstacle =>
        !NeedsLibTiff && Compression is not (Compression.None or Compression.Lzw or Compression.Deflate or Compression.OldDeflate or Compression.PackBits)
            ? Messages.Phrase("tiff.compression", Compression.ToString().ToUpperInvariant())
        : Predictor is not (1 or 2 or 3) || (Predictor > 1 && Bits % 8 != 0) ? Messages.Phrase("tiff.predictor", Predictor)
        : (SampleFormat, Bits) is not ((1, <= 16 or 32 or 64) or (2, 8 or 16 or 32 or 64) or (3, 16 or 32 or 64))
            || (NeedsLibTiff && (Compression == Compression.Jpeg ? Bits != 8 || BandsInBlock > 4 : Bits != 1 || BandsInBlock != 1))
            || Tags.Wholes(ImageTag.BitsPerSample).Distinct().Count() > 1 || Tags.Wholes(ImageTag.SampleFormat).Distinct().Count() > 1
            ? Messages.Phrase("tiff.samples", Bits, SampleFormat)
        : IsYCbCr && (Compression != Compression.Jpeg || IsPlanar) && Tags.Wholes(ImageTag.YCbCrSubsampling) is not [1, 1] ? Messages.Phrase("tiff.subsampled")
        : null;

    public static PixelLayout Read(TiffFile file, TagSet tags)
    {
        int width = Whole(ImageTag.Width, null, LongestSide), height = Whole(ImageTag.Height, null, LongestSide);
        var layout = new PixelLayout(tags)
        {
            Width = width,
            Height = height,
            Bands = Whole(ImageTag.SamplesPerPixel, 1, 4096),
            Bits = Whole(ImageTag.BitsPerSample, 1, 128),
        };
        layout = layout.IsTiled
            ? layout with { BlockWidth = Whole(ImageTag.TileWidth, null, LongestSide), BlockHeight = Whole(ImageTag.TileHeight, null, LongestSide) }
            : layout with
            {
                BlockWidth = width,
                BlockHeight = tags.Whole(ImageTag.RowsPerStrip) < height ? Whole(ImageTag.RowsPerStrip, null, height) : height,
            };
        return (long)layout.BlockWidth * layout.PixelBytes <= LongestRow ? layout
            : throw file.BadTag(tags, layout.IsTiled ? ImageTag.TileWidth : ImageTag.Width);

        int Whole(ImageTag tag, int? otherwise, int most) =>
            (tags.Whole(tag) ?? otherwise) is long value and > 0 && value <= most ? (int)value : throw file.BadTag(tags, tag);
    }

    /// <summary>The same for an image of another size that is to be written. A block too large for the memory becomes smaller.</summary>
    public PixelLayout Resized(int width, int height)
    {
        (int blockWidth, int blockHeight) = (IsTiled ? BlockWidth : width, BlockHeight);
        if ((long)blockWidth * blockHeight * PixelBytes > LargestBlock)
        {
            int side = Math.Clamp((int)Math.Sqrt(LargestBlock / PixelBytes) / 16 * 16, 16, 256);
            (blockWidth, blockHeight) = IsTiled ? (side, side) : (width, (int)Math.Max(1, PieceBytes / ((long)width * PixelBytes)));
        }

        // A strip of JPEG holds whole coding units.
        blockHeight = Compression == Compression.Jpeg && !IsTiled ? (blockHeight + 15) / 16 * 16 : blockHeight;
        TagSet tags = Tags.Without(
            ImageTag.FillOrder, ImageTag.JpegTables, ImageTag.FreeOffsets, ImageTag.FreeByteCounts, ImageTag.StripOffsets, ImageTag.StripByteCounts);
        tags.Set(ImageTag.Width, TiffFieldType.Long, width);
        tags.Set(ImageTag.Height, TiffFieldType.Long, height);
        tags.Set(IsTiled ? ImageTag.TileHeight : ImageTag.RowsPerStrip, TiffFieldType.Long, blockHeight);
        if (IsTiled)
        {
            tags.Set(ImageTag.TileWidth, TiffFieldType.Long, blockWidth);
        }

        return this with { Tags = tags, Width = width, Height = height, BlockWidth = blockWidth, BlockHeight = blockHeight };
    }

    /// <summary>The image in runs of whole blocks, each worth a thread's turn.</summary>
    public IEnumerable<Window> Pieces()
    {
        long blocks = Math.Max(1, PieceBytes / ((long)BlockWidth * BlockHeight * PixelBytes));
        int width = (int)Math.Min(blocks, Across) * BlockWidth, height = (int)Math.Clamp(blocks / Across, 1, Down) * BlockHeight;
        for (int top = 0; top < Height; top += height)
        {
            for (int left = 0; left < Width; left += width)
            {
                yield return new(left, top, Math.Min(width, Width - left), Math.Min(height, Height - top));
            }
        }
    }

    /// <summary>The blocks that meet a window, each cut to the image.</summary>
    public IEnumerable<PixelBlock> BlocksIn(Window window)
    {
        for (int top = window.Top / BlockHeight * BlockHeight; top < window.Bottom; top += BlockHeight)
        {
            for (int left = window.Left; left < window.Right; left += BlockWidth)
            {
                Window place = new(left, top, Math.Min(BlockWidth, Width - left), Math.Min(BlockHeight, Height - top));
                for (int plane = 0; plane < Planes; plane++)
                {
                    yield return new(
                        (((plane * Down) + (top / BlockHeight)) * Across) + (left / BlockWidth), plane, place, IsTiled ? BlockHeight : place.Height);
                }
            }
        }
    }
}

/// <summary>A tile or a strip. A tile stores all its rows, also those below the image.</summary>
internal readonly record struct PixelBlock(int Index, int Plane, Window Place, int StoredRows);
