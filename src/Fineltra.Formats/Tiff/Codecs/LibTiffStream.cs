using System.Buffers.Binary;
using System.Globalization;
using BitMiracle.LibTiff.Classic;
using Fineltra.Files;
using Library = BitMiracle.LibTiff.Classic.Tiff;

namespace Fineltra.Formats.Tiff.Codecs;

/// <summary>
/// JPEG and the fax codes, by LibTiff.NET. It is shown one block at a time, as a TIFF of one strip in memory, so that it never sees a
/// tag that it might drop or warn of. Whatever it says while it decodes therefore means damage.
/// </summary>
internal sealed class LibTiffStream : ForwardStream
{
    public const int JpegQuality = 95;

    private readonly Library _tiff;
    private readonly byte[] _row;
    private readonly int _rows, _rowBytes;
    private int _next, _taken;

    static LibTiffStream() => Library.SetErrorHandler(new Complaints());

    public LibTiffStream(PixelLayout layout, int rows, byte[] block)
    {
        var memory = new MemoryStream();
        var writer = new TiffWriter(memory, layout.Tags.Dialect with { IsBig = false });
        TagSet tags = layout.Tags.Where(tag => tag is ImageTag.JpegTables or ImageTag.T4Options or ImageTag.T6Options);
        writer.WriteHeader();

        // Some writers make the JPEG of the last strip as high as the others, or fill it up to whole coding units.
        int stated = layout.Compression == Compression.Jpeg ? HeightOfJpeg(block) : 0;
        foreach ((ImageTag tag, int value) in Describe(layout, stated > rows && stated < layout.BlockHeight + 16 ? stated : rows))
        {
            tags.Set(tag, tag is ImageTag.Width or ImageTag.Height or ImageTag.RowsPerStrip ? TiffFieldType.Long : TiffFieldType.Short, value);
        }

        if (IsSubsampled(layout))
        {
            tags.Set(ImageTag.YCbCrSubsampling, TiffFieldType.Short, SubsamplingOf(layout));
        }

        tags.Set(ImageTag.StripOffsets, TiffFieldType.Long, writer.Append(block));
        tags.Set(ImageTag.StripByteCounts, TiffFieldType.Long, block.Length);
        writer.AddImage(tags);
        memory.Position = 0;
        _tiff = Guarded(() =>
        {
            Library tiff = Library.ClientOpen("", "rc", memory, new TiffStream()) ?? throw new InvalidDataException();
            UseRgb(tiff, layout);
            return tiff;
        });
        (_rows, _rowBytes, _taken, _row) = (rows, layout.RowBytes, layout.RowBytes, new byte[layout.RowBytes]);
    }

    public override bool CanRead => true;

    /// <summary>A JPEG carries its own tables.</summary>
    public static void Encode(PixelLayout layout, int rows, byte[] bytes, Stream output) => Guarded(() =>
    {
        var memory = new MemoryStream();
        using Library tiff = Library.ClientOpen("", "w", memory, new TiffStream());
        foreach ((ImageTag tag, int value) in Describe(layout, rows))
        {
            tiff.SetField((TiffTag)tag, value);
        }

        if (IsSubsampled(layout))
        {
            tiff.SetField(TiffTag.YCBCRSUBSAMPLING, (int)SubsamplingOf(layout)[0], (int)SubsamplingOf(layout)[1]);
        }

        if (layout.Compression == Compression.Jpeg)
        {
            tiff.SetField(TiffTag.JPEGQUALITY, JpegQuality);
            tiff.SetField(TiffTag.JPEGTABLESMODE, JpegTablesMode.NONE);
        }
        else if (layout.Compression == Compression.Fax3)
        {
            tiff.SetField(TiffTag.GROUP3OPTIONS, (int)(layout.Tags.Whole(ImageTag.T4Options) ?? 0));
        }

        UseRgb(tiff, layout);
        int start = (int)memory.Length;
        int length = tiff.WriteEncodedStrip(0, bytes, rows * layout.RowBytes) < 0 ? throw new InvalidDataException() : (int)tiff.RawStripSize(0);
        output.Write(memory.GetBuffer(), start, length);
        return length;
    });

    public override int Read(Span<byte> buffer)
    {
        if (_taken == _rowBytes && _next < _rows)
        {
            _taken = Guarded(() => _tiff.ReadScanline(_row, _next++)) ? 0 : throw new InvalidDataException();
        }

        int count = Math.Min(buffer.Length, _rowBytes - _taken);
        _row.AsSpan(_taken, count).CopyTo(buffer);
        _taken += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _tiff.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>From its frame header (ITU-T T.81, B.2.2); 0 if that is not found.</summary>
    private static int HeightOfJpeg(ReadOnlySpan<byte> jpeg)
    {
        for (int at = 2; at + 7 <= jpeg.Length && jpeg[at] == 0xFF; at += 2 + BinaryPrimitives.ReadUInt16BigEndian(jpeg[(at + 2)..]))
        {
            if (jpeg[at + 1] is >= 0xC0 and <= 0xC2)
            {
                return BinaryPrimitives.ReadUInt16BigEndian(jpeg[(at + 5)..]);
            }
        }

        return 0;
    }

    private static bool IsSubsampled(PixelLayout layout) => layout.IsYCbCr && layout.BandsInBlock == 3;

    private static long[] SubsamplingOf(PixelLayout layout) => layout.Tags.Wholes(ImageTag.YCbCrSubsampling) is [_, _] stated ? stated : [2, 2];

    private static (ImageTag, int)[] Describe(PixelLayout layout, int rows) =>
    [
        (ImageTag.Width, layout.BlockWidth), (ImageTag.Height, rows), (ImageTag.BitsPerSample, layout.Bits), (ImageTag.SamplesPerPixel, layout.BandsInBlock),
        (ImageTag.PlanarConfiguration, 1), (ImageTag.Compression, (int)layout.Compression), (ImageTag.RowsPerStrip, rows),
        (ImageTag.Photometric, (int)(IsSubsampled(layout) ? Photometric.YCBCR : layout.BandsInBlock > 2 ? Photometric.RGB : Photometric.MINISBLACK)),
    ];

    private static void UseRgb(Library tiff, PixelLayout layout)
    {
        if (IsSubsampled(layout))
        {
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
        }
    }

    /// <summary>On damaged data the library throws any kind of exception, or only complains and goes on.</summary>
    private static T Guarded<T>(Func<T> call)
    {
        Complaints.First = null;
        try
        {
            T result = call();
            return Complaints.First is null ? result : throw new InvalidDataException();
        }
        catch (Exception error)
        {
            throw new InvalidDataException(Complaints.First ?? error.Message, error);
        }
    }

    private sealed class Complaints : TiffErrorHandler
    {
        [field: ThreadStatic]
        public static string? First { get; set; }

        public override void ErrorHandler(Library tif, string method, string format, params object[] args) =>
            First ??= string.Format(CultureInfo.InvariantCulture, format, args);

        public override void WarningHandler(Library tif, string method, string format, params object[] args)
        {
            // Where the tag and the JPEG disagree on the subsampling, the JPEG's own is used, which is right.
            if (!format.Contains(" sampling ", StringComparison.Ordinal))
            {
                ErrorHandler(tif, method, format, args);
            }
        }
    }
}
