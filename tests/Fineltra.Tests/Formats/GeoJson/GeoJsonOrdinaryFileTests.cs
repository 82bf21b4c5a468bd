using static Fineltra.Tests.Formats.GeoJson.GeoJsonText;
using static Fineltra.Tests.Support.SavedText;

namespace Fineltra.Tests.Formats.GeoJson;

public sealed class GeoJsonOrdinaryFileTests
{
    private const string Line = "{'type':'LineString','coordinates':[[<1 2>],[<3 4>]]}";

    private static readonly string Clean = Collection(Feature(Point, "'id':'Zürich',"), Feature(Line)) + "\n";

    [Theory]
    [MemberData(nameof(SavedForms.All), MemberType = typeof(SavedForms))]
    public void Positions_move_and_know_their_place_however_the_file_is_saved(string form)
    {
        string sequence = $"\n{Feature(Point, "'id':'Zürich',")}\n{Feature(Line)}\n";
        Assert.All([Clean, sequence], text => Assert.Equal(
            [(2, "Zürich"), (3, "#2"), (3, "#2")],
            SavedText.AssertMoves("geojson", Before(text), After(text), form).Vertices.Select(vertex => (vertex.Place.Line, vertex.Place.Object))));
    }

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\n", " \t\n\n")]
    [InlineData("\n", "\r\r\n")]
    [InlineData(",", "\n\t,\n\t")]
    [InlineData(":", " : ")]
    [InlineData("[", "[\r\n    ")]
    [InlineData("Zürich", @"Z\u00fcrich \/ \ud834\udd1e")]
    [InlineData("{'type':'FeatureCollection',", "\n\n {'name':'Schächte','totalFeatures':2,'type':'FeatureCollection',")]
    [InlineData("\n]}", "\n],'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::2056'}},'links':[]}")]
    [InlineData("'properties':null,", "")]
    [InlineData("'properties':null,", "'properties':[],'geometry_name':'geom',")]
    [InlineData("'properties':null", "'properties':{'E':2762001.5,'N':'1190002,75','Höhe':5.10e2,'type':'Point'}")]
    [InlineData("\n]}", ",{'type':'Feature','geometry':null,'properties':{}}\n]}")]
    [InlineData(">]", ">,512.25]")]
    [InlineData(">]", ">,512.25,0]")]
    [InlineData("'LineString',", "'LineString','bbox':[<1 2>,0,0,<3 4>,0,0],")]
    public void Other_spellings_are_kept(string plain, string other)
    {
        string text = Respelled(Clean, plain, other);
        Assert.Equal(3, SavedText.AssertMoves("geojson", Before(text), After(text)).Vertices.Length);
    }

    [Theory]
    [InlineData("{'type':'FeatureCollection'", "Export 2021\n{'type':'FeatureCollection'", 1, "no title")]
    [InlineData("{'type':'FeatureCollection'", "// Export\n{'type':'FeatureCollection'", 1, "no comments")]
    [InlineData("\n]}", ",\n]}", 4, "no comma before")]
    [InlineData("'properties':null", "'properties':{'a':NaN}", 2, "no NaN")]
    [InlineData("'Point'", "'point'", 2, "no type \"point\"")]
    [InlineData("'geometry'", "'Geometry'", 2, "capital letters")]
    [InlineData("<3 4>", "'2762003.5','1190004.75'", 3, "no position")]
    [InlineData("<3 4>", "2762003,5,1190004,75", 3, "decimal commas")]
    [InlineData("<3 4>", "2762003,125,1190004", 3, "decimal commas")]
    [InlineData("<3 4>", "2762003, 05, 1190004, 75", 3, "no valid JSON")]
    [InlineData("<3 4>", "2’762’003.5,1’190’004.75", 3, "no valid JSON")]
    public void What_the_standard_forbids_is_refused_for_that_reason(string plain, string other, long line, string said) =>
        AssertRefused("geojson", Before(Respelled(Clean, plain, other)), line, said);
}
