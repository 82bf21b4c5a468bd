using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Tiff;

[NeedsJudge]
public sealed class ResamplingTests : RasterBench
{
    [Theory]
    [InlineData("", "")]
    [InlineData("options='COMPRESS=LZW BLOCKYSIZE=110', bands=3", "")]
    [InlineData("options='COMPRESS=LZW PREDICTOR=2 TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=48 ENDIANNESS=BIG', kind='Int16', top=-9000, nodata=5", "")]
    [InlineData("options='COMPRESS=DEFLATE BIGTIFF=YES ENDIANNESS=BIG', kind='Float32', bands=2, nodata=-9999", "tolerance=1e-3")]
    [InlineData("options='COMPRESS=DEFLATE PREDICTOR=3 INTERLEAVE=BAND TILED=YES', kind='Float64', bands=2, nodata=np.nan", "tolerance=1e-3")]
    [InlineData("options='COMPRESS=PACKBITS INTERLEAVE=BAND BLOCKYSIZE=7', kind='UInt32', bands=3, top=70000, nodata=0", "")]
    [InlineData("options='SPARSE_OK=YES TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 NBITS=12', kind='UInt16', top=4000, nodata=4095", "")]
    [InlineData("options='PHOTOMETRIC=RGB ALPHA=YES COMPRESS=LZW PREDICTOR=2', bands=4, alpha=True", "")]
    [InlineData("options='COMPRESS=DEFLATE', bands=3, mask=True, overviews=[2]", "")]
    [InlineData("point=True, grid=(2600100, 0.4, 0.3, 1200300, 0.3, -0.4), nodata=0", "")]
    [InlineData("options='COMPRESS=LZW', palette=True", "'near', 0")]
    [InlineData("options='NBITS=4 COMPRESS=PACKBITS', top=15, palette=True", "'near', 0")]
    [InlineData("options='NBITS=2', top=3", "'near', 0")]
    [InlineData("options='NBITS=1 COMPRESS=CCITTFAX4', top=1", "'near', 0")]
    [InlineData("options='NBITS=1 COMPRESS=CCITTFAX3 TILED=YES', top=1", "'near', 0")]
    [InlineData("options='NBITS=1 COMPRESS=CCITTRLE', top=1", "'near', 0")]
    [InlineData("metadata={'RepresentationType': 'THEMATIC'}", "'near', 0")]
    [InlineData("options='COMPRESS=JPEG BLOCKYSIZE=32'", "tolerance=2")]
    [InlineData("options='COMPRESS=JPEG', bands=3", "tolerance=2")]
    [InlineData("options='COMPRESS=JPEG PHOTOMETRIC=YCBCR TILED=YES BLOCKXSIZE=64 BLOCKYSIZE=64', bands=3, mask=True, overviews=[2]", "tolerance=8")]
    public void A_chequerboard_agrees_with_gdalwarp_and_is_verified(string made, string judged)
    {
        Gdal($"make({made})");
        Outcome outcome = Transform().Succeeded();
        Gdal($"judge({judged})");
        Assert.Contains("not reversible", outcome.Output);
        Assert.Equal(made.Contains("JPEG", StringComparison.Ordinal), outcome.Errors.Contains("tiff.lossy", StringComparison.Ordinal));
        AssertVerified();
    }

    [Fact]
    [NeedsRealData]
    public void The_terrain_agrees_with_gdalwarp_and_keeps_its_description()
    {
        File.Copy(RealData.PathOf("raster/terrain.tif"), Files["in.tif"]);
        Use(MeshBuilder.Wavy(new(2_497_100, 1_145_100, 2_497_600, 1_145_600)));
        Assert.Contains("tiff.statistics", Transform().Succeeded().Errors);
        Gdal("judge(tolerance=1e-4)");
        AssertVerified();
    }

    [Fact]
    public void A_raster_too_large_for_the_memory_and_in_one_strip_agrees_too()
    {
        Gdal("make(options='COMPRESS=LZW BLOCKYSIZE=600 INTERLEAVE=BAND', kind='Float64', bands=4, size=(900, 600), grid=(2600100, 0.1, 0, 1200300, 0, -0.1))");
        Transform().Succeeded();
        Gdal("judge(tolerance=1e-3)");
    }

    [Fact]
    public void The_option_chooses_the_resampling_and_the_receipt_names_it()
    {
        Gdal("make()");
        Transform("--resampling", "nearest").Succeeded();
        Gdal("judge('near', 0)");
        JsonElement receipt = JsonElement.Parse(Files.Read("out.tif.fineltra.json"));
        Assert.Equal("nearest", receipt.GetProperty("options").GetProperty("resampling").GetString());
        Assert.Equal("nearest", receipt.GetProperty("files")[0].GetProperty("raster").GetProperty("resampling").GetString());
        AssertVerified("--resampling", "nearest");
        Verify().Refused("verify.pixels");
    }

    [Fact]
    public void Empty_pixels_that_nothing_marks_are_counted_in_a_warning()
    {
        Gdal("make()");
        string warning = Transform("--before", "similarity:0,0,5,0,2600140,1200280").Succeeded().Errors;
        Assert.Contains($"Nothing lands on {Gdal("print((pixels(gdal.Open('out.tif')) == 0).sum())")} pixels", warning);
    }

    [Fact]
    public void The_report_and_the_protocol_show_a_sample_of_the_pixels()
    {
        Gdal("make(nodata=0)");
        Transform("--report", Files["run.html"], "--protocol", Files["run.csv"]).Succeeded();
        Verify("--report", Files["proof.html"]).Succeeded();
        Assert.Contains(
            File.ReadLines(Files["run.csv"]),
            line => line.Contains("pixel 149/109", StringComparison.Ordinal) && line.Contains("2600174.75", StringComparison.Ordinal));
        Assert.Contains("rasters are not checked", Files.Read("run.html"));
        Assert.Contains("in.tif: resampled (bilinear), which is not reversible", Files.Read("run.html"));
    }

    [Fact]
    public void A_palette_is_never_averaged()
    {
        Gdal("make(palette=True)");
        Assert.Contains("tiff.palette", Transform("--resampling", "bilinear").Succeeded().Errors);
        Gdal("judge('near', 0)");
    }

    [Theory]
    [InlineData("make(overviews=[2, 4])", "bilinear")]
    [InlineData("make(); gdal.Open('in.tif').BuildOverviews('NEAREST', [2, 4])", "nearest")]
    public void Overviews_are_rebuilt_inside_the_file_or_beside_it(string make, string method)
    {
        Gdal(make);
        Transform("--resampling", method).Succeeded();
        Gdal($"judge_overviews('{method}')");
        Assert.Equal(File.Exists(Files["in.tif.ovr"]), File.Exists(Files["out.tif.ovr"]));
        AssertVerified("--resampling", method);
    }

    [Fact]
    public void A_mask_beside_the_file_follows()
    {
        Gdal("gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'NO'); make(mask=True)");
        Transform().Succeeded();
        Gdal("judge()");
        Assert.True(File.Exists(Files["out.tif.msk"]));
    }

    [Fact]
    public void Neighbouring_tiles_fit_together_as_the_whole_does()
    {
        Gdal("make(nodata=0); os.mkdir('tiles'); [gdal.Translate(f'tiles/{x}.tif', 'in.tif', srcWin=[x, 0, 75, 110]) for x in (0, 75)]");
        Transform("--resampling", "nearest").Succeeded();
        Run("transform", "tiles", "moved", "--resampling", "nearest").Succeeded();
        Gdal("assert np.array_equal(pixels(gdal.BuildVRT('', ['moved/0.tif', 'moved/75.tif'])), pixels(gdal.Open('out.tif')))");
    }

    [Fact]
    public void A_chain_backwards_with_a_quarter_turn_is_followed()
    {
        Gdal("make(nodata=0)");
        Files.Write("shift.dat", Translation(1, -2, Area.Grown(100)).Dat());
        string[] options = ["--mesh", Files["shift.dat"], "--before", "similarity:0,0,100,0,2600140,1200280", "--inverse"];
        Transform(options).Succeeded();
        MeshBuilder wavy = MeshBuilder.Wavy(Area), whole = new();
        whole.Triangles.AddRange(wavy.Triangles);
        whole.Sources.AddRange(wavy.Targets.Select(point => point + new Position(1, -2)));
        whole.Targets.AddRange(wavy.Sources.Select(point => new Position(2_600_140 - (point.North - 1_200_280), 1_200_280 + (point.East - 2_600_140))));
        Files.Write("mesh.json", whole.Json());
        Gdal("judge()");
        AssertVerified(options);
    }

    [Fact]
    public void Unknown_tags_and_their_directories_stay()
    {
        Gdal("""
            make()
            b = bytearray(open('in.tif', 'rb').read())
            at = struct.unpack_from('<I', b, 4)[0]
            count = struct.unpack_from('<H', b, at)[0]
            b += bytes(len(b) % 2)
            exif = len(b)
            b += struct.pack('<HHHIII', 1, 36867, 2, 20, exif + 18, 0) + b'2021:05:15 10:00:00\0private!'
            entries = [b[at + 2 + 12 * i:at + 14 + 12 * i] for i in range(count)]
            entries += [struct.pack('<HHII', 34665, 4, 1, exif), struct.pack('<HHII', 60000, 7, 8, exif + 38)]
            struct.pack_into('<I', b, 4, len(b))
            open('in.tif', 'wb').write(b + struct.pack('<H', count + 2) + b''.join(sorted(entries, key=lambda e: e[1::-1])) + bytes(4))
            """);
        Transform().Succeeded();
        Assert.Equal("2021:05:15 10:00:00", Gdal("print(gdal.Open('out.tif').GetMetadata('EXIF')['EXIF_DateTimeOriginal'])"));
        Assert.Contains("private!", Files.Read("out.tif"));
        AssertVerified();
    }

    [Fact]
    public void The_result_does_not_depend_on_the_threads()
    {
        Gdal("make(options='COMPRESS=LZW TILED=YES', kind='Float64', size=(900, 700), grid=(2600100, 0.1, 0, 1200300, 0, -0.1))");
        Transform("--threads", "1").Succeeded();
        byte[] alone = File.ReadAllBytes(Files["out.tif"]);
        Transform("--threads", "4").Succeeded();
        Assert.True(alone.AsSpan().SequenceEqual(File.ReadAllBytes(Files["out.tif"])));
    }

    [Theory]
    [InlineData("make(options='NBITS=1 COMPRESS=CCITTFAX4 BLOCKYSIZE=110', top=1); reverse_bits('in.tif')", "'near', 0")]
    [InlineData("make(options='COMPRESS=LZW BLOCKYSIZE=110'); reverse_bits('in.tif')", "")]
    [InlineData("make(options='NBITS=16 COMPRESS=DEFLATE PREDICTOR=3', kind='Float32', nodata=-2048)", "tolerance=0.13")]
    [InlineData("make(options='NBITS=16 ENDIANNESS=BIG', kind='Float32', nodata=np.nan)", "tolerance=0.13")]
    [InlineData("make(options='COMPRESS=JPEG BLOCKYSIZE=32', size=(150, 128)); set_tags('in.tif', {257: 110})", "tolerance=2")]
    public void Reversed_bits_half_floats_and_a_JPEG_that_is_higher_than_its_strip_agree_too(string make, string judged)
    {
        Gdal(make);
        Transform().Succeeded();
        Gdal($"judge({judged})");
        AssertVerified();
    }
}
