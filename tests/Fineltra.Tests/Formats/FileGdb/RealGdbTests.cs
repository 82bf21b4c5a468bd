using System.IO.Compression;
using Fineltra.Files;
using Fineltra.Formats.FileGdb;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.FileGdb;

/// <summary>Geodatabases that ArcGIS has written, through the command line, judged by GDAL and PROJ.</summary>
[NeedsRealData]
public sealed class RealGdbTests : IDisposable
{
    private readonly Scratch _scratch = new();

    /// <summary>Each with its grid's step, and what cannot be moved in it.</summary>
    public static TheoryData<string, double, string[]> Files => new()
    {
        { "ExternalGraphicConflict.zip", 0.001, [] },
        { "GebkoerperSmallAreas.gdb.zip", 0.0001, [] },
        { "gdb1.gdb.zip", 0.0001, ["DHM200_Bern", "DHM200_Mosaic"] },
    };

    private string Output => _scratch["out.gdb"];

    [Theory]
    [NeedsJudge]
    [MemberData(nameof(Files))]
    public void A_local_mesh_moves_each_vertex_as_PROJ_does(string zip, double step, string[] left)
    {
        string input = Unpack(zip);
        OgrLayer[] before = Read(input);
        MeshBuilder mesh = MeshBuilder.Wavy(Extent.Of([.. before.Where(layer => !Stays(layer, left)).SelectMany(layer => layer.Vertices)]).Grown(500));
        Tool.Run(["transform", "--mesh", _scratch.Write("mesh.dat", mesh.Dat()), input, Output, .. Leave(left)]).Succeeded();

        Ogr.AssertMoved(before, Read(Output), _scratch.Write("mesh.json", mesh.Json()), 0.72 * step, left: Staying(before, left));
    }

    [Theory]
    [NeedsJudge]
    [MemberData(nameof(Files))]
    public void A_change_of_frame_moves_each_vertex_as_PROJ_does(string zip, double step, string[] left)
    {
        string input = Unpack(zip);
        OgrLayer[] before = Read(input);
        Tool.Run(["transform", "--mesh", RealData.PathOf("meshes/CHENyx06.bin"), "--inverse", input, Output, .. Leave(left)]).Succeeded();

        Ogr.AssertMoved(before, Read(Output), RealData.PathOf("meshes/CHENyx06.json"), 0.72 * step, inverse: true, crs: 21781, Staying(before, left));
    }

    [Theory]
    [InlineData("ExternalGraphicConflict.zip")]
    [InlineData("GebkoerperSmallAreas.gdb.zip")]
    [InlineData("gdb1.gdb.zip", "DHM200_Bern", "DHM200_Mosaic")]
    public void Verify_passes_their_results(string zip, params string[] left)
    {
        string input = Unpack(zip), national = RealData.PathOf("meshes/CHENyx06.bin");
        Extent area = Extent.Of([.. TestWalk.Features(new GdbFormat(), input, leave: left).SelectMany(feature => feature.Positions)]);
        string local = _scratch.Write("mesh.dat", MeshBuilder.Wavy(area.Grown(500), cells: 30).Dat());

        Verdict.PassesResultOf(input, Output, ["--mesh", national, "--inverse", .. Leave(left)]);
        Verdict.PassesResultOf(input, Output, ["--mesh", local, "--decimals", "3", .. Leave(left)]);
        Verdict.PassesResultOf(input, Output, ["--mesh", local, "--densify", "--tolerance-mm", "0.01", .. Leave(left)]);
    }

    /// <summary>Its data are labelled LV95 and lie 10,000 km to the west, where a run accepts no mesh for them.</summary>
    [Theory]
    [NeedsJudge]
    [InlineData(false)]
    [InlineData(true)]
    public void Lines_move_beside_annotation_that_is_left(bool changesFrame)
    {
        string input = Unpack("procompatibilitytest.gdb.zip");
        string[] left = ["Lines_Anno", "Lines_Anno_Upgraded"];
        OgrLayer[] before = Read(input);
        MeshBuilder mesh = MeshBuilder.Wavy(
            Extent.Of([.. before.SelectMany(layer => layer.Vertices)]).Grown(500), changesFrame ? Switzerland.FrameOffset * -1 : default);
        var transform = new MeshTransform(mesh.Load());
        TestWalk walk = TestWalk.Into(Output, new GdbFormat(), input, changesFrame ? GdbBuilder.ToLV03 : null, point => transform.Apply(point)[0]);

        Assert.Equal(ValuesOf(input), ValuesOf(Output));
        Assert.Equal(left, walk.Log.Refusals.Select(refusal => refusal.Place.Layer));
        Ogr.AssertMoved(before, Read(Output), _scratch.Write("mesh.json", mesh.Json()), 0.0009, crs: changesFrame ? 21781 : null, left: left);
    }

    [Theory]
    [InlineData("ExternalGraphicConflict.zip")]
    [InlineData("GebkoerperSmallAreas.gdb.zip")]
    [InlineData("gdb1.gdb.zip")]
    [InlineData("procompatibilitytest.gdb.zip")]
    public void A_mesh_that_moves_nothing_gives_the_same_bytes_in_every_file(string zip)
    {
        string input = Unpack(zip);
        TestWalk.Into(Output, new GdbFormat(), input, move: point => point);

        Assert.All(Directory.GetFiles(input), path => Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(Path.Combine(Output, Path.GetFileName(path)))));
    }

    [Theory]
    [InlineData("ExternalGraphicConflict.zip", "TLM_Eisenbahn_Sample")]
    [InlineData("gdb1.gdb.zip", "polygons")]
    public void A_shift_gives_the_lengths_and_areas_that_ArcGIS_had_computed(string zip, string layer)
    {
        string input = Unpack(zip);
        TestWalk.Into(Output, new GdbFormat(), input);

        Assert.All(GdbBuilder.Rows(input, layer).Zip(GdbBuilder.Rows(Output, layer)), rows =>
        {
            Assert.NotEqual(rows.First.Value("Shape", GdbFieldType.Geometry).ToArray(), rows.Second.Value("Shape", GdbFieldType.Geometry).ToArray());
            Assert.Equal(rows.First.Number("Shape_Length"), rows.Second.Number("Shape_Length"), 1e-6);
            Assert.Equal(rows.First.Number("Shape_Area"), rows.Second.Number("Shape_Area"), 1e-4);
        });
    }

    [Theory]
    [InlineData("ExternalGraphicConflict.zip")]
    [InlineData("GebkoerperSmallAreas.gdb.zip")]
    [InlineData("gdb1.gdb.zip")]
    [InlineData("procompatibilitytest.gdb.zip")]
    public void No_box_length_or_area_that_ArcGIS_has_stored_is_taken_for_stale(string zip)
    {
        var folder = new InputFile(Unpack(zip));
        using var reader = new DataReader(new GdbFormat().Open(folder, TestWalk.Options), folder, new());

        Assert.True(reader.Features().Sum(feature => feature.Positions.Length) > 0);
        Assert.Empty(reader.Walk.StaleValues);
    }

    [Fact]
    public void A_raster_and_a_mosaic_are_each_refused_under_one_name()
    {
        string errors = Tool.Run("transform", "--mesh", RealData.PathOf("meshes/CHENyx06.bin"), "--inverse", Unpack("gdb1.gdb.zip"), Output)
            .Refused("layer.cannot-move");

        Assert.Equal(["DHM200_Bern", "DHM200_Mosaic"], errors.Split("--leave \"")[1..].Select(rest => rest.Split('"')[0]));
        Assert.False(Path.Exists(Output));
    }

    [Fact]
    public void A_change_of_frame_keeps_the_vertical_system()
    {
        TestWalk.Into(Output, new GdbFormat(), Unpack("gdb1.gdb.zip"), GdbBuilder.ToLV03, point => point - Switzerland.FrameOffset);

        using var table = new GdbTableReader(GdbBuilder.Table(Output, "lines"));
        Assert.Matches("""^PROJCS\["CH1903_LV03".*\],VERTCS\["Unknown VCS""", table.Schema.Geometry!.Wkt);
        Assert.Contains("VERTCS", GdbBuilder.Definition(Output, "lv95"));
        Assert.DoesNotContain("CH1903+", GdbBuilder.Definition(Output, "lv95"));
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>GDAL cannot read the footprints of a mosaic's catalogue.</summary>
    private static OgrLayer[] Read(string path) => Ogr.Read(path, "AMD_DHM200_Mosaic_CAT");

    private static IEnumerable<DataValue> ValuesOf(string path) => TestWalk.Features(new GdbFormat(), path).SelectMany(feature => feature.Values);

    private static IEnumerable<string> Leave(string[] left) => left.SelectMany(name => new[] { "--leave", name });

    private static bool Stays(OgrLayer layer, string[] left) => left.Any(layer.Name.Contains);

    private static string[] Staying(OgrLayer[] layers, string[] left) => [.. layers.Where(layer => Stays(layer, left)).Select(layer => layer.Name)];

    private string Unpack(string zip)
    {
        ZipFile.ExtractToDirectory(RealData.PathOf("filegdb/" + zip), _scratch["in"]);
        return Directory.GetDirectories(_scratch["in"]).Single();
    }
}
