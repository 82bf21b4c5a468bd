using System.Text.Json;
using CsCheck;
using static Fineltra.Tests.Formats.GeoJson.GeoJsonText;

namespace Fineltra.Tests.Formats.GeoJson;

public sealed class GeoJsonRefusalTests
{
    private static readonly string Sample = Before(Collection(
        Feature("{'type':'LineString','bbox':[<1 2>,<5 6>],'coordinates':[[<1 2>,5e2], [<3 4>,-0.5],\n[<5 6>]]}", @"'id':'\u00e4\n','a':[true,false,{}],"),
        Feature(Point)));

    [Theory]
    [InlineData("invalid", "{'type':'Point','coordinates':[NaN,1]}")]
    [InlineData("invalid", "{'type':'LineString','coordinates':[[1,2],[1,2,-Infinity]]}")]
    [InlineData("invalid", "{'type':'LineString','coordinates':[[1,2],[01,2]]}")]
    [InlineData("invalid", "{'type':'LineString','coordinates':[[1,2],[1,2.]]}")]
    [InlineData("invalid", "{'type':'LineString','coordinates':[[1,2],]}")]
    [InlineData("invalid", Point + "," + Point)]
    [InlineData("no-position", "{'type':'Point','coordinates':['2762000','1190000']}")]
    [InlineData("no-position", "{'type':'Point','coordinates':[2762000]}")]
    [InlineData("no-position", "{'type':'Point','coordinates':[1,2,null]}")]
    [InlineData("no-position", "{'type':'Point','coordinates':[1e999,2]}")]
    [InlineData("no-position", "{'type':'Point','coordinates':{'x':1,'y':2}}")]
    [InlineData("no-position", "{'type':'Point','coordinates':5}")]
    [InlineData("no-position", "{'type':'LineString','coordinates':[[1,2],3,4]}")]
    [InlineData("no-position", "{'type':'Polygon','coordinates':[[[1,2]],[1,2]]}")]
    [InlineData("wrong-nesting", "{'coordinates':[[1,2]],'type':'Polygon'}")]
    [InlineData("wrong-type", "{'type':'CircularString','coordinates':[[1,2]]}")]
    [InlineData("wrong-type", "{'type':'FeatureCollection','features':[" + Point + "]}")]
    [InlineData("wrong-type", "{'type':'Feature','geometry':{'type':'Feature'}}")]
    [InlineData("wrong-type", "{'type':['Point']}")]
    [InlineData("missing-member", "{'coordinates':[1,2]}")]
    [InlineData("missing-member", "{'type':'Point','coords':[1,2]}")]
    [InlineData("misplaced-member", "{'coordinates':[1,2],'type':'Feature'}")]
    [InlineData("misplaced-member", "{'type':'FeatureCollection','features':[{'features':[]}]}")]
    [InlineData("duplicate-member", @"{'type':'Point','coordinates':[1,2],'c\u006fordinates':[1,2]}")]
    [InlineData("wrong-case", "{'type':'Feature','Geometry':" + Point + "}")]
    [InlineData("no-object", "[" + Point + "]")]
    [InlineData("no-object", "{'type':'Feature','geometry':'POINT (1 2)'}")]
    [InlineData("no-object", "{'type':'FeatureCollection','features':[[]]}")]
    [InlineData("no-list", "{'type':'FeatureCollection','features':{}}")]
    [InlineData("bad-bbox", "{'bbox':[1,2,3]}")]
    [InlineData("bad-bbox", "{'bbox':[1,2,3,4,5,6,7]}")]
    [InlineData("bad-bbox", "{'bbox':'1,2,3,4'}")]
    [InlineData("cut", "\u001E" + Point + "\u001E")]
    public void What_cannot_be_moved_faithfully_is_refused_with_its_line(string code, string text)
    {
        Diagnostic error = Refusal($"\n\n{text}");
        Assert.Equal(($"geojson.{code}", 3), (error.Code, error.Line));
    }

    [Theory]
    [InlineData("TopoJSON", "{'arcs':[[[1,2]]],'objects':{},'type':'Topology'}")]
    [InlineData("Esri JSON", "{'features':[{'attributes':{},'geometry':{'rings':[[[1,2]]]}}]}")]
    [InlineData("Esri JSON", "{'geometryType':'esriGeometryPoint','features':[]}")]
    [InlineData("JSON-FG", "{'type':'Feature','geometry':null,'conformsTo':['[ogc-json-fg-1-0.2:core]']}")]
    [InlineData("JSON-FG", "{'type':'FeatureCollection','features':[{'coordRefSys':'[EPSG:2056]'}]}")]
    public void Its_relatives_are_refused_by_name(string name, string text) => Assert.StartsWith($"This is {name},", Refusal(text).Message);

    [Fact]
    public void Nesting_has_a_limit()
    {
        AssertMoves(Nested(63));
        Assert.Equal("limit.nesting", Refusal(Nested(64)).Code);

        static string Nested(int depth) => Feature(Point, $"'a':{new string('[', depth)}{new string(']', depth)},");
    }

    [Fact]
    public void A_file_cut_at_any_byte_is_refused_with_its_last_line()
    {
        for (int length = 1; length < Sample.Length; length++)
        {
            Diagnostic error = Refusal(Sample[..length]);
            Assert.Equal(("geojson.cut", 1 + Sample.AsSpan(0, length).Count('\n')), (error.Code, error.Line));
        }
    }

    [Fact]
    public void Damage_that_the_runtime_finds_is_refused_and_valid_JSON_is_never_called_invalid() =>
        Gen.Select(Gen.Int[1, Sample.Length - 2], Gen.Int[0, 1], Gen.Char["{}[],:\"\\ \n\0-+.0eEtu_"]).Check(1500, damage =>
        {
            (int at, int replaces, char letter) = damage;
            string text = Sample.Remove(at, replaces).Insert(at, letter == '_' ? "" : $"{letter}");
            bool isValid = Record.Exception(() => JsonElement.Parse(text)) is null;
            try
            {
                JsonElement.Parse(Walk(text).Text);
                Assert.True(isValid);
            }
            catch (FineltraException error)
            {
                Assert.False(isValid && (error.Diagnostics[0].Code is "geojson.invalid" or "geojson.cut"));
            }
        });
}
