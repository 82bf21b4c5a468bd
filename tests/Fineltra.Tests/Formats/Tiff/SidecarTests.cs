using Fineltra.Formats.Crs;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Tiff;

/// <summary>What lies beside a raster, and its labels, in a change of frame.</summary>
[NeedsJudge]
public sealed class SidecarTests : RasterBench
{
    private const string InLV03 = "epsg=21781, grid=(600100, 0.5, 0, 200300, 0, -0.5)";
    private const string Table = """
        !table
        Definition Table
          File "a.tif"
          Type "RASTER"
          (600100,200300) (0,0) Label "1",
          (600175,200300) (150,0) Label "2",
          (600175,200245) (150,110) Label "3"
        """;

    public SidecarTests() => Use(MeshBuilder.Wavy(Area.Shifted(Switzerland.FrameOffset * -1), Switzerland.FrameOffset));

    [Fact]
    public void A_result_leaves_the_prj_of_a_shapefile_of_its_name_alone()
    {
        Gdal($"make(nodata=0, {InLV03})");
        Files.Write("out.shp", "other data");
        Files.Write("out.prj", SwissWkt.Esri(Frame.LV95));
        Run("transform", "in.tif", "out.tif").Succeeded();
        Transform().Succeeded();
        Files.Write("in.prj", SwissWkt.Esri(Frame.LV03));
        Transform().Succeeded();
        Files.Write("in.prj", SwissWkt.Ogc(Frame.LV03));
        Assert.Contains("out.shp", Transform().Refused("output.shared-file"));
        Assert.Equal(SwissWkt.Esri(Frame.LV95), Files.Read("out.prj"));
    }

    [Theory]
    [InlineData("out.shp", "out.prj")]
    [InlineData("out.las", "out.prj")]
    [InlineData("out.tiff", "out.tfw")]
    public void A_result_is_not_put_beside_a_file_of_other_data_that_contradicts_it(string other, string shared)
    {
        Gdal($"make({InLV03})");
        Files.Write(other, "other data");
        Files.Write(shared, SwissWkt.Esri(Frame.LV03));
        Transform().Refused("output.shared-file");
        Assert.Contains(shared, Files.Entries);
        Assert.DoesNotContain("out.tif", Files.Entries);
    }

    [Fact]
    public void Data_that_share_a_prj_change_their_frame_together_or_not_at_all()
    {
        Gdal($"os.mkdir('d'); make('d/a.tif', {InLV03}); make('d/a.tiff', {InLV03})");
        Files.Write("d/a.prj", SwissWkt.Esri(Frame.LV03));
        Run("transform", "d", "e", "--leave", "a.tif").Refused("delivery.shared-file");
        Run("transform", "d", "e", "--leave", "a.tiff").Refused("delivery.shared-file");
        Run("transform", "d", "e").Succeeded();
        Assert.Equal(SwissWkt.Esri(Frame.LV95), Files.Read("e/a.prj"));
    }

    [Fact]
    public void A_picture_that_shares_a_rasters_world_file_is_a_map_and_is_not_copied_unasked()
    {
        Gdal($"os.mkdir('d'); make('d/a.tif', 'TFW=YES', {InLV03}); os.rename('d/a.tfw', 'd/a.wld')");
        Files.Write("d/a.jpg", [0xFF, 0xD8, 0xFF, 0]);
        Assert.Contains("a.jpg", Run("transform", "d", "e").Refused("delivery.unknown-file"));
    }

    [Fact]
    public void Two_rasters_cannot_share_a_world_file()
    {
        Gdal($"os.mkdir('d'); make('d/a.tif', 'TFW=YES', {InLV03}); make('d/a.tiff', size=(40, 30), {InLV03})");
        Assert.Contains("a.tfw", Run("transform", "d", "e").Refused("delivery.shared-file"));
    }

    [Fact]
    public void A_MapInfo_table_that_would_show_the_old_place_is_left_out()
    {
        Gdal($"os.mkdir('d'); make('d/a.tif', {InLV03})");
        Files.Write("d/a.tab", Table);
        Assert.Contains("[tiff.sidecar-dropped]", Run("transform", "d", "e").Succeeded().Errors);
        Assert.False(File.Exists(Files["e/a.tab"]));
        Run("verify", "d", "e").Succeeded();
        Files.Write("e/a.tab", Table);
        Run("verify", "d", "e").Refused("verify.raster-sidecar");
    }

    [Theory]
    [InlineData("out.tab", Table, false)]
    [InlineData("out.tab", "!table\nDefinition Table\n  Type NATIVE", true)]
    [InlineData("out.tif.ovr.ovr", "earlier overviews", false)]
    public void An_earlier_result_takes_along_only_what_would_misplace_the_new_one(string name, string text, bool stays)
    {
        Gdal($"make({InLV03})");
        Files.Write(name, text);
        Transform().Succeeded();
        Assert.Equal(stays, Files.Entries.Contains(name));
    }

    [Theory]
    [InlineData("", "in.tif:")]
    [InlineData("PROFILE=BASELINE", "in.tif.aux.xml:")]
    public void A_label_that_is_only_a_name_stays_with_a_warning(string options, string place)
    {
        Gdal($"make('named.tif', nodata=0, {InLV03}); "
            + $"gdal.Translate('in.tif', 'named.tif', outputSRS='LOCAL_CS[\"CH1903 / LV03\",UNIT[\"metre\",1]]', creationOptions='{options}'.split())");
        string said = Transform().Succeeded().Errors;
        Assert.Contains("[crs.kept]", said);
        Assert.Contains(place, said);
    }

    [Fact]
    public void A_prj_that_is_cut_off_is_refused()
    {
        Gdal($"make({InLV03})");
        Files.Write("in.prj", SwissWkt.Esri(Frame.LV03)[..100]);
        Transform().Refused("crs.cut");
    }

    [Theory]
    [InlineData("")]
    [InlineData("PROFILE=GeoTIFF")]
    public void A_colour_that_means_no_data_fills_the_edge_and_is_not_blended_in(string options)
    {
        Gdal($"make(options='{options}', bands=3, metadata={{'NODATA_VALUES': '255 254 253'}}, {InLV03}); d = gdal.Open('in.tif', 1); "
            + "[d.GetRasterBand(i + 1).WriteArray(np.full((20, 20), 255 - i), 50, 50) for i in range(3)]; d = None");
        Assert.Equal("", Transform().Succeeded().Errors);
        Gdal("d = gdal.Open('out.tif'); shown = pixels(d)[:, d.GetRasterBand(1).GetMaskBand().ReadAsArray() > 0]; "
            + "assert 12 <= shown.min() and shown.max() <= 238, (shown.min(), shown.max())");
        AssertVerified();
    }
}
