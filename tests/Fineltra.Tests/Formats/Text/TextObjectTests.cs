using System.Text;
using Fineltra.Formats.GeoJson;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Tests.Formats.Interlis1;
using Fineltra.Tests.Formats.Interlis2;

namespace Fineltra.Tests.Formats.Text;

public sealed class TextObjectTests
{
    [Fact]
    public void A_row_of_a_list_is_known_by_its_name_and_has_its_values_by_title()
    {
        Assert.Equal(
            [
                "3 1.10 (1): Code=7, Nr=1.10, H=512.5, Text=a;\"b\"",
                "5 P2 (0): Nr=P2",
                "1 (0): ~title=Gemeinde Maladers, ~header=Code, H, Nr, Text, X, Y, ~comment=# alt",
            ],
            Objects(new ListFormat(), "Gemeinde  Maladers\nCode;Nr;Y;X;H;Text\n7;1.10;2762500.000;1190200.000;512.500;\"a;\"\"b\"\"\"\n# alt\n;P2;;;;\n"));
    }

    [Fact]
    public void Delimiter_quotes_padding_line_ends_and_encoding_of_a_list_are_no_values()
    {
        string[] expected = ["1 Höhe 2 (1): 1=Höhe 2, 4=512.5", "2 B (1): 1=B, 4=3", "3 C (1): 1=C, 4=4"];
        Assert.Equal(expected, Objects(new ListFormat(), "Höhe 2   2762500.0  1190200.0  512.50\nB 2762501.0 1190201.0 3\nC 2762501.0 1190201.0 4\n"));
        Assert.Equal(expected, Objects(
            new ListFormat(), "\"Höhe 2\";\"2762500,0\";1190200,0;512,5\r\nB;2762501,0;1190201,0;3\r\nC;2762501,0;1190201,0;4\r\n", Encoding.Latin1));
    }

    [Fact]
    public void A_text_cannot_pass_for_a_coordinate()
    {
        Assert.Equal(["1 \u007FE (1): 1=\u007FE, 4=\u007F_"], Objects(new ListFormat(), "\u007FE;2762500.0;1190200.0;\u007F_\n"));
        Assert.Equal(["1 #1 (1): /type=Point, a=\u007FE"], Objects(
            new GeoJsonFormat(), "{\"type\":\"Point\",\"coordinates\":[2762500,1190200],\"properties\":{\"a\":\"\u007FE\"}}"));
    }

    [Fact]
    public void An_LTOP_row_is_known_by_its_first_fourteen_columns()
    {
        Assert.Equal(
            ["2 1 Bern (1): 1=1 Bern, 2=1985, 5=560.5", "1 (0): ~title=$$PK Probe, ~comment=; alt"],
            Objects(new LtopFormat(), "$$PK  Probe\n  1  Bern     1985              2762500.00001190200.0000      560.5000\n; alt\n"));
    }

    [Fact]
    public void An_INTERLIS_1_row_has_its_columns_its_points_and_its_lines()
    {
        string text = Itf.With(
            "OBJE 1.0 @ 2762500.000 \\\nCONT 1190200.000   0.30 -",
            "OBJE 2 1\nELIN\nSTPT 2762500.0 1190200.0 500.0\nARCP 2762505.0 1190201.0\nLIPT 2762510.0 1190200.0 501.50\nELIN\nLATT 3");
        Assert.Equal(
            [
                "8 Netz.A 1.0 (1): 1=1.0, 3=E N, 5=0.3, 6=-",
                "12 Netz.B 2 (3): 1=2, 2=1, ELIN=1, height[1]=500, height[3]=501.5, LATT=4, LATT.1=3",
                "1 (0): ~SCNT=Gemeinde Zürich 2762500.000 1190200.000, ~MTID=Probe, ~MODL=Wasser",
            ],
            Objects(new ItfFormat(), text));
    }

    [Fact]
    public void An_INTERLIS_2_object_has_its_values_by_path_and_keeps_the_structure_of_its_geometry()
    {
        string text = Xtf.Of23($"""
            <Name>a &amp; <!-- c --><![CDATA[<b>]]></Name><Owner REF="o1" ORDER_POS="2"/><Empty/>
            <Parts><Plan.Land.Part><N>1.50</N></Plan.Land.Part><Plan.Land.Part><N>2</N></Plan.Land.Part></Parts>
            <G><SURFACE><BOUNDARY><POLYLINE>{Xtf.Coord(2762500, 1190200)}
            <ARC><C1>2762510.0</C1><C2>1190200.0</C2><C3> 500.10 </C3><A1>2762505.0</A1><A2>1190201.0</A2><R>13.000</R></ARC></POLYLINE>
            <POLYLINE>{Xtf.Coord(2762510, 1190200)}{Xtf.Coord(2762500, 1190200)}</POLYLINE></BOUNDARY></SURFACE></G>
            """);
        Assert.Equal(
            [
                "3 Land b1 (0): ~model=Plan, BID=b1",
                "3 Land.Parcel p7 (5): (basket)=b1, TID=p7, Name=a & <b>, Owner=o1, Owner/ORDER_POS=2, Empty=, Parts/Part/N=1.5, Parts/Part[2]/N=2, "
                    + "G/SURFACE/BOUNDARY/POLYLINE=1, radius[2]@1=13, height[3]=500.1, G/SURFACE/BOUNDARY/POLYLINE[2]=4",
                "1 (0): ~VERSION=2.3, ~SENDER=test, ~MODELS/MODEL/NAME=Plan",
            ],
            Objects(new XtfFormat(), text));
    }

    [Fact]
    public void Prefixes_of_INTERLIS_2_4_are_no_part_of_a_name()
    {
        Assert.Equal(
            "3 Land.Parcel p7 (1): (basket)=b1, TID=p7, Owner=o1, Arc/R=x, Pos=1",
            Objects(new XtfFormat(), Xtf.Of24(
                "<Owner ili:ref='o1'/><Arc><R>x</R></Arc><Pos><g:coord><g:c1>2762500.0</g:c1><g:c2>1190200.0</g:c2></g:coord></Pos>"))[1]);
    }

    [Fact]
    public void A_text_that_spans_chunks_keeps_its_blanks()
    {
        string value = string.Concat(Enumerable.Repeat("ä" + new string(' ', 999), 400)) + ".";
        Assert.Equal($"3 Land.Parcel p7 (0): (basket)=b1, TID=p7, T={value}", Objects(new XtfFormat(), Xtf.Of23($"<T>{value}</T>"))[1]);
    }

    [Fact]
    public void A_feature_has_its_properties_by_name_and_its_numbers_by_value()
    {
        const string Text = """
            {"type":"FeatureCollection","name":"n","note":1,"bbox":[2762500,1190200,2762501,1190201],"features":[
            {"properties":{"a":1.50e1,"b":"15","c":null,"d":{"e":[true,null,[]]},"id":"\u00e4"},"id":7,"type":"Feature","geometry":null},
            {"type":"Feature","properties":{},"geometry":{"type":"GeometryCollection","geometries":[
            {"type":"Point","coordinates":[2762500,1190200,500.0,3]},{"type":"MultiPoint","coordinates":[[2762501,1190201]]}]}}]}
            """;
        Assert.Equal(
            [
                "2 7 (0): a=15, b=\"15\", d/e[1]=true, d/e[2]=null, d/e[3]=[], id=ä, /id=7",
                "3 #2 (2): /geometry/type=GeometryCollection, /geometry/geometries[1]/type=Point, height[1]=500, measure[1]=3, "
                    + "/geometry/geometries[2]/type=MultiPoint, /geometry/geometries[2]/coordinates=2",
                "1 FeatureCollection (0): /note=1",
                "1 (0): ~/name=n",
            ],
            Objects(new GeoJsonFormat(), Text));
    }

    [Theory]
    [NeedsRealData]
    [InlineData("interlis/dm01_254900_lv03.itf")]
    [InlineData("interlis/dmav_449_mixed.xtf")]
    [InlineData("interlis/naturgefahren.xtf")]
    [InlineData("interlis/nutzungsplanung_lv03.xtf")]
    [InlineData("lists/bern_lv03.koo")]
    [InlineData("lists/gunzgen_gnss_protocol.txt")]
    public void The_objects_of_a_real_file_hold_the_vertices_that_a_rewriting_moves(string name)
    {
        Format format = Path.GetExtension(name) switch
        {
            ".itf" => new ItfFormat(),
            ".xtf" => new XtfFormat(),
            ".koo" => new LtopFormat(),
            _ => new ListFormat(),
        };
        FormatOptions options = name.Contains("lv03", StringComparison.Ordinal)
            ? Itf.National
            : TestWalk.Options with { Area = Switzerland.RangeOf(Frame.LV95) };
        bool hasIds = name.StartsWith("interlis", StringComparison.Ordinal);
        Assert.Equal(
            TestWalk.Over(format, File.ReadAllBytes(RealData.PathOf(name)), options).Vertices.Where(vertex => vertex.Kind != VertexKind.Auxiliary)
                .Select(vertex => (vertex.Position, vertex.Kind, vertex.Place.Line, vertex.Place.Layer, vertex.Place.Object)),
            TestWalk.Features(format, RealData.PathOf(name), options).SelectMany(feature => feature.Positions.Select(
                (position, i) => (position, feature.Kinds[i], feature.Lines[i], feature.Place.Layer, hasIds ? feature.Place.Object : null))));
    }

    /// <summary>Each as its line, layer, id, count of vertices and values. A label has a tilde.</summary>
    private static string[] Objects(Format format, string text, Encoding? encoding = null)
    {
        using var scratch = new Scratch();
        return [.. TestWalk.Features(format, scratch.Write("input", (encoding ?? Encoding.UTF8).GetBytes(text))).Select(Shown)];

        static string Shown(Feature feature) =>
            string.Join(' ', new[] { $"{feature.Place.Line}", feature.Place.Layer, feature.Place.Object, $"({feature.Positions.Length}): " }.OfType<string>())
            + string.Join(", ", feature.Values.Select(value =>
                $"{(value.Role == ValueRole.Label ? "~" : "")}{value.Name}{(value.Role == ValueRole.Radius ? $"@{value.Vertex}" : "")}={value.Text}"));
    }
}
