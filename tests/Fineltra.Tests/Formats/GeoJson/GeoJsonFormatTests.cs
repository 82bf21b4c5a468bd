using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using static Fineltra.Formats.Seam.VertexKind;
using static Fineltra.Tests.Formats.GeoJson.GeoJsonText;

namespace Fineltra.Tests.Formats.GeoJson;

public sealed class GeoJsonFormatTests
{
    private const string Spot = GeoJsonText.Point;
    private static readonly FormatOptions ToLv03 = TestWalk.Options with { TargetFrame = Frame.LV03 };

    [Theory]
    [InlineData(Spot)]
    [InlineData("\uFEFF \r\n{ 'coordinates' : [ [ <1 2> , 500.10 , 7e0 ] ,\t[<3 4>,-0.0,1E-2], [<5 6>,1] ] , 'type' : 'LineString' }\r")]
    [InlineData("{'geometry':{'geometries':[" + Spot + ",null,{'geometries':[" + Spot + "],'type':'GeometryCollection'}],"
        + "'type':'GeometryCollection'},'type':'Feature'}")]
    [InlineData(@"{'typ\u0065':'Fe\u0061ture','\u0067eometry':{'type':'Point','coordinate\u0073':[<1 2>]},'a\\':'\'geometry\':[\/'}")]
    [InlineData("{'type':'Feature','properties':{'geometry':{'type':'Point','coordinates':[2762001.5,1190002.75]},'bbox':[1,2],'a':1,'a':2},"
        + "'geometry':" + Spot + "}")]
    [InlineData("{'type':'FeatureCollection','crs':null,'bbox':null,'features':[{'type':'Feature','geometry':null},{'type':'Feature'}]}")]
    [InlineData("{'type':'Point','coordinates':[]}\n{'type':'Polygon','coordinates':[[]]}\n{'type':'MultiPoint','coordinates':[[],[<1 2>]]}")]
    [InlineData("{'type':'GeometryCollection','geometries':[]}{'type':'Point','coordinates':null}{'type':'FeatureCollection','features':[]}")]
    [InlineData("\u001E" + Spot + "\n\u001E\u001E" + Spot + "\n")]
    public void Geometry_moves_and_every_other_byte_stays(string text) => Assert.Empty(AssertMoves(text).Log.Diagnostics);

    [Theory]
    [InlineData("[2.7620015E+6,119000275e-2]", null, "[2762001.75,1190002.25]")]
    [InlineData("[2762001.123000000137836,1190002.5000000000000000000000]", null, "[2762001.373,1190002.0]")]
    [InlineData("[2762001.1234567891,1190002]", null, "[2762001.373456789,1190001.5]")]
    [InlineData("[-3,0.25]", null, "[-2.75,-0.25]")]
    [InlineData("[2762001.12351,1190002,5.12345]", 3, "[2762001.374,1190001.500,5.12345]")]
    [InlineData("[2762001,1190002.1]", 0, "[2762001,1190002]")]
    public void A_number_is_rounded_only_on_request(string before, int? decimals, string after)
    {
        Assert.Equal(Before(Line(after)), Walk(Line(before), TestWalk.Options with { Decimals = decimals }).Text);

        static string Line(string position) => $"{{'type':'LineString','coordinates':[{position},{position}]}}";
    }

    [Fact]
    public void What_does_not_move_keeps_its_bytes_and_so_does_its_bbox()
    {
        string still = Feature("{'type':'Point','coordinates':[2.7e6,1190000.000]}", "'bbox':[0,0,9e9,9e9],");
        string text = Collection(still, Feature(Spot, "'bbox':[<1 2>,<1 2>],"));
        Assert.Equal(After(text), Walk(text, move: point => point.East == 2.7e6 ? point : TestWalk.Shift(point)).Text);
    }

    [Fact]
    public void A_bbox_is_computed_from_what_it_covers_and_keeps_its_heights()
    {
        string line = "{'type':'LineString','coordinates':[[<1 8>,5],[<4 3>,6]],'bbox':[A,5.0,B,6.0]}";
        string text = $"{{'bbox':[ C , D ],'type':'FeatureCollection','features':[{Feature(line, "'bbox':[A,B],")},{Feature(Spot)}]}}";
        Assert.Equal(After(With("<1 3>", "<4 8>", "<1 2>")), Walk(With("0,0", "1,1", "2,2")).Text);

        string With(string low, string high, string lowest) =>
            text.Replace("A,", $"{low},").Replace(",B", $",{high}").Replace(" C ", lowest).Replace(" D ", high);
    }

    [Fact]
    public void A_bbox_without_coordinates_stays_with_a_warning() => Assert.Equal(
        "geojson.bbox-stays", Assert.Single(AssertMoves(Feature("null", "'bbox':[2762000,1190000,2762001,1190001],")).Log.Diagnostics).Code);

    [Theory]
    [InlineData("Point", "[<1 2>]", VertexKind.Point)]
    [InlineData("MultiPoint", "[[<1 2>],[<1 2>]]", VertexKind.Point, VertexKind.Point)]
    [InlineData("LineString", "[[<1 2>],[<1 2>]]", LineStart, Next)]
    [InlineData("MultiLineString", "[[[<1 2>],[<1 2>]],[[<1 2>] ,[<1 2>]]]", LineStart, Next, LineStart, Next)]
    [InlineData("Polygon", "[[[<1 2>],[<1 2>]],[[<1 2>]]]", RingStart, Next, HoleStart)]
    [InlineData("MultiPolygon", "[[[[<1 2>],[<1 2>]],[[<1 2>]]],[],[[[<1 2>]]]]", RingStart, Next, HoleStart, RingStart)]
    internal void Vertices_have_their_kinds_wherever_the_type_stands(string type, string coordinates, params VertexKind[] kinds) => Assert.Equal(
        [.. kinds, .. kinds],
        AssertMoves($"{{'type':'{type}','coordinates':{coordinates}}}\n{{'coordinates':{coordinates},'type':'{type}'}}")
            .Vertices.Select(vertex => vertex.Kind));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_vertex_has_its_line_and_its_features_id_or_number(string lineEnd)
    {
        string late = "{'geometry':{'id':9,'type':'LineString','coordinates':[[<1 2>],\n[\n<1 2>]]},'id':'b\\u0037','type':'Feature'}";
        string text = Collection(Feature(Spot, "'id':17,"), Feature("null"), Feature(Spot), late)[..^1] + ",'id':'all'}";
        Assert.Equal(
            [(2, "17"), (4, "#3"), (5, "b7"), (7, "b7")],
            AssertMoves(text.Replace("\n", lineEnd)).Vertices.Select(vertex => (vertex.Place.Line, vertex.Place.Object)));
    }

    [Theory]
    [InlineData("'place':{'type':'Polyhedron','coordinates':[[[1,2,3]]]},", "place")]
    [InlineData("'centroid':[2762001.5,1190002.75],", "centroid")]
    [InlineData("'label':{'x':2762001,'y':1190002},'links':[{'size':[3,4]}],", "label")]
    public void A_foreign_member_with_geometry_stays_and_is_named_once(string members, string name)
    {
        Diagnostic warning = Assert.Single(AssertMoves(Collection(Feature(Spot, members), Feature(Spot, members))).Log.Diagnostics);
        Assert.Equal(("geojson.foreign-geometry", 2), (warning.Code, warning.Line));
        Assert.Contains($"\"{name}\"", warning.Message);
    }

    [Theory]
    [InlineData("{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::2056'}}")]
    [InlineData("{'properties':{'name':'urn:ogc:def:crs:EPSG:6.18:2056'},'type':'name'}")]
    [InlineData("{'type':'name','properties':{'name':'urn:ogc:def:crs,crs:EPSG::2056,crs:EPSG::5728'}}")]
    [InlineData(@"{'type':'link','properties':{'href':'http:\/\/www.opengis.net\/def\/crs\/EPSG\/0\/2056','type':'ogcwkt'}}")]
    [InlineData("{'type':'EPSG','properties':{'code':2056}}")]
    [InlineData("'epsg:2056'")]
    public void The_crs_is_declared_and_follows_a_change_of_frame_in_its_own_spelling(string crs)
    {
        string text = Collection(Feature(Spot, $"'crs':{crs},"), Feature(Spot, $"'crs':{crs},"));
        Assert.Equal(Frame.LV95, AssertMoves(text).Log.Declared?.Frame);
        Assert.Equal(After(text.Replace("2056", "21781")), Walk(text, ToLv03).Text);
    }

    [Fact]
    public void A_crs_in_WKT_follows_too()
    {
        Assert.Equal(After(With(Frame.LV03)), Walk(With(Frame.LV95), ToLv03).Text);

        static string With(Frame frame) => Feature(Spot, $"'crs':{{'properties':{{'name':'{SwissWkt.Esri(frame).Replace("\"", "\\'")}'}}}},");
    }

    [Theory]
    [InlineData("EPSG:21781")]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84")]
    public void A_crs_that_contradicts_the_mesh_is_refused(string name) =>
        Assert.Equal("crs.contradicts-mesh", Refusal(Feature(Spot, $"'crs':{{'type':'name','properties':{{'name':'{name}'}}}},")).Code);

    [Fact]
    public void No_crs_declares_nothing_and_an_unknown_one_is_named_when_the_frame_changes()
    {
        Assert.Null(Walk(Spot, ToLv03).Log.Declared);
        string text = Feature(Spot, "'crs':{'type':'link','properties':{'href':'data.prj'}},");
        Assert.Empty(Walk(text).Log.Diagnostics);
        Assert.Equal("geojson.crs-stays", Assert.Single(Walk(text, ToLv03).Log.Diagnostics).Code);
    }

    [Theory]
    [InlineData(true, Spot)]
    [InlineData(true, "\u001E{'id':1,'bbox':[1,2,3,4],'geometry':{")]
    [InlineData(true, "{'LONG':0,'type':'Feature'}")]
    [InlineData(true, "{name:'a','type':'FeatureCollection'}")]
    [InlineData(true, "// a\r\n# b\n" + Spot)]
    [InlineData(false, "# " + Spot + "\nA;2762000;1190000")]
    [InlineData(true, "[ " + Spot + "]")]
    [InlineData(true, "{'objects':{},'type':'Topology'}")]
    [InlineData(true, "{'displayFieldName':'','geometryType':'esriGeometryPoint'}")]
    [InlineData(false, "{'file_type':'triangulation_file','extent':{'type':'bbox'},'vertices':[[2762000,1190000,2762001,1190001]]}")]
    [InlineData(false, "{'type':'object','properties':{'geometry':{'type':'Point'}}}")]
    [InlineData(false, "{A};2762000;1190000")]
    [InlineData(false, "[points]")]
    public void It_is_recognised_by_the_members_of_its_first_object(bool expected, string text)
    {
        using var files = new Scratch();
        Assert.Equal(expected, Subject.Recognises(new FileHead(new InputFile(files.Write("a", Before(text).Replace("LONG", new string('a', 200_000)))))));
    }

    [Fact]
    public void A_receipt_is_not_recognised() =>
        Assert.False(Subject.Recognises(new FileHead(new InputFile(Repository.PathOf("tests/Fineltra.Tests/Jobs/Stored/version-1.fineltra.json")))));
}
