using System.Globalization;
using System.IO.Compression;
using Fineltra.Cadastre.Findings;
using Fineltra.Geometry;

namespace Fineltra.Tests.Cadastre.Findings;

[NeedsRealData]
public sealed class RealFindingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [TakesLong]
    [InlineData("interlis/dm01_254900_current.itf", 2056)]
    [InlineData("interlis/dm01_254900_lv03.itf", 21781)]
    [InlineData("interlis/dmav_449_einzelobjekte.xtf", 2056)]
    [InlineData("interlis/dmav_449_mixed.xtf", 2056)]
    [InlineData("interlis/naturgefahren.xtf", 2056)]
    [InlineData("interlis/nutzungsplanung_lv03.xtf", 21781)]
    [InlineData("dxf/geobau_254900.dxf", 2056)]
    [InlineData("lists/bern_lv03.koo", 21781)]
    [InlineData("lists/gunzgen.koo", 2056)]
    [InlineData("lists/gunzgen_gnss.csv", 2056)]
    [InlineData("shapefile/operate_lv03.shp", 21781)]
    [InlineData("shapefile/points_lv03.shp", 21781)]
    [InlineData("geopackage/abbaustellen.gpkg", 2056)]
    [InlineData("geopackage/aggloprogramme.gpkg", 2056)]
    [InlineData("filegdb/ExternalGraphicConflict.zip", 2056)]
    [InlineData("filegdb/GebkoerperSmallAreas.gdb.zip", 2056)]
    [InlineData("filegdb/gdb1.gdb.zip", 2056, "DHM200_Bern", "DHM200_Mosaic")]
    public void A_mesh_that_only_translates_gives_no_finding(string name, int epsg, params string[] leave)
    {
        string input = RealData.PathOf(name);
        if (name.EndsWith(".zip", StringComparison.Ordinal))
        {
            ZipFile.ExtractToDirectory(input, _scratch["in"]);
            input = Directory.GetDirectories(_scratch["in"]).Single();
        }

        var frame = (Frame)epsg;
        Position otherFrame = Switzerland.FrameOffset * (frame == Frame.LV03 ? 1 : -1);

        // Half a millimetre makes every coordinate a tie, which rounds either way.
        foreach (Position shift in (Position[])[new(0.25, -1.5), new(0.0005, 0.0005), otherFrame + new Position(0.3337, -0.0004)])
        {
            string mesh = MeshBuilder.Grid(Switzerland.RangeOf(frame), 40, point => point + shift).Dat();
            FindingList list = Sketch.Inspect(new([_scratch.Write("mesh.dat", mesh)]), input, leave);

            Assert.Empty(list.Findings.Select(finding => $"{shift}: {finding.Diagnostic}"));
            Assert.DoesNotContain(list.Diagnostics, each => each.Code == "finding.no-face");
        }
    }

    [Fact]
    public void The_parcels_of_Kammersrohr_have_their_stored_areas_and_their_numbers()
    {
        string path = RealData.PathOf("interlis/dm01_254900_current.itf");
        Dictionary<string, string> numbers = Rows("Grundstueck").ToDictionary(row => row[1], row => row[4]);

        FindingList list = Sketch.Inspect(new([RealData.PathOf("meshes/2549_20210515_TST_Kammersrohr.dat")]), path);
        Assert.Equal(
            Rows("Liegenschaft").Select(row => (numbers[row[2]], double.Parse(row[6], CultureInfo.InvariantCulture))),
            list.Areas.Where(area => area.Number is not null).Select(area => (area.Number!, Math.Round(area.Before))));

        // Land cover fills the same municipality.
        Assert.Equal(Rows("BoFlaeche").Count(), list.Areas.Count(area => area.Place.Layer == "Bodenbedeckung.BoFlaeche"));
        Assert.Equal(Total("Liegenschaften.Liegenschaft"), Total("Bodenbedeckung.BoFlaeche"), 1.0);

        double Total(string layer) => list.Areas.Where(area => area.Place.Layer == layer).Sum(area => area.Before);

        IEnumerable<string[]> Rows(string table) =>
            File.ReadLines(path).SkipWhile(line => line != $"TABL {table}").Skip(1).TakeWhile(line => line != "ETAB").Select(line => line.Split(' '));
    }

    [Fact]
    public void The_national_mesh_gives_the_large_parcels_of_Kammersrohr_the_areas_that_its_later_cadastre_stores()
    {
        FindingList list = Sketch.Inspect(new([RealData.PathOf("meshes/CHENyx06.bin")]), RealData.PathOf("interlis/dm01_254900_lv03.itf"));

        Assert.Equal(
            [("25", 93_700, 93_703), ("41", 150_459, 150_460), ("5", 178_345, 178_350)],
            list.Areas.Where(area => area.Number is "5" or "25" or "41").Select(area => (area.Number, Math.Round(area.Before), Math.Round(area.After)))
                .OrderBy(area => area.Number, StringComparer.Ordinal));
    }

    public void Dispose() => _scratch.Dispose();
}
