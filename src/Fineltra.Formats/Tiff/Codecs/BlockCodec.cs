using System.IO.Compression;

namespace Fineltra.Formats.Tiff.Codecs;

/// <summary>Takes blocks out of a window's pixels and puts them in. For one thread.</summary>
internal sealed class BlockCodec(PixelLayout layout)
{
    private readonly RowCoding _coding = new(layout);
    private byte[] _rows = [];

    /// <summary>The rows of a block, decompressed as they are read: a single strip may hold a whole image.</summary>
    public Stream Open(PixelBlock block, Stream stored)
    {
        if (layout.NeedsLibTiff)
        {
            using var whole = new MemoryStream();
            stored.CopyTo(whole);
            return OpenWithLibrary(block, whole.ToArray());
        }

        return layout.Compression switch
        {
            Compression.None => layout.RowBytes < 4096 ? new BufferedStream(stored, 16 << 10) : stored,
            Compression.Lzw => new LzwStream(stored),
            Compression.PackBits => new PackBitsStream(new BufferedStream(stored)),
            _ => new ZLibStream(stored, CompressionMode.Decompress),
        };
    }

    /// <summary>Reads those rows of an open block that lie in the window.</summary>
    /// <exception cref="InvalidDataException">The block is damaged.</exception>
    /// <exception cref="EndOfStreamException">It is too short.</exception>
    public void Decode(PixelBlock block, Stream rows, Window window, Span<byte> pixels)
    {
        Span<byte> row = Rows(1);
        for (int y = Math.Max(window.Top, block.Place.Top); y < Math.Min(window.Bottom, block.Place.Bottom); y++)
        {
            rows.ReadExactly(row);
            _coding.Decode(row);
            Exchange(block, window, y, pixels, toPixels: true);
        }

        if (block.Place.Bottom <= window.Bottom && rows is ZLibStream)
        {
            // Its checksum is at the end.
            rows.CopyTo(Stream.Null, 4096);
        }
    }

    /// <summary>Compresses a block that lies in the window. Beyond the image, a tile repeats its last column and row.</summary>
    public void Encode(PixelBlock block, Window window, Span<byte> pixels, Stream output)
    {
        Span<byte> rows = Rows(block.StoredRows), samples = _coding.Samples;
        int length = layout.RowBytes, step = layout.BandsInBlock * layout.SampleBytes;
        for (int y = 0; y < block.StoredRows; y++)
        {
            Exchange(block, window, Math.Min(block.Place.Top + y, block.Place.Bottom - 1), pixels, toPixels: false);
            for (int at = block.Place.Width * step; at < samples.Length; at++)
            {
                samples[at] = samples[at - step];
            }

            _coding.Encode(rows.Slice(y * length, length));
        }

        Compress(rows, block.StoredRows, output);
    }

    // Calls of their own, so that the library is loaded only for the compressions that need it.
    private static void EncodeWithLibrary(PixelLayout layout, int count, byte[] rows, Stream output) => LibTiffStream.Encode(layout, count, rows, output);

    private LibTiffStream OpenWithLibrary(PixelBlock block, byte[] stored) => new(layout, block.StoredRows, stored);

    private void Compress(ReadOnlySpan<byte> rows, int count, Stream output)
    {
        switch (layout.Compression)
        {
            case Compression.None:
                output.Write(rows);
                break;
            case Compression.Lzw:
                LzwEncoder.Encode(rows, output);
                break;
            case Compression.PackBits:
                for (int y = 0; y < count; y++)
                {
                    PackBitsStream.EncodeRow(rows.Slice(y * layout.RowBytes, layout.RowBytes), output);
                }

                break;
            case Compression.Deflate or Compression.OldDeflate:
                using (var deflate = new ZLibStream(output, CompressionLevel.Optimal, leaveOpen: true))
                {
                    deflate.Write(rows);
                }

                break;
            default:
                EncodeWithLibrary(layout, count, _rows, output);
                break;
        }
    }

    private Span<byte> Rows(int count) => Buffers.Fitted(ref _rows, count * layout.RowBytes);

    private void Exchange(PixelBlock block, Window window, int y, Span<byte> pixels, bool toPixels)
    {
        int pixel = layout.PixelBytes, size = layout.SampleBytes;
        Span<byte> line = pixels.Slice((((y - window.Top) * window.Width) + block.Place.Left - window.Left) * pixel, block.Place.Width * pixel);
        Span<byte> samples = _coding.Samples;
        if (!layout.IsPlanar)
        {
            (toPixels ? samples[..line.Length] : line).CopyTo(toPixels ? line : samples);
            return;
        }

        for (int part = 0; part < size; part++)
        {
            for (int at = (block.Plane * size) + part, i = part; at < line.Length; at += pixel, i += size)
            {
                line[at] = samples[i] = toPixels ? samples[i] : line[at];
            }
        }
    }
}
