using System.Text.RegularExpressions;
using System.Xml;
using Fineltra.Files;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;
using static Fineltra.Formats.Seam.VertexKind;

namespace Fineltra.Tests.Formats.Interlis2;

public class XtfFormatTests
{
    private const string Parts = "<C1>2762500.000</C1><C2>1190200.000</C2>";
    private const string Coord = $"<COORD>{Parts}</COORD>";
    private const string Line = $"<POLYLINE>{Coord}{Coord}</POLYLINE>";
    private const string Coord24 = "<g:coord><g:c1>2762500.000</g:c1><g:c2>1190200.000</g:c2></g:coord>";
    private const string Line24 = $"<g:polyline>{Coord24}{Coord24}</g:polyline>";
    private const string Surface24 = $"<g:surface><g:exterior>{Line24}</g:exterior><g:interior>{Line24}</g:interior></g:surface>";

    [Theory]
    [InlineData($"<At>{Coord24}</At>")]
    [InlineData($"<At><coord xmlns='{Xtf.Geometry}'><c1>2762500.000</c1><c2>1190200.000</c2></coord></At><c1>7</c1>")]
    [InlineData($"<At><g:coord><x:c1 xmlns:x='{Xtf.Geometry}'>2762500.000</x:c1><g:c2>1190200.000</g:c2></g:coord></At>")]
    [InlineData($"<At xmlns:g='http://www.interlis.ch/geometry&#47;1.0'>{Coord24}</At>")]
    [InlineData($"<A xmlns:g='urn:other'><g:coord><g:c1>1</g:c1><g:c2>2</g:c2></g:coord></A><At>{Coord24}</At>")]
    public void In_24_the_namespace_tells_the_geometry(string attributes) => AssertOnePointMoves(Xtf.Of24(attributes));

    [Fact]
    public void A_prefix_may_be_of_any_length() => AssertOnePointMoves(
        Xtf.Of24($"<At>{Coord24}</At>").Replace("g:", new string('g', 40) + ":").Replace(":g=", $":{new string('g', 40)}="));

    [Theory]
    [InlineData($"{Parts}<COORD>2762500.000</COORD><ARC>1</ARC><POLYLINE/>")]
    [InlineData($"<At><Plan.Size>{Parts}</Plan.Size></At>")]
    [InlineData($"<At><XMLBLBOX><At>{Coord}</At>{Coord}<ARC/></XMLBLBOX></At>")]
    [InlineData($"<!-- {Coord} --><?pi {Coord} ?><Text><![CDATA[{Coord}]]>&lt;COORD&gt;</Text>")]
    [InlineData("<Height><COORD><C1>612.5</C1></COORD></Height>")]
    public void What_only_looks_like_a_position_stays(string attributes) => AssertNothingMoves(Xtf.Of23(attributes));

    [Theory]
    [InlineData("<At><coord><c1>2762500.000</c1><c2>1190200.000</c2></coord></At>")]
    [InlineData($"<At><ili:xmlblbox>{Coord24}</ili:xmlblbox></At>")]
    public void What_only_looks_like_a_position_stays_in_24(string attributes) => AssertNothingMoves(Xtf.Of24(attributes));

    [Fact]
    public void A_single_value_that_looks_like_east_gives_a_warning()
    {
        Diagnostic warning = Assert.Single(Xtf.Walk(Xtf.Of23("<At><COORD><C1>2762500.000</C1></COORD></At>")).Log.Diagnostics);
        Assert.Equal(("xtf.one-dimension", Severity.Warning, 4), (warning.Code, warning.Severity, warning.Line));
    }

    [Fact]
    public void Vertices_tell_their_part_in_lines_and_rings()
    {
        const string Attributes = $"<LINEATTR><Plan.Kind><Sign>{Coord}</Sign><Tick>{Line}</Tick></Plan.Kind></LINEATTR>";
        const string Piece = $"<CLIPPED>{Coord}{Coord}</CLIPPED>", Ring = $"<BOUNDARY>{Line}</BOUNDARY>";
        Assert.Equal([LineStart, Next, LineStart, Next], Kinds23($"<POLYLINE>{Piece}{Piece}</POLYLINE>"));
        Assert.Equal(
            [RingStart, Next, Next, Next, HoleStart, Next],
            Kinds23($"<SURFACE><BOUNDARY>{Line}{Line}</BOUNDARY>{Ring}</SURFACE>"));
        Assert.Equal([RingStart, Next, RingStart, Next], Kinds23($"<SURFACE><CLIPPED>{Ring}</CLIPPED><CLIPPED>{Ring}</CLIPPED></SURFACE>"));
        Assert.Equal(
            [Point, LineStart, Next, RingStart, Next],
            Kinds23($"<SURFACE><BOUNDARY><POLYLINE>{Attributes}{Coord}{Coord}</POLYLINE></BOUNDARY></SURFACE>"));
        Assert.Equal([Point, Point], Kinds24($"<g:multicoord>{Coord24}{Coord24}</g:multicoord>"));
        Assert.Equal([LineStart, Next, LineStart, Next], Kinds24($"<g:multipolyline>{Line24}{Line24}</g:multipolyline>"));
        Assert.Equal(
            [RingStart, Next, HoleStart, Next, RingStart, Next, HoleStart, Next],
            Kinds24($"<g:multisurface>{Surface24}{Surface24}</g:multisurface>"));
        Assert.Equal([RingStart, Next, HoleStart, Next], Kinds24($"<g:multiarea>{Surface24.Replace("surface", "area")}</g:multiarea>"));

        static VertexKind[] Kinds23(string value) => [.. Xtf.Walk(Xtf.Of23($"<At>{value}</At>")).Vertices.Select(vertex => vertex.Kind)];

        static VertexKind[] Kinds24(string value) => [.. Xtf.Walk(Xtf.Of24($"<At>{value}</At>")).Vertices.Select(vertex => vertex.Kind)];
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_vertex_knows_its_line_layer_and_object(string lineEnd)
    {
        foreach (string text in new[] { Xtf.Of23($"<At>\n\n{Coord}</At>"), Xtf.Of24($"<At>\n\n{Coord24}</At>") })
        {
            Assert.Equal(new Place("input", 6, "Land.Parcel", "p7"), Assert.Single(Xtf.Walk(text.Replace("\n", lineEnd)).Vertices).Place);
        }
    }

    [Fact]
    public void Numbers_keep_their_style_and_share_the_most_decimals()
    {
        string text = Xtf.Of23(Pair("2.7625e6", "1190200") + Pair("+2762500.0001", "1190200.1"));
        Assert.Equal(Xtf.Of23(Pair("2.7625002500e6", "1190199.5000") + Pair("+2762500.2501", "1190199.6000")), Xtf.Walk(text).Text);

        static string Pair(string east, string north) => $"<At><COORD><C1>{east}</C1><C2>{north}</C2></COORD></At>";
    }

    [Theory]
    [InlineData("<COORD><C2>1190200</C2></COORD>", "xtf.missing-part")]
    [InlineData("<COORD><C1>2762500</C1><C3>600</C3></COORD>", "xtf.missing-part")]
    [InlineData("<COORD/>", "xtf.missing-part")]
    [InlineData("<POLYLINE><COORD><C1>2762500</C1></COORD></POLYLINE>", "xtf.missing-part")]
    [InlineData($"<POLYLINE>{Coord}<ARC>{Parts}<A1>1</A1></ARC></POLYLINE>", "xtf.missing-part")]
    [InlineData($"<POLYLINE><ARC>{Parts}<A1>1</A1><A2>1</A2></ARC></POLYLINE>", "xtf.arc-first")]
    [InlineData($"<COORD>{Parts}<C2>1190200</C2></COORD>", "xtf.repeated-part")]
    [InlineData("<COORD><C1>27625O0.000</C1><C2>1190200</C2></COORD>", "xtf.number")]
    [InlineData("<COORD><C1>762,500</C1><C2>190,200</C2></COORD>", "xtf.number")]
    [InlineData("<COORD><C1>&#50;762500</C1><C2>1190200</C2></COORD>", "xtf.number")]
    [InlineData("<COORD><C1/><C2>1190200</C2></COORD>", "xtf.number")]
    [InlineData("<COORD><C1>NaN</C1><C2>1190200</C2></COORD>", "xtf.number")]
    [InlineData("<COORD><C1>2762<!-- -->500</C1><C2>1190200</C2></COORD>", "xml.split-value")]
    [InlineData("<COORD><C1>2762<![CDATA[500]]></C1><C2>1190200</C2></COORD>", "xml.split-value")]
    [InlineData("<COORD>2762500 1190200</COORD>", "xtf.stray-text")]
    [InlineData("<POLYLINE>2762500 1190200</POLYLINE>", "xtf.stray-text")]
    [InlineData($"<COORD>{Parts}<A1>1</A1></COORD>", "xtf.misplaced")]
    [InlineData($"<ARC>{Parts}<A1>1</A1><A2>1</A2></ARC>", "xtf.misplaced")]
    [InlineData($"<COORD xmlns='urn:other'>{Parts}</COORD>", "xtf.misplaced")]
    [InlineData("<coord><c1>2762500</c1><c2>1190200</c2></coord>", "xtf.misplaced")]
    [InlineData($"<Plan.Label>{Coord}</Plan.Label>", "xtf.misplaced")]
    [InlineData($"<POLYLINE>{Coord}<Plan.Spline><SegmentEndPoint>{Coord}</SegmentEndPoint></Plan.Spline></POLYLINE>", "xtf.line-form")]
    [InlineData("<COORD><C1>2762500</C2><C2>1190200</C2></COORD>", "xml.mismatch")]
    [InlineData("<Name></Names>", "xml.mismatch")]
    [InlineData("<Name a=b/>", "xml.malformed")]
    [InlineData("<Name a='b/>", "xml.malformed")]
    [InlineData("a < b", "xml.malformed")]
    [InlineData("<geom:coord/>", "xml.unknown-prefix")]
    public void A_fault_is_refused_with_its_line_layer_and_object(string value, string code)
    {
        Diagnostic error = Xtf.Refusal(Xtf.Of23($"<At>{value}</At>"));
        Assert.Equal((code, new Place("input", 4, "Land.Parcel", "p7")), (error.Code, error.Place));
        Assert.NotNull(error.Text.RemedyIn(Language.German));
    }

    [Theory]
    [InlineData("<g:c1>2762500</g:c1>")]
    [InlineData("<g:spline/>")]
    [InlineData("<ili:coord/>")]
    [InlineData("<coord xmlns='http://www.interlis.ch/geometry/2.0'/>")]
    public void Geometry_that_24_does_not_define_is_refused(string value) =>
        Assert.Equal("xtf.misplaced", Xtf.Refusal(Xtf.Of24($"<At>{value}</At>")).Code);

    [Fact]
    public void A_document_that_is_not_one_plain_transfer_is_refused()
    {
        string text = Xtf.Of24("");
        Assert.Equal("xml.doctype", Xtf.Refusal("<!DOCTYPE ili:transfer [<!ENTITY e '2762500'>]>" + text).Code);
        Assert.Equal("xtf.misplaced", Xtf.Refusal(text + text).Code);
        Assert.Equal("xtf.misplaced", Xtf.Refusal(text.Replace("<ili:models>", "<ili:datasection/><ili:models>")).Code);
        Assert.Equal("xtf.stray-text", Xtf.Refusal(text + "2762500 1190200").Code);
        Assert.Equal("xtf.version", Xtf.Refusal(text.Replace("2.4", "2.5")).Code);
    }

    [Fact]
    public void Elements_nest_64_deep_with_names_of_1024_bytes()
    {
        AssertNothingMoves(Nested(64, new string('a', 1024)));
        Assert.Equal("limit.nesting", Xtf.Refusal(Nested(65, "a")).Code);
        Assert.Equal("xml.limit", Xtf.Refusal(Nested(5, new string('a', 1025))).Code);

        static string Nested(int depth, string name) =>
            Xtf.Of24(string.Concat([.. Enumerable.Repeat($"<{name}>", depth - 4), .. Enumerable.Repeat($"</{name}>", depth - 4)]));
    }

    [Theory]
    [InlineData("<?xml version='1.0'?>\n<!-- <a> -->\n<TRANSFER xmlns='http://www.interlis.ch/INTERLIS2.2'>", true)]
    [InlineData("\uFEFF<i:transfer\nxmlns:i='http://www.interlis.ch/xtf/2.4/INTERLIS'", true)]
    [InlineData("<TRANSFER><HEADERSECTION>", true)]
    [InlineData("<!DOCTYPE TRANSFER [ ]><TRANSFER xmlns='http://www.interlis.ch/INTERLIS2.3'>", true)]
    [InlineData("<TRANSFER xmlns='urn:bank'><COORD/></TRANSFER>", false)]
    [InlineData("<kml><a href='http://www.interlis.ch/INTERLIS2.3'/></kml>", false)]
    [InlineData("<?xml version", false)]
    [InlineData("7265 2762988.581 1190121.886", false)]
    public void Only_INTERLIS_is_recognised(string text, bool expected)
    {
        using var scratch = new Scratch();
        Assert.Equal(expected, new XtfFormat().Recognises(new FileHead(new InputFile(scratch.Write("data.xml", text)))));
    }

    [Fact]
    public void A_structure_called_Arc_keeps_its_attributes_apart_from_its_point()
    {
        using var scratch = new Scratch();
        Feature parcel = TestWalk.Features(new XtfFormat(), scratch.Write("a", Xtf.Of23($"<A><Plan.Arc><R>5</R><At>{Coord}</At></Plan.Arc></A>")))[1];
        Assert.Equal([("A/Arc/R", "5"), ("A/Arc/At", "1")], parcel.Values[2..].Select(value => (value.Name, value.Text)));
    }

    [Fact]
    [NeedsJudge]
    public void GDAL_reads_the_moved_sample_with_every_vertex_shifted()
    {
        using var scratch = new Scratch();
        string sample = Repository.PathOf("samples/Musterdorf.xtf");
        TestWalk walk = TestWalk.Over(new XtfFormat(), File.ReadAllBytes(sample));
        Position[] before = ReadWithGdal(sample), after = ReadWithGdal(scratch.Write("moved.xtf", walk.Bytes));
        Assert.Equal(before.ToHashSet(), walk.Vertices.Select(vertex => vertex.Position).ToHashSet());
        Assert.Equal(before, after, (old, moved) => (TestWalk.Shift(old) - moved).Length < 1e-6);

        static Position[] ReadWithGdal(string path) =>
            [.. Regex.Matches(ExternalProgram.Output("ogrinfo", ["-al", "-q", path]), "(27[0-9.]+) (11[0-9.]+)")
                .Select(pair => new Position(XmlConvert.ToDouble(pair.Groups[1].Value), XmlConvert.ToDouble(pair.Groups[2].Value)))];
    }

    private static string Shifted(string text) => text.Replace("2762500.000", "2762500.250").Replace("1190200.000", "1190199.500");

    private static void AssertOnePointMoves(string text)
    {
        TestWalk walk = Xtf.Walk(text);
        Assert.Equal(Point, Assert.Single(walk.Vertices).Kind);
        Assert.Equal(Shifted(text), walk.Text);
    }

    private static void AssertNothingMoves(string text)
    {
        TestWalk walk = Xtf.Walk(text);
        Assert.Empty(walk.Vertices);
        Assert.Empty(walk.Log.Diagnostics);
        Assert.Equal(text, walk.Text);
    }
}
