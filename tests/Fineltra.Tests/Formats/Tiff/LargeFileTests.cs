using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Tiff;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Formats.Tiff;

/// <summary>Around the 4 GB at which a classic TIFF ends. The large files are holes, which take no room.</summary>
[NeedsJudge]
public sealed class LargeFileTests : RasterBench
{
    [Theory]
    [InlineData("options='COMPRESS=LZW TILED=YES', overviews=[2], mask=True", 9_000)]
    [InlineData("options='ENDIANNESS=BIG', nodata=0", 100)]
    public void A_resampled_raster_that_outgrows_a_classic_TIFF_becomes_a_BigTIFF(string made, long mostBytes)
    {
        Gdal($"make({made})");
        Rewrite("in.tif", mostBytes);

        Assert.True(TiffDialect.Of(File.ReadAllBytes(Files["out.tif"]))!.Value.IsBig);
        Gdal("judge()");
        AssertVerified();
    }

    [Fact]
    public void Only_a_BigTIFF_takes_pixels_past_4_GB_and_they_are_found_there()
    {
        Gdal("make(options='BLOCKYSIZE=110')");
        byte[] bytes = File.ReadAllBytes(Files["in.tif"]);
        using (var original = new TiffFile(new(Files["in.tif"])))
        {
            Assert.Throws<OverflowException>(() => Write(original.Directories[0], isBig: false));
            Write(original.Directories[0], isBig: true);
        }

        Rewrite("far.tif");
        Gdal("judge(before='far.tif'); assert np.array_equal(pixels(gdal.Open('far.tif')), pixels(gdal.Open('in.tif')))");

        void Write(TagSet tags, bool isBig)
        {
            using FileStream stream = File.Create(Files["far.tif"]);
            var writer = new TiffWriter(stream, new(IsBigEndian: false, isBig));
            writer.WriteHeader();
            stream.Position = (1L << 32) + (isBig ? 100 : -100);
            tags.Set(ImageTag.StripOffsets, writer.Pointer, writer.Append(bytes.AsSpan((int)tags.Whole(ImageTag.StripOffsets)!, 150 * 110)));
            writer.AddImage(tags);
        }
    }

    [Fact]
    public void A_full_classic_TIFF_whose_label_would_grow_is_refused_before_it_is_copied()
    {
        Gdal("make(epsg=21781, grid=(600100, 0.5, 0, 200300, 0, -0.5)); os.truncate('in.tif', 2 ** 32 - 10)");
        Use(Translation(2_000_000, 1_000_000, Area.Shifted(Switzerland.FrameOffset * -1)));
        Assert.Equal("tiff.full", Assert.Throws<FineltraException>(() => Rewrite("in.tif")).Diagnostics[0].Code);
    }

    private void Rewrite(string name, long mostBytes = uint.MaxValue)
    {
        var chain = new Chain(new([Files["mesh.dat"]]));
        new TiffSet(new(Files[name]), chain.FormatOptions, mostBytes).RewriteWith(() => new RasterWalk(Files["out.tif"]) { Warp = new ChainWarp(chain) });
    }

    /// <summary>It hashes nothing, and has one copy.</summary>
    private sealed class RasterWalk(string output) : WritingWalk
    {
        public override void Move(CoordinateBatch batch)
        {
        }

        public override Stream CreateCopy(InputFile file) => throw new NotSupportedException();

        public override string PathOfCopy(InputFile file)
        {
            File.Delete(output);
            return output;
        }

        public override void Copy(InputFile file) => throw new NotSupportedException();

        public override void Advance(long amount)
        {
        }
    }
}
