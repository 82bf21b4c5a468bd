using Fineltra.Geometry;
using Xunit.Sdk;

namespace Fineltra.Tests.Support;

/// <summary>A judge that passes everything would prove nothing.</summary>
public sealed class OgrTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    [NeedsJudge]
    public void The_judge_passes_what_PROJ_moved_and_fails_what_differs()
    {
        string mesh = _files.Write("mesh.json", MeshBuilder.Maladers().Json());
        string table = _files.Write("in.csv", "WKT,name\n\"LINESTRING ZM (2762500 1190200 5 6,2762600 1190300 7 8)\",Mühle\n,none\n");
        ExternalProgram.Output("ogr2ogr", ["-a_srs", "EPSG:2056", "-nlt", "LINESTRINGZM", _files["in.gpkg"], table]);
        ExternalProgram.Output("ogr2ogr", ["-t_srs", "EPSG:2056", "-ct", $"+proj=tinshift +file=\"{mesh}\"", _files["out.gpkg"], _files["in.gpkg"]]);
        OgrLayer[] before = Ogr.Read(_files["in.gpkg"]), after = Ogr.Read(_files["out.gpkg"]);
        (OgrLayer layer, OgrFeature line) = (after[0], after[0].Features[0]);

        Assert.Equal(
            (2056, "LINESTRING Z M 2", "Mühle", new Position(2762500, 1190200)),
            (layer.Crs, line.Structure, line.Attributes["name"], before[0].Vertices.First()));
        Ogr.AssertMoved(before, after, mesh, 1e-8);
        Assert.All<OgrLayer>(
            [
                before[0], layer with { Crs = 21781 }, layer with { Extent = before[0].Extent }, layer with { Features = [line] },
                With(line with { IsFound = false }), With(line with { Heights = [5, 0] }), With(line with { Attributes = [] }),
            ],
            wrong => Assert.ThrowsAny<XunitException>(() => Ogr.AssertMoved(before, [wrong], mesh, 1e-8)));

        OgrLayer With(OgrFeature feature) => layer with { Features = [feature, layer.Features[1]] };
    }
}
