using CsCheck;

namespace Fineltra.Tests.Formats.Tiff;

[NeedsJudge]
public sealed class RefusalTests : RasterBench
{
    private const string Small = "size=(40, 36), grid=(2600100, 1, 0, 1200300, 0, -1)";

    [Theory]
    [InlineData("make(options='COMPRESS=ZSTD')", "tiff.cannot-resample", "ZSTD")]
    [InlineData("make(options='COMPRESS=LERC')", "tiff.cannot-resample", "LERC")]
    [InlineData("make(options='COMPRESS=WEBP', bands=3)", "tiff.cannot-resample", "WEBP")]
    [InlineData("make(kind='CFloat32')", "tiff.cannot-resample", "64 bits")]
    [InlineData("make(grid=None)", "tiff.no-georeference", ".tfw")]
    [InlineData(
        "make('a.tif'); gdal.Translate('in.tif', 'a.tif', GCPs=[gdal.GCP(2600100 + i, 1200300, 0, i, i * i) for i in range(3)])",
        "tiff.control-points", "gdalwarp")]
    [InlineData("make(grid=(2600100, 2 ** -31, 0, 1200300, 0, -2 ** -31))", "tiff.bad-georeference", "0.1 mm")]
    [InlineData("make(grid=(2600100, 2 ** -12, 0, 1200300, 0, -1))", "tiff.bad-georeference", "a thousandth")]
    [InlineData("make(grid=(2600100, 0.5, 0.5, 1200300, -0.5, -0.5))", "tiff.bad-georeference", "a thousandth")]
    [InlineData("make(epsg=4326, grid=(9.5, 1e-6, 0, 46.8, 0, -1e-6))", "crs.contradicts-mesh", "4326")]
    [InlineData("make(); make(options='APPEND_SUBDATASET=YES')", "tiff.pages", "2 pages")]
    [InlineData("make(); open('in.tfw', 'w').write('0.5 0 0 -0.5 2600101.25 1200299.75')", "tiff.two-georeferences", "2600101.000")]
    [InlineData("make(); open('in.tfw', 'w').write('0.5\\n0\\n0\\n')", "tiff.world-file", "line 4")]
    [InlineData("make(); open('in.tif.aux.xml', 'w').write('<PAMDataset><Geo')", "tiff.auxiliary-file", "in.tif.aux.xml")]
    [InlineData("make(epsg=None, grid=(600100, 0.5, 0, 200300, 0, -0.5))", "data.wrong-frame", "LV03")]
    [InlineData(
        "make(); open('in.tif.aux.xml', 'w').write('<PAMDataset><GeodataXform xsi:type=\"typens:GeometricXform\"/></PAMDataset>')",
        "tiff.control-points", "in.tif.aux.xml")]
    [InlineData(
        "make(); open('in.tif.aux.xml', 'w').write('<PAMDataset>' + '<GeoTransform>2600100,0.5,0,1200300,0,-0.5</GeoTransform>' * 2 + '</PAMDataset>')",
        "tiff.auxiliary-file", "in.tif.aux.xml")]
    [InlineData("make(options='TILED=YES COMPRESS=LZW'); set_tags('in.tif', {322: 4000000})", "tiff.damaged", "tile 0")]
    [InlineData("make(options='TILED=YES COMPRESS=LZW'); set_tags('in.tif', {322: 4000000, 324: 0, 325: 0})", "tiff.nearly-empty", "440 MB")]
    public void What_cannot_be_moved_is_refused_by_name(string make, string code, string text)
    {
        Gdal(make);
        Assert.Contains(text, Transform().Refused(code));
        Assert.False(File.Exists(Files["out.tif"]));
    }

    [Theory]
    [InlineData("{273: at}")]
    [InlineData("{65000: 0}); b = open('in.tif', 'rb').read(); open('in.tif', 'wb').write(b[:-14] + struct.pack('<HII', 1, 9, at) + bytes(4)")]
    public void A_georeference_whose_bytes_also_serve_as_pixels_or_as_another_tag_is_not_overwritten(string tags)
    {
        Use(Translation(1, 1));
        Gdal($"make(size=(4, 4)); at = open('in.tif', 'rb').read().index(struct.pack('<d', 2600100)); set_tags('in.tif', {tags})");
        Assert.Contains("tag 33922", Transform().Refused("tiff.damaged"));
    }

    [Fact]
    public void A_pointer_to_nowhere_is_named_where_the_tags_are_written_anew_and_is_kept_otherwise()
    {
        Gdal("make(); set_tags('in.tif', {34665: 70000})");
        Assert.Contains("tag 34665", Transform().Refused("tiff.damaged"));
        Use(Translation(1, 1));
        Transform().Succeeded();
        AssertVerified();
    }

    [Fact]
    public void A_raster_is_not_stretched_beyond_what_its_pixels_bear()
    {
        Gdal("make()");
        Transform("--before", "similarity:0,0,0,9000000,2600140,1200280").Refused("tiff.scaled");
    }

    [Fact]
    public void A_raster_of_one_row_is_not_turned_into_thousands()
    {
        Gdal("make(size=(20000, 1), grid=(2600100, 0.005, 0, 1200300, 0, -0.005))");
        Transform("--before", "similarity:0,0,50,0,2600150,1200300").Refused("tiff.scaled");
    }

    [Theory]
    [InlineData("COMPRESS=DEFLATE", true)]
    [InlineData("COMPRESS=DEFLATE", false)]
    [InlineData("COMPRESS=LZW", false)]
    [InlineData("COMPRESS=JPEG", false)]
    public void A_damaged_block_is_named(string options, bool isEven)
    {
        Use(isEven ? Translation(1, 1) : MeshBuilder.Wavy(Area));
        Gdal($"""
            make(options='{options} BLOCKYSIZE=32')
            d = gdal.Open('in.tif')
            with open('in.tif', 'r+b') as file:
                file.seek(int(d.GetRasterBand(1).GetMetadataItem('BLOCK_OFFSET_0_2', 'TIFF')) + 200)
                file.write(b'\xff\xd9' * 20)
            """);
        Assert.Contains("strip 2", Transform().Refused("tiff.damaged"));
    }

    [Theory]
    [InlineData("options='COMPRESS=LZW PREDICTOR=2 TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16', overviews=[2], mask=True")]
    [InlineData("options='COMPRESS=JPEG PHOTOMETRIC=YCBCR BIGTIFF=YES', bands=3")]
    [InlineData("options='NBITS=1 COMPRESS=CCITTFAX4', top=1")]
    [InlineData("options='COMPRESS=PACKBITS INTERLEAVE=BAND', kind='Float32', bands=2, nodata=-1")]
    public void A_cut_file_is_refused_and_a_mutated_one_is_moved_or_refused(string made)
    {
        Gdal($"make({made}, {Small})");
        byte[] whole = File.ReadAllBytes(Files["in.tif"]);
        for (int length = 4; length < whole.Length; length += 1 + (whole.Length / 40))
        {
            Files.Write("in.tif", whole[..length]);
            Assert.Contains("in.tif", Transform().Refused("tiff.cut"));
        }

        Gen.Select(Gen.OneOf(Gen.Int[0, 400], Gen.Int[0, whole.Length - 1]), Gen.Byte).Check(60, change =>
        {
            byte[] mutated = [.. whole];
            mutated[change.Item1] = change.Item2;
            Files.Write("in.tif", mutated);
            Outcome outcome = Transform("--no-receipt");
            Assert.True(outcome.ExitCode == 0 || (outcome.ExitCode == 1 && !outcome.Errors.Contains("Exception", StringComparison.Ordinal)), outcome.Errors);
            Assert.True(outcome.ExitCode != 0 || Verify().ExitCode == 0);
        });
    }
}
