using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using Fineltra.Files;
using Fineltra.Formats.GeoJson;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Tests.Formats.Interlis1;
using Fineltra.Tests.Formats.Interlis2;

namespace Fineltra.Tests.Formats.Text;

public sealed class TextDensifyTests : IDisposable
{
    private const string Tiling = """
        import sys
        from osgeo import ogr
        data = ogr.Open(sys.argv[1])
        parcels = [feature.GetGeometryRef().Clone() for feature in data.GetLayer(0)]
        whole = ogr.Geometry(ogr.wkbMultiPolygon)
        for parcel in parcels: whole.AddGeometry(parcel)
        union = whole.UnionCascaded()
        print(all(parcel.IsValid() for parcel in parcels), union.GetGeometryName(), union.GetGeometryCount(), abs(union.Area() - whole.Area()) < 1e-4)
        """;

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void An_INTERLIS_1_line_gets_a_vertex_in_its_own_style_and_an_arc_gets_none()
    {
        string Text(string inserted, string more) => Itf.With(
            $"OBJE 1\r\n STPT 2762500.000 1190200.000 500\r\n{inserted} LIPT 2762504.000 1190200.000 501\r\n ARCP 2762505.000 1190201.000\r\n"
            + $" LIPT 2762506.000 1190200.000\r\n{more} LIPT 2762508,000 1190200,000 502\r\nELIN\r\nSTPT 2762600.000 1190200.000\r\nELIN");
        Assert.Equal(Text(" LIPT 2762502.000 1190200.000 500.500\r\n", " LIPT 2762507,000 1190200,000\r\n"), Halved(new ItfFormat(), Text("", "")));
    }

    [Fact]
    public void An_INTERLIS_2_line_gets_a_vertex_with_its_prefix_and_indentation_and_keeps_its_arc()
    {
        static string Coord(int east, string height) =>
            $"\n  <g:coord>\n    <g:c2>1190200.000</g:c2><g:c3>{height}</g:c3><g:c1>{east}.000</g:c1>\n  </g:coord>";
        static string Text(string first, string second) => Xtf.Of24(
            $"<P>{Coord(2762400, "1")}</P><G><g:polyline>{Coord(2762500, "500.0")}{first}{Coord(2762504, "501.0")}<g:arc><g:c1>2762506.000</g:c1>"
            + "<g:c2>1190200.000</g:c2><g:c3>7.0</g:c3><g:a1>2762505.000</g:a1><g:a2>1190201.000</g:a2><g:r>1.000</g:r></g:arc>"
            + $"{second}{Coord(2762508, "7.0")}</g:polyline></G><M><g:multicoord>{Coord(2762400, "1")}{Coord(2762402, "1")}</g:multicoord></M>");
        Assert.Equal(Text(Coord(2762502, "500.500"), Coord(2762507, "7.0")), Halved(new XtfFormat(), Text("", "")));
    }

    [Theory]
    [InlineData(
        "LineString",
        "[[2762500, 1190200, 1, 5],\n [2762504, 1190200, 2, 8]]",
        "[[2762500, 1190200, 1, 5],\n [2762502.0, 1190200.0, 1.5, 6.5],\n [2762504, 1190200, 2, 8]]")]
    [InlineData("MultiLineString", "[[[1,2],[3,4]],[[5,6],[7,8,9]]]", "[[[1,2],[2.0,3.0],[3,4]],[[5,6],[6.0,7.0],[7,8,9]]]")]
    [InlineData("MultiPoint", "[[1,2],[3,4]]", "[[1,2],[3,4]]")]
    public void GeoJSON_lines_get_vertices_and_points_get_none_wherever_the_type_stands(string type, string coordinates, string expected)
    {
        Assert.Equal(
            $$"""{"type":"{{type}}","coordinates":{{expected}}}""", Halved(new GeoJsonFormat(), $$"""{"type":"{{type}}","coordinates":{{coordinates}}}"""));
        Assert.Equal(
            $$"""{"coordinates":{{expected}},"type":"{{type}}"}""", Halved(new GeoJsonFormat(), $$"""{"coordinates":{{coordinates}},"type":"{{type}}"}"""));
    }

    [Fact]
    public void Many_points_whose_type_comes_chunks_later_get_no_vertex()
    {
        string positions = string.Join(",", Enumerable.Range(0, 40_000).Select(i => $"[{2_700_000 + i},1190200]"));
        string text = $"{{\"coordinates\":[{positions}],\"type\":\"MultiPoint\"}}";
        Assert.Equal(text, Halved(new GeoJsonFormat(), text));
        Feature points = Assert.Single(TestWalk.Features(new GeoJsonFormat(), _files["input"], densifier: new Halver()));
        Assert.Equal(Enumerable.Repeat(VertexKind.Point, 40_000), points.Kinds);
    }

    [Theory]
    [InlineData("itf", 8_000)]
    [InlineData("xtf23", 3_000)]
    [InlineData("xtf24", 3_000)]
    [InlineData("geojson", 32_000)]
    public void A_line_is_densified_alike_wherever_a_chunk_cuts_it(string name, int vertices)
    {
        // Every other vertex of this line is the middle of its neighbours, in height too.
        string Text(int step, int blanks) => Regex.Replace(
            Parcels.As(name, [[.. Enumerable.Range(0, (vertices / step) + 1).Select(i => new Position(2_700_000.5 + (i * step), 1_200_000.5))]]),
            @"\.500\b|5\d\d\.[27]5", match => match.Value != ".500" ? "500" : name == "geojson" ? ".5" : match.Value)
            .Replace("Wiese", "Wiese" + new string('e', blanks));
        Gen.Int[0, 90].Check(3, shift => Assert.Equal(Text(1, shift), Halved(FormatOf(name), Text(2, shift))));
    }

    [Theory]
    [InlineData("itf")]
    [InlineData("xtf24")]
    [InlineData("geojson")]
    public void A_reading_that_densifies_names_the_lines_of_the_file(string name)
    {
        string path = _files.Write("input", Parcels.As(name, Parcels.Rings(3)));
        Assert.Equal(
            TestWalk.Features(FormatOf(name), path).Select(feature => feature.Place),
            TestWalk.Features(FormatOf(name), path, densifier: new Halver()).Select(feature => feature.Place));
    }

    [Fact]
    [NeedsJudge]
    public void Parcels_that_tiled_an_area_still_tile_it_with_the_same_vertices_in_each_format()
    {
        string mesh = _files.Write("mesh.dat", MeshBuilder.Wavy(Parcels.Area).Dat());
        Position[][] rings = Parcels.Rings(6);
        foreach (string name in (string[])["geojson", "itf", "xtf23", "xtf24"])
        {
            string input = _files.Write($"in.{name}", Parcels.As(name, rings));
            Tool.Run("transform", "--mesh", mesh, "--densify", "--decimals", "3", input, _files[$"out.{name}"]).Succeeded();
        }

        Assert.Equal("True POLYGON 1 True", Python.Output(["-c", Tiling, _files["out.geojson"]]).Trim());
        OgrFeature[] parcels = Ogr.Read(_files["out.geojson"])[0].Features;
        double[] expected = [.. parcels.SelectMany(parcel => parcel.Vertices.SelectMany((at, i) => (double[])[at.East, at.North, parcel.Heights[i]]))];
        Assert.InRange(expected.Length / 3, rings.Length * 8, rings.Length * 30);
        AssertSame(File.ReadLines(_files["out.itf"]).Where(line => line[..4] is "STPT" or "LIPT").SelectMany(line => line.Split(' ')[1..]));
        AssertSame(XDocument.Load(_files["out.xtf23"]).Descendants().Where(part => part.Name.LocalName is "C1" or "C2" or "C3").Select(part => part.Value));
        AssertSame(XDocument.Load(_files["out.xtf24"]).Descendants().Where(part => part.Name.LocalName is "c1" or "c2" or "c3").Select(part => part.Value));

        void AssertSame(IEnumerable<string> numbers) =>
            Assert.Equal(expected, numbers.Select(number => double.Parse(number, CultureInfo.InvariantCulture)), (a, b) => Math.Abs(a - b) < 0.00051);
    }

    private static Format FormatOf(string name) => name == "itf" ? new ItfFormat() : name == "geojson" ? new GeoJsonFormat() : new XtfFormat();

    /// <summary>The text with a vertex in the middle of each straight segment, and nothing moved.</summary>
    private string Halved(Format format, string text) => format.Open(new InputFile(_files.Write("input", text)), TestWalk.Options)
        .RewriteWith(() => new TestWalk(point => point) { Threads = 2, Densifier = new Halver() }).Text;
}
