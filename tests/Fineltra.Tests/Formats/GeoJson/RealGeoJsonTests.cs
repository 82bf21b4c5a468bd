using System.Text.RegularExpressions;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.GeoJson;

/// <summary>Real layers, written as GeoJSON by GDAL, moved by the command line, and judged by GDAL and PROJ.</summary>
[NeedsRealData]
[NeedsJudge]
public sealed partial class RealGeoJsonTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("shapefile/operate_lv03.shp", "operate_lv03", false)]
    [InlineData("shapefile/points_lv03.shp", "points_lv03", false)]
    [InlineData("geopackage/abbaustellen.gpkg", "abbaustelle", true)]
    public void A_change_of_frame_moves_vertices_as_PROJ_does_and_the_crs_and_bbox_follow(string name, string layer, bool inverse)
    {
        Export(name, layer);
        Move(RealData.PathOf("meshes/CHENyx06.bin"), inverse ? ["--inverse"] : []);
        Ogr.AssertMoved(
            Ogr.Read(_files["in.geojson"]), Ogr.Read(_files["out.geojson"]), RealData.PathOf("meshes/CHENyx06.json"), 1e-8, inverse, inverse ? 21781 : 2056);
    }

    [Theory]
    [InlineData("GeoJSON")]
    [InlineData("GeoJSONSeq", "-lco", "RS=YES", "-a_srs", "EPSG:4326")]
    public void A_local_mesh_moves_vertices_as_PROJ_does_and_nothing_but_numbers(string driver, params string[] options)
    {
        Export("geopackage/abbaustellen.gpkg", "abbaustelle", driver, options);
        OgrLayer[] before = Ogr.Read(_files["in.geojson"]);
        var mesh = MeshBuilder.Wavy(Extent.Of([.. before[0].Vertices]).Grown(500));
        Move(_files.Write("mesh.dat", mesh.Dat()));
        Ogr.AssertMoved(before, Ogr.Read(_files["out.geojson"]), _files.Write("mesh.json", mesh.Json()), 1e-8);
        Assert.Equal(Coordinate().Replace(_files.Read("in.geojson"), "#"), Coordinate().Replace(_files.Read("out.geojson"), "#"));
    }

    [Fact]
    public void A_mesh_that_moves_nothing_changes_no_byte()
    {
        Export("geopackage/abbaustellen.gpkg", "abbaustelle");
        Move(_files.Write("mesh.dat", MeshBuilder.Grid(Switzerland.ExtentIn(Frame.LV95), 4, point => point).Dat()));
        Assert.Equal(_files.Read("in.geojson"), _files.Read("out.geojson"));
    }

    [GeneratedRegex(@"\b[12]\d{6}\.\d+")]
    private static partial Regex Coordinate();

    private void Export(string name, string layer, string driver = "GeoJSON", params string[] options) => ExternalProgram.Output(
        "ogr2ogr",
        ["-f", driver, "-lco", "WRITE_BBOX=YES", .. options, _files["in.geojson"], RealData.PathOf(name), layer]);

    private void Move(string mesh, params string[] options) =>
        Tool.Run(["transform", "--mesh", mesh, _files["in.geojson"], _files["out.geojson"], .. options]).Succeeded();
}
