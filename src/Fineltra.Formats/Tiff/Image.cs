using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Tiff.Codecs;
using Fineltra.Texts;
using static System.FormattableString;

namespace Fineltra.Formats.Tiff;

/// <summary>One image of a TIFF: the raster itself, its mask, or an overview of either.</summary>
internal sealed class Image
{
    private const int MostBytesAtOnce = 8 << 20;

    /// <summary>LZW packs up to 2730 bytes into one, and Deflate, PackBits and JPEG fewer. Only the fax codes have no bound.</summary>
    private const int MostPacking = 4096;

    /// <summary>By how much a file may grow through fax codes, and through blocks that are left out or stored once for many, if past these bytes.</summary>
    private const double MostExpansion = 16_384, BytesOfAnyFile = 64 << 20;
    private static readonly Catalog Messages = new(typeof(Image));

    private readonly long[] _offsets, _counts;

    /// <summary>Refuses an image whose blocks are not all in the file.</summary>
    public Image(TiffFile file, TagSet tags, bool isOverview, bool isMask)
    {
        (File, Layout) = (file, PixelLayout.Read(file, tags));
        long kind = tags.Whole(ImageTag.SubfileType) ?? 0;
        (IsOverview, IsMask) = (isOverview || (kind & 1) != 0, isMask || (kind & 4) != 0);
        (_offsets, _counts) = (tags.Wholes(Layout.OffsetsTag), tags.Wholes(Layout.CountsTag));
        if (_offsets.Length != Layout.Blocks || _counts.Length != Layout.Blocks)
        {
            throw file.BadTag(tags, _offsets.Length != Layout.Blocks ? Layout.OffsetsTag : Layout.CountsTag);
        }

        Place place = file.File.At();
        for (int i = 0; i < _offsets.Length; i++)
        {
            file.ThrowIfBeyond(_offsets[i], _counts[i], place);

            // GDAL leaves out a block that holds no data, and then both are 0.
            if ((_offsets[i] == 0) != (_counts[i] == 0))
            {
                throw file.BadTag(tags, _offsets[i] == 0 ? Layout.OffsetsTag : Layout.CountsTag);
            }
        }
    }

    public TiffFile File { get; }

    public PixelLayout Layout { get; }

    public TagSet Tags => Layout.Tags;

    public bool IsOverview { get; }

    public bool IsMask { get; }

    public IEnumerable<FileRange> Blocks => _offsets.Zip(_counts, (offset, count) => new FileRange(offset, count));

    /// <summary>Decodes every block. Without a store, that only checks them.</summary>
    public void Decode(Walk walk, PixelStore? store, byte[] empty, Action<Window>? done = null)
    {
        ThrowIfTooShort(fillsGaps: store is not null);
        PieceRunner.Run(walk, Layout.Pieces(), () => new Decoder(this, walk, store, empty, done));
    }

    /// <summary>Whether the two are stored in the same way, and all their blocks are equal as they are stored.</summary>
    public bool HasBlocksOf(Image other, CancellationToken cancellation)
    {
        if (!_counts.SequenceEqual(other._counts) || !Describe(this).Equals(Describe(other)))
        {
            return false;
        }

        byte[] ours = new byte[1 << 16], theirs = new byte[ours.Length];
        for (int i = 0; i < _counts.Length; i++)
        {
            for (long done = 0; done < _counts[i]; done += ours.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                int length = (int)Math.Min(ours.Length, _counts[i] - done);
                File.Read(_offsets[i] + done, ours.AsSpan(0, length));
                other.File.Read(other._offsets[i] + done, theirs.AsSpan(0, length));
                if (!ours.AsSpan(0, length).SequenceEqual(theirs.AsSpan(0, length)))
                {
                    return false;
                }
            }
        }

        return true;

        static object Describe(Image image) =>
        (
            image.Layout.Whole, image.Layout.BlockWidth, image.Layout.BlockHeight, image.Layout.IsPlanar, image.Layout.Compression, image.Layout.IsYCbCr,
            image.Tags.Whole(ImageTag.Predictor), image.Tags.Whole(ImageTag.FillOrder), image.Tags.Whole(ImageTag.T4Options),
            image.Tags.Text(ImageTag.JpegTables),
            image.Tags.Dialect.IsBigEndian
        );
    }

    /// <summary>It comes before any buffer is made, so that a few numbers of a damaged header cost neither memory nor time.</summary>
    private void ThrowIfTooShort(bool fillsGaps)
    {
        double all = 0, packing = Layout.Compression == Compression.None ? 1 : Layout.IsFax ? double.PositiveInfinity : MostPacking;
        foreach (PixelBlock block in Layout.BlocksIn(Layout.Whole))
        {
            double bytes = (double)block.Place.Height * Layout.RowBytes, stored = _counts[block.Index];
            all += stored > 0 && bytes > stored * packing ? throw Undecodable(block) : stored > 0 || fillsGaps ? bytes : 0;
        }

        if (all > Math.Max(BytesOfAnyFile, MostExpansion * File.Length))
        {
            throw Messages.Refusal("tiff.nearly-empty", File.File.At(), File.Length, Math.Ceiling(all / 1e6));
        }
    }

    private FineltraException Undecodable(PixelBlock block) => File.Damaged(
        _offsets[block.Index],
        Messages.Phrase("tiff.bad-block", block.Place.Left, block.Place.Top),
        File.File.At(id: Invariant($"{(Layout.IsTiled ? "tile" : "strip")} {block.Index}")));

    private sealed class Decoder(Image image, Walk walk, PixelStore? store, byte[] empty, Action<Window>? done) : PieceRunner
    {
        /// <summary>The planes of a block that is too high to be decoded at once.</summary>
        private readonly Stream?[] _open = new Stream?[image.Layout.Planes];
        private BlockCodec? _codec;
        private byte[] _pixels = [];

        public override void Work()
        {
            if (store is null && image.Layout.BlocksIn(Piece).All(block => image._counts[block.Index] == 0))
            {
                return;
            }

            int pixelBytes = image.Layout.PixelBytes, rows = Math.Max(1, MostBytesAtOnce / (Piece.Width * pixelBytes));
            for (int top = Piece.Top; top < Piece.Bottom; top += rows)
            {
                walk.Cancellation.ThrowIfCancellationRequested();
                Window window = Piece with { Top = top, Height = Math.Min(rows, Piece.Bottom - top) };
                Span<byte> pixels = Buffers.Fitted(ref _pixels, window.Area * pixelBytes);
                if (image.Layout.BlocksIn(window).Any(block => image._counts[block.Index] == 0))
                {
                    for (int at = 0; at < pixels.Length; at += pixelBytes)
                    {
                        empty.CopyTo(pixels[at..]);
                    }
                }

                foreach (PixelBlock block in image.Layout.BlocksIn(window).Where(block => image._counts[block.Index] > 0))
                {
                    Decode(block, window, pixels);
                }

                store?.Write(window, pixels);
            }
        }

        public override void Write() => done?.Invoke(Piece);

        private void Decode(PixelBlock block, Window window, Span<byte> pixels)
        {
            long offset = image._offsets[block.Index];
            _codec ??= new(image.Layout);
            try
            {
                bool isReversed = image.Tags.Whole(ImageTag.FillOrder) == 2 && image.Layout.Compression != Compression.Jpeg;
                Stream rows = _open[block.Plane] ??= _codec.Open(block, new StoredBlock(image.File, offset, image._counts[block.Index], isReversed));
                _codec.Decode(block, rows, window, pixels);
                if (block.Place.Bottom <= window.Bottom)
                {
                    rows.Dispose();
                    _open[block.Plane] = null;
                }
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                throw image.Undecodable(block);
            }
        }
    }

    private sealed class StoredBlock(TiffFile file, long offset, long length, bool isReversed) : ForwardStream
    {
        private long _done;

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            buffer = buffer[..(int)Math.Min(buffer.Length, length - _done)];
            file.Read(offset + _done, buffer);
            _done += buffer.Length;
            for (int i = 0; isReversed && i < buffer.Length; i++)
            {
                int bits = ((buffer[i] & 0x55) << 1) | ((buffer[i] >> 1) & 0x55);
                bits = ((bits & 0x33) << 2) | ((bits >> 2) & 0x33);
                buffer[i] = (byte)((bits << 4) | (bits >> 4));
            }

            return buffer.Length;
        }
    }
}
