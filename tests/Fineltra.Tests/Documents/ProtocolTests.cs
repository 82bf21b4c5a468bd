using System.Globalization;
using System.Text;
using System.Text.Json;
using Fineltra.Documents;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Tests.Jobs;
using Fineltra.Texts;

namespace Fineltra.Tests.Documents;

public sealed class ProtocolTests : RunTest
{
    [Fact]
    public void A_point_gets_a_row_that_a_Swiss_Excel_opens()
    {
        Move(Inside + "B;2762000.000;1190000.000\n", "--outside", "keep", "--protocol", Files["p.csv"], "--lang", "de").Succeeded();
        Assert.Equal(
            "\uFEFFDatei;Ebene;Objekt;Zeile;Stützpunkt;Ost alt;Nord alt;Ost neu;Nord neu;"
            + "Verschiebung Ost;Verschiebung Nord;Verschiebung Betrag;Dreieck;Bemerkung\r\n"
            + "\"in.csv\";;\"A\";1;1;2762500.000;1190200.000;2762500.197;1190199.147;0.197;-0.853;0.875;\"T1\";\r\n"
            + "\"in.csv\";;\"B\";2;1;2762000.000;1190000.000;2762000.000;1190000.000;0.000;0.000;0.000;ausserhalb;\r\n",
            Encoding.UTF8.GetString(File.ReadAllBytes(Files["p.csv"])));
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData(" @SUM(A1)", "\"' @SUM(A1)\"")]
    [InlineData("-5", "\"'-5\"")]
    [InlineData("<script>", "\"<script>\"")]
    [InlineData("a;\"b\"", "\"a;\"\"b\"\"\"")]
    [InlineData("7265", "7265")]
    [InlineData("007", "\"=\"\"007\"\"\"")]
    [InlineData("1.10", "\"=\"\"1.10\"\"\"")]
    [InlineData("12E3", "\"=\"\"12E3\"\"\"")]
    [InlineData("2549000012345678901", "\"=\"\"2549000012345678901\"\"\"")]
    [InlineData("0\"&A1&\"", "\"0\"\"&A1&\"\"\"")]
    public void A_name_stays_the_text_that_it_is(string name, string cell) => Assert.Equal(cell, CsvCell.Name(name));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void In_a_chain_each_row_has_the_results_coordinates_and_the_triangles_of_the_point_command(bool inverse)
    {
        var area = new Extent(600_000, 200_000, 601_000, 201_000);
        Position offset = Switzerland.FrameOffset;
        string[] chain =
        [
            "--mesh", Files.Write("frame.dat", MeshBuilder.Wavy(area, offset, cells: 3).Dat()),
            "--mesh", Files.Write("local.dat", MeshBuilder.Wavy(area.Shifted(offset), cells: 4).Dat()), .. inverse ? (string[])["--inverse"] : [],
        ];
        var random = new Random(5);
        Files.Write("in.csv", string.Concat(Enumerable.Range(0, 30).Select(i =>
            $"P{i} {MeshBuilder.InMillimetres(random.NextIn(area) + (inverse ? offset : default))}\n".Replace(' ', ';'))));

        string[] moved = Tool.Run(["transform", .. chain, Files["in.csv"], "-", "--protocol", Files["p.csv"]]).Succeeded().Output.Split('\n')[..^1];

        Assert.Equal(moved, Rows().Select(row => $"{row[2]};{row[7]};{row[8]}"));
        foreach (string[] row in Rows())
        {
            JsonElement point = Tool.Run(["point", .. chain, row[5], row[6], "--decimals", "3", "--json"]).Json();
            Assert.Equal(point.GetProperty("steps").EnumerateArray().Select(step => step.GetProperty("triangle").GetString()), row[12..14]);
            Assert.Equal(Number(row[7]) - Number(row[5]) - (inverse ? -offset.East : offset.East), Number(row[9]), 1e-6);
        }

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void The_traced_triangle_is_the_maps_own_inside_outside_and_on_control_points()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var mesh = MeshBuilder.Random(seed);
            var chain = new Chain(new([Files.Write("mesh.dat", mesh.Dat())]));
            var random = new Random(seed);
            Extent area = Extent.Of([.. mesh.Sources]).Grown(20);
            Position[] points = [.. Enumerable.Range(0, 5000).Select(_ => random.NextIn(area)), .. mesh.Sources];
            Assert.Equal(
                points.Select(point => chain.Steps[0].Transform.Map.Move(point, out _)),
                new TriangleTrace(chain).Of(new(default, [], points, [], [], new(null, null))).ToArray());
        }
    }

    [Fact]
    public void An_inserted_vertex_is_marked()
    {
        Files.Write("in.geojson", """{"type":"LineString","coordinates":[[2762500,1190200],[2762600,1190500]]}""");
        MoveFile("in.geojson", "out.geojson", "--densify", "--protocol", Files["p.csv"]).Succeeded();
        Assert.Equal(["1 ", "2 inserted", "3 "], Rows().Select(row => $"{row[4]} {row[^1]}"));
        Assert.StartsWith("2762500.1966", Rows()[0][7]);
    }

    [Fact]
    public void More_points_than_Excel_shows_are_all_written_with_a_warning()
    {
        const int Points = 1 << 20;
        Files.Write("in.geojson", $$"""{"type":"MultiPoint","coordinates":[{{string.Join(',', Enumerable.Repeat("[2762500,1190200]", Points))}}]}""");
        Assert.Contains("warning [protocol.too-long]", MoveFile("in.geojson", "out.geojson", "--dry-run", "--protocol", Files["p.csv"]).Succeeded().Errors);
        Assert.Equal(Points + 1, File.ReadLines(Files["p.csv"]).Count());
    }

    private string[][] Rows() => [.. File.ReadLines(Files["p.csv"]).Skip(1).Select(line => line.Replace("\"", "").Split(';'))];
}
