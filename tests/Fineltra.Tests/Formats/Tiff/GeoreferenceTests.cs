using CsCheck;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Formats.Tiff;

public sealed class GeoreferenceTests : RasterBench
{
    private const string Corner = "g = gdal.Open('out.tif').GetGeoTransform(); print(f'{g[0]:.4f} {g[3]:.4f}')";
    private const string InLV03 = "epsg=21781, grid=(600100, 0.5, 0, 200300, 0, -0.5)";
    private static readonly Extent AreaInLV03 = Area.Shifted(Switzerland.FrameOffset * -1);

    [Theory]
    [NeedsJudge]
    [InlineData("options='COMPRESS=ZSTD', overviews=[2]")]
    [InlineData("options='COMPRESS=JPEG BIGTIFF=YES ENDIANNESS=BIG', point=True")]
    [InlineData("grid=(2600100, 0.4, 0.3, 1200300, 0.3, -0.4)")]
    public void An_even_shift_changes_two_numbers_and_no_other_byte(string made)
    {
        Gdal($"make({made})");
        Use(Translation(0.123, -0.456));
        Assert.Contains("only the georeference", Transform().Succeeded().Output);
        Assert.Equal("2600100.1230 1200299.5440", Gdal(Corner));
        byte[] before = File.ReadAllBytes(Files["in.tif"]), after = File.ReadAllBytes(Files["out.tif"]);
        Assert.Equal(before.Length, after.Length);
        Assert.InRange(before.Zip(after).Count(pair => pair.First != pair.Second), 2, 16);
        AssertVerified();
    }

    [Theory]
    [NeedsJudge]
    [InlineData(0.049, false)]
    [InlineData(0.051, true)]
    public void A_bump_smaller_than_a_pixel_decides_whether_pixels_change(double metres, bool resamples)
    {
        Gdal("make()");
        Position peak = new(2_600_131.3, 1_200_277.7);
        MeshBuilder mesh = MeshBuilder.Grid(Extent.Of(peak).Grown(0.2), 2, point => point);
        mesh.Targets[4] += new Position(0.6, 0.8) * metres;
        Use(mesh);
        Assert.Equal(resamples, Transform().Succeeded().Output.Contains("resampled", StringComparison.Ordinal));
    }

    [Fact]
    public void No_point_of_a_polygon_shifts_beyond_its_kinks() => Gen.Int[0, 10_000].Check(25, seed =>
    {
        string[] meshes = [.. Enumerable.Range(0, 3)
            .Select(i => Files.Write($"{i}.dat", MeshBuilder.Wavy(Area.Shifted(new(i * (seed % 61), -17 * i)), cells: 3 + ((seed + i) % 5)).Dat()))];
        var warp = new ChainWarp(new(new(meshes) { Inverse = seed % 2 == 0 }));
        var random = new Random(seed);
        Extent box = Extent.Of(Within(Area.Grown(50))).With(Within(Area));
        Position[] corners = [new(box.West, box.South), new(box.East, box.South), new(box.East, box.North), new(box.West, box.North)];
        Extent bound = ShiftsAt([.. warp.Kinks(corners).Where(box.Grown(1e-6).Contains)]);
        Assert.True(bound.Grown(1e-4).Holds(ShiftsAt([.. Enumerable.Range(0, 5000).Select(_ => Within(box))])));

        Position Within(Extent area) => new(area.West + (area.Width * random.NextDouble()), area.South + (area.Height * random.NextDouble()));

        Extent ShiftsAt(Position[] points)
        {
            double[] east = [.. points.Select(point => point.East)], north = [.. points.Select(point => point.North)];
            warp.Move(east, north, new Fineltra.Formats.Seam.Coverage[points.Length]);
            return Extent.Of([.. points.Select((point, i) => new Position(east[i], north[i]) - point)]);
        }
    });

    [Theory]
    [NeedsJudge]
    [InlineData(true)]
    [InlineData(false)]
    public void A_change_of_frame_relabels_the_raster(bool isEven)
    {
        Gdal($"make({InLV03})");
        Use(isEven ? Translation(2_000_000.25, 1_000_000, AreaInLV03) : MeshBuilder.Wavy(AreaInLV03, Switzerland.FrameOffset));
        Transform().Succeeded();
        Assert.Equal("2056", Gdal("d = gdal.Open('out.tif'); print(d.GetSpatialRef().GetAuthorityCode(None))"));
        Gdal(isEven ? "assert gdal.Open('out.tif').GetGeoTransform()[0] == 2600100.25" : "judge()");
        AssertVerified();
        Run("transform", "out.tif", "twice.tif", "--again").Refused("crs.contradicts-mesh");
    }

    [Theory]
    [NeedsJudge]
    [InlineData("in.tfw")]
    [InlineData("in.WLD")]
    [InlineData("in.tifw")]
    public void A_world_file_keeps_its_style(string name)
    {
        Gdal("make(grid=None)");
        Files.Write(name, "0.50\r\n0\r\n0\r\n-0.50\r\n 2600100,25\r\n1200299.75000\r\n");
        Use(Translation(0.123, -0.456));
        Transform().Succeeded();
        Assert.Equal("0.50\r\n0\r\n0\r\n-0.50\r\n 2600100,373\r\n1200299.29400\r\n", Files.Read("out" + name[2..]));
        Assert.Equal(File.ReadAllBytes(Files["in.tif"]), File.ReadAllBytes(Files["out.tif"]));
        AssertVerified();
        Run("transform", "out.tif", "twice.tif").Refused("twice.receipt");
        Assert.Equal("", Transform().Succeeded().Errors);
    }

    [Fact]
    [NeedsJudge]
    public void A_delivery_moves_the_sidecars_and_stops_at_a_photograph()
    {
        Gdal($"os.mkdir('d'); make('d/a.tif', 'PROFILE=BASELINE TFW=YES', nodata=0, {InLV03}); make('d/photo.tif', grid=None)");
        Files.Write("d/a.prj", Fineltra.Formats.Crs.SwissWkt.Esri(Frame.LV03));
        Use(MeshBuilder.Wavy(AreaInLV03, Switzerland.FrameOffset));
        Assert.Contains("photo.tif", Run("transform", "d", "e").Refused("delivery.unknown-file"));
        Run("transform", "d", "e", "--leave", "photo.tif").Succeeded();
        Gdal("judge(before='d/a.tif', after='e/a.tif')");
        Assert.Contains("LV95", Files.Read("e/a.prj"));
        Assert.Contains("LV95", Files.Read("e/a.tif.aux.xml"));
        Assert.Equal("", Run("verify", "d", "e", "--leave", "photo.tif").Succeeded().Errors);
    }

    [Fact]
    [NeedsJudge]
    public void A_georeference_that_only_the_auxiliary_file_has_follows()
    {
        Gdal("make(options='PROFILE=BASELINE')");
        Use(Translation(0.123, -0.456));
        Transform().Succeeded();
        Assert.Equal("2600100.1230 1200299.5440", Gdal(Corner));
        AssertVerified();
    }

    [Fact]
    [NeedsJudge]
    public void Only_pixels_with_data_are_refused_outside_a_border_that_moves()
    {
        Use(Translation(3, 0, new(2_600_050, 1_200_200, 2_600_160, 1_200_400)));
        Gdal("make(nodata=0); d = gdal.Open('in.tif', 1); d.GetRasterBand(1).WriteArray(np.zeros((110, 30)), 120, 0); d = None");
        Transform().Succeeded();
        AssertVerified();
        Gdal("assert np.array_equal(pixels(gdal.Open('out.tif'))[:, :, :120], pixels(gdal.Open('in.tif'))[:, :, :120]); change_pixel('in.tif', 133, 58, 9)");
        Assert.Contains("pixel 133/58", Transform().Refused("point.outside-moving-border"));
        Transform("--outside", "keep").Succeeded();
        AssertVerified("--outside", "keep");
        Verify().Refused("verify.pixel-outside");
    }

    [Fact]
    [NeedsJudge]
    public void A_hole_of_the_mesh_between_the_sampled_pixels_is_found()
    {
        Gdal("make()");
        double[] easts = [2_600_050, 2_600_101, 2_600_101.5, 2_600_250], norths = [1_200_200, 1_200_299, 1_200_299.5, 1_200_400];
        MeshBuilder mesh = MeshBuilder.Grid(Area, 3, point => point);
        for (int i = 0; i < mesh.Sources.Count; i++)
        {
            mesh.Sources[i] = mesh.Targets[i] = new(easts[i % 4], norths[i / 4]);
        }

        mesh.Triangles.RemoveRange(8, 2);
        Use(mesh);
        Assert.Contains("pixel 2/1", Transform("--outside", "error").Refused("point.outside"));
    }

    [Fact]
    [NeedsJudge]
    public void What_a_moving_border_leaves_behind_stays_empty()
    {
        Use(Translation(-3, 0, new(2_600_050, 1_200_200, 2_600_160, 1_200_400)));
        Gdal("make(nodata=0)");
        Transform("--outside", "keep").Succeeded();
        Gdal("a = pixels(gdal.Open('in.tif')); assert np.array_equal(pixels(gdal.Open('out.tif')), np.insert(a, [120] * 6, 0, axis=2))");
    }

    [Fact]
    [NeedsJudge]
    public void A_pixel_on_the_target_of_a_control_point_is_no_sign_of_an_earlier_run()
    {
        Gdal("make()");
        MeshBuilder mesh = MeshBuilder.Grid(Extent.Of(new Position(2_600_100, 1_200_300)).Grown(100), 2, point => point);
        mesh.Targets[4] = new(2_600_100.25, 1_200_299.75);
        Use(mesh);
        Assert.Contains("0.35", Transform().Succeeded().Output);
    }
}
