using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using Fineltra.Cadastre.Findings;
using Fineltra.Documents;
using Fineltra.Geometry;
using Fineltra.Tests.Jobs;
using Fineltra.Texts;

namespace Fineltra.Tests.Documents;

[Collection(nameof(Chromium))]
public sealed class ReportTests : RunTest
{
    private string Report => Files.Read("r.html");

    private string[] Option => ["--report", Files["r.html"], "--overwrite"];

    [Fact]
    public void It_has_the_hashes_even_with_no_receipt_and_no_folder_of_this_machine()
    {
        Move(Inside, [.. Option, "--no-receipt"]).Succeeded();
        Assert.All(
            ["mesh.dat", "in.csv", "out.csv"], name => Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Files[name]))), Report));
        Assert.DoesNotContain(Files.Folder, Report);
        Assert.Contains("<td>P0<td>2’762’988.581<td>1’190’121.886<td>2’762’989.061<td>1’190’120.126<td>+0.480<td>−1.760<td>1.824", Report);
        Assert.Contains("3 of the 4 control points", Report);
    }

    [Fact]
    [NeedsJudge]
    public async Task A_finding_is_a_warning_a_field_a_row_and_a_mark_and_in_a_browser_names_stay_text()
    {
        const string Name = "<script>alert(1)</script>", FileName = "<b>&amp;\" }.geojson";
        Files.Write(FileName, $$$"""
            {"type":"FeatureCollection","features":[
            {"type":"Feature","id":"=1+1","properties":{},"geometry":{"type":"LineString","coordinates":[[2762500,1190200],[2762600,1190500]]}},
            {"type":"Feature","id":"{{{Name}}}","properties":{},"geometry":{"type":"Point","coordinates":[2762560,1190380]}}]}
            """);
        Files.Write("mesh.dat", "</style><img src=x>" + Files.Read("mesh.dat").Replace("P1", "<i>P1"));

        Outcome outcome = MoveFile(FileName, "out.geojson", [.. Option, "--protocol", Files["p.csv"], "--json"]).Succeeded();

        JsonElement finding = Assert.Single(outcome.Json().GetProperty("findings").EnumerateArray());
        Assert.Equal(0.080, finding.GetProperty("size").GetDouble(), 0.001);
        Assert.Equal("--densify", finding.GetProperty("remedies").EnumerateArray().Single().GetProperty("option").GetString());
        Assert.Contains("warning [finding.off-line]", outcome.Errors);
        Assert.Contains(";\"'=1+1\";", Files.Read("p.csv"));
        string elements = await SharedBrowser.Show(Files["r.html"], page => page.ContentAsync());
        Assert.DoesNotMatch("<(script|img|i)[ >]| (href|src)=\"|url\\(", elements);
        Assert.Contains("class=\"spot\"", elements);
        string text = await Printed();
        Assert.All([Name, "=1+1", "</style><img src=x>", "<i>P1", $"Transformation report · {FileName}", "80 mm"], part => Assert.Contains(part, text));
    }

    [Fact]
    [NeedsJudge]
    public async Task Printed_it_has_numbered_A4_pages_with_the_head_of_a_long_table_on_each()
    {
        Files.Write("mesh.dat", MeshBuilder.Wavy(new(2_600_000, 1_200_000, 2_601_000, 1_201_000), cells: 25).Dat());
        Tool.Run(["mesh", "check", Files["mesh.dat"], "--lang", "de", .. Option]).Succeeded();
        string[] pages = (await Printed()).Split('\f')[..^1];
        Assert.All(pages, (page, i) => Assert.Contains($"Seite {i + 1} / {pages.Length}", page));
        Assert.All(pages[^5..^1], page => Assert.Contains("Ausgang E", page));
        Assert.Contains("Die übrigen 276 stehen", string.Concat(pages));
        Assert.Contains("Ort und Datum", pages[^1]);
        Assert.Contains("(A4)", ExternalProgram.Output("pdfinfo", [Files["r.pdf"]]));
    }

    [Fact]
    public void A_comparison_gets_its_report_whether_it_passes_or_fails()
    {
        string[] call = ["verify", "--mesh", Files["mesh.dat"], Files.Write("in.csv", Inside), Files.Write("out.csv", InsideMoved), .. Option];
        Tool.Run(call).Succeeded();
        Assert.Contains("Verification passed", Report);

        Files.Write("out.csv", Inside);
        Tool.Run([.. call, "--protocol", Files["p.csv"]]).Refused("verify.not-moved");
        Assert.Matches("(?s)Verification failed.*class=\"spot\".*<h3>Error: Coordinates not moved \\(1\\).*verify.not-moved", Report);
        Assert.DoesNotContain(Files.Folder, Report);
        Assert.Matches("(?s)East expected.*2762500.197", Files.Read("p.csv"));
    }

    [Fact]
    public void A_parcel_number_that_GeoJSON_holds_as_a_text_has_no_quotes()
    {
        Files.Write("in.geojson", """
            {"type":"Feature","properties":{"PARZ_NR":"017"},
            "geometry":{"type":"Polygon","coordinates":[[[2762400,1190200],[2762700,1190200],[2762600,1190500],[2762400,1190200]]]}}
            """);
        Assert.Contains("The area of parcel 017 changes", MoveFile("in.geojson", "out.geojson", Option).Succeeded().Errors);
    }

    [Fact]
    public void Each_report_has_its_sections_in_one_order()
    {
        string[] order = ["Basis", "Files", "Overview map", "Shifts", "Control points", "Areas", "Findings", "Signature"];
        Move(Inside, Option).Succeeded();
        AssertOrder(order);
        Tool.Run(["verify", "--mesh", Files["mesh.dat"], Files["in.csv"], Files["out.csv"], .. Option]).Succeeded();
        AssertOrder(order);
        Tool.Run(["mesh", "check", Files["mesh.dat"], .. Option]).Succeeded();
        AssertOrder([.. order.Except(["Files", "Areas"])]);

        void AssertOrder(string[] titles) =>
            Assert.Equal(titles, Report.Split("<h2>").Skip(1).Select(section => section.Split("</span>")[1].Split('<')[0]).Where(order.Contains));
    }

    [Fact]
    public void A_mesh_with_errors_has_them_on_its_map_and_one_with_no_triangle_has_no_map()
    {
        var mesh = MeshBuilder.Maladers();
        mesh.Targets[1] = mesh.Sources[3];
        Tool.Run(["mesh", "check", Files.Write("mesh.dat", mesh.Dat()), .. Option]).Refused("mesh.fold");
        Assert.Matches("(?s)The mesh fails the check.*class=\"spot\".*<h3>Error: Triangles that fold over \\(1\\).*mesh.fold", Report);

        Tool.Run(["mesh", "check", Files["mesh.dat"], "--year", "1900", .. Option]).Refused("mesh.no-triangles-in-year");
        Assert.DoesNotContain("<svg", Report);
    }

    [Fact]
    public void The_map_is_framed_on_a_village_under_a_countrys_mesh_whatever_lies_far_off()
    {
        Files.Write("mesh.dat", MeshBuilder.Wavy(Switzerland.ExtentIn(Frame.LV03), Switzerland.FrameOffset).Dat());
        var random = new Random(1);
        Position[] points = [new(700_000, 100_000), .. Enumerable.Range(0, 200).Select(_ => random.NextIn(new(600_000, 200_000, 601_000, 200_800)))];
        Move(string.Concat(points.Select(point => $"{point}\n")), Option).Succeeded();
        Assert.Matches("1:(7’500|10’000) on A4", Report);
        Assert.Contains("Some of the data lie beyond the map.", Report);
        Assert.Equal(201, Regex.Matches(Report, "count\"[^>]*>([0-9]+)<").Sum(bar => Convert.ToInt32(bar.Groups[1].Value, 10)));
    }

    [Fact]
    [NeedsRealData]
    public void A_cadastre_that_comes_with_its_cantons_boundary_gets_a_detail_map()
    {
        string[] files = [RealData.PathOf("meshes/CHENyx06.bin"), RealData.PathOf("interlis/dm01_254900_lv03.itf"), Files["out.itf"]];
        Tool.Run(["transform", "--mesh", .. files, .. Option]).Succeeded();
        Assert.Matches("(?s)Overview map.*1:400’000 on A4.*Detail map.*1:20’000 on A4", Report);
    }

    [Fact]
    [TakesLong]
    public void It_stays_small_for_many_points_in_many_triangles()
    {
        var area = new Extent(2_600_000, 1_200_000, 2_610_000, 1_210_000);
        Files.Write("mesh.dat", MeshBuilder.Wavy(area, cells: 120).Dat());
        var random = new Random(1);
        Move(string.Concat(Enumerable.Range(0, 250_000).Select(_ => $"{random.NextIn(area)}\n")), [.. Option, "--again"]).Succeeded();
        Assert.InRange(new FileInfo(Files["r.html"]).Length, 100_000, 900_000);
    }

    [Fact]
    public void Parcels_are_listed_by_number_and_of_very_many_those_that_change_most()
    {
        AreaChange[] areas =
        [
            .. Enumerable.Range(1, 10_002).Reverse().Select(i => new AreaChange(new("av.itf"), $"{i}", 1000.4, i is 3 or 4 ? 1000.5 : 1001.2, default)),
            new(new("av.itf"), "same", 10.6, 11.4, default), new(new("av.itf", Layer: "forest"), null, 100, 90, default),
        ];
        var page = new ReportPage(Language.English, []);
        AreaSection.Write(page, new([], areas, []));
        string html = page.Finish(AreaSection.Sentence(new([], [], [])), "", default);

        Assert.Contains("changes for 10’002 of 10’003 parcels", html);
        Assert.Contains("<tbody>\n<tr><td>1<td>1’000<td>1’001<td>+1<td>1’000.400<td>1’001.200\n", html);
        Assert.Equal(["1", "2", "5", "6", "7", "8", "9", "10"], Regex.Matches(html, "<tr><td>([^<]+)").Take(8).Select(row => row.Groups[1].Value));
        Assert.Contains("--json</kbd> lists the other 2 too", html);
        Assert.Contains("forest<td>1<td>100.00<td>90.00<td>−10.00<td>−10.00", html);
        Assert.InRange(html.Length, 0, 800_000);
    }

    private async Task<string> Printed()
    {
        await SharedBrowser.Show(Files["r.html"], page => page.PdfAsync(new() { Path = Files["r.pdf"], PreferCSSPageSize = true }));
        return ExternalProgram.Output("pdftotext", ["-layout", Files["r.pdf"], "-"]);
    }
}
