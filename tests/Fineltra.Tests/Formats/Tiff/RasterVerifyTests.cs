namespace Fineltra.Tests.Formats.Tiff;

[NeedsJudge]
public sealed class RasterVerifyTests : RasterBench
{
    private const string Edit = "d = gdal.Open('out.tif', 1); g = list(d.GetGeoTransform()); ";

    [Theory]
    [InlineData(false, "change_pixel('out.tif', 70, 20, 2)", "verify.pixels", "pixel 70/20")]
    [InlineData(true, "change_pixel('out.tif', 70, 20, 1)", "verify.pixels", "pixel 70/20")]
    [InlineData(false, Edit + "g[0] += 0.005; d.SetGeoTransform(g); d = None", "verify.raster-misplaced", "")]
    [InlineData(true, Edit + "g[3] += 0.005; d.SetGeoTransform(g); d = None", "verify.raster-misplaced", "1200299.549")]
    [InlineData(false, Edit + "g[1] += 0.001; d.SetGeoTransform(g); d = None", "verify.raster-pixel-size", "")]
    [InlineData(false, Edit + "d.SetMetadataItem('FLIGHT', '2022'); d = None", "verify.raster-tag", "2022")]
    [InlineData(true, Edit + "d.GetRasterBand(1).SetNoDataValue(1); d = None", "verify.raster-tag", "NoData")]
    [InlineData(false, Edit + "d.SetProjection(osr.GetUserInputAsWKT('EPSG:21781')); d = None", "verify.crs-wrong", "21781")]
    [InlineData(false, "os.rename('out.tif', 'a.tif'); gdal.Translate('out.tif', 'a.tif', srcWin=[0, 0, 150, 100])", "verify.raster-extent", "150 x 100")]
    [InlineData(true, "gdal.Translate('out.tif', 'in.tif')", "verify.raster-misplaced", "2600100.123")]
    [InlineData(false, "gdal.Translate('out.tif', 'in.tif')", "verify.raster-extent", "verify.pixels")]
    public void A_changed_result_is_caught(bool isEven, string change, string code, string text)
    {
        Prepare(isEven);
        Gdal(change);
        Assert.Contains(text, Verify().Refused(code));
    }

    [Theory]
    [InlineData(true, "verify.raster-misplaced")]
    [InlineData(false, "verify.pixels")]
    public void A_raster_that_was_moved_twice_is_caught(bool isEven, string code)
    {
        Prepare(isEven);
        Run("transform", "out.tif", "twice.tif", "--again").Succeeded();
        Outcome outcome = Run("verify", "in.tif", "twice.tif");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(code, outcome.Errors);
    }

    [Fact]
    public void The_result_of_gdalwarp_passes_in_another_compression()
    {
        Gdal("""
            make(nodata=0)
            gdal.Warp('out.tif', 'in.tif', coordinateOperation='+proj=tinshift +file=./mesh.json', dstSRS='EPSG:2056', errorThreshold=0,
                      outputBounds=(2600095, 1200240, 2600180, 1200305), xRes=0.5, yRes=0.5, resampleAlg='bilinear',
                      warpOptions=['XSCALE=1', 'YSCALE=1'], creationOptions=['COMPRESS=LZW', 'TILED=YES'])
            """);
        AssertVerified();
    }

    [Theory]
    [InlineData("")]
    [InlineData("options='COMPRESS=JPEG'")]
    public void Overviews_of_the_original_fail_and_those_of_another_program_are_a_warning(string made)
    {
        Gdal($"make({made}); gdal.Open('in.tif').BuildOverviews('NEAREST', [2, 4])");
        Transform().Succeeded();
        AssertVerified();

        File.Copy(Files["in.tif.ovr"], Files["out.tif.ovr"], overwrite: true);
        Assert.Contains("error [verify.stale-overview] ", Verify() is { ExitCode: 1 } outcome ? outcome.Errors : "");

        Gdal("os.remove('out.tif.ovr'); gdal.Open('out.tif').BuildOverviews('CUBIC', [2, 4])");
        Assert.Contains("warning [verify.overview]", Verify().Succeeded().Errors);
    }

    private void Prepare(bool isEven)
    {
        Gdal("make(nodata=0)");
        Use(isEven ? Translation(0.123, -0.456) : MeshBuilder.Wavy(Area));
        Transform().Succeeded();
    }
}
