using System.IO.Compression;
using System.Text.Json;
using Microsoft.Playwright;

namespace Fineltra.Tests.Workbench;

public sealed class RectifyTests : PageTest
{
    private const string OffItsLine = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","id":"line","geometry":{"type":"LineString","coordinates":[[2762500,1190200],[2762600,1190500]]}},
        {"type":"Feature","id":"<img src=x onerror=alert(1)>","geometry":{"type":"Point","coordinates":[2762560,1190380]}}]}
        """;

    [Fact]
    [NeedsRealData]
    public async Task A_cadastre_comes_back_as_the_shown_command_makes_it_with_receipt_and_report()
    {
        File.Copy(RealData.PathOf("meshes/2549_20210515_TST_Kammersrohr.dat"), Files["2549.dat"]);
        File.Copy(RealData.PathOf("interlis/dm01_254900_current.itf"), Files["av.itf"]);
        await Rectify("2549.dat", "av.itf");
        await Expect(Outcome("rectify")).ToContainTextAsync("The area of 27 parcels changes");
        await Painted("mesh");
        await Painted("data");

        await RunShownCommand("rectify");
        Assert.Equal(File.ReadAllBytes(Files["av_rectified.itf"]), File.ReadAllBytes(await Save("Save the result")));
        Assert.Equal(FilesOf(Files["av_rectified.itf.fineltra.json"]), FilesOf(await Save("Save the receipt")));
        IPage report = await Page.RunAndWaitForPopupAsync(() => Page.GetByRole(AriaRole.Link, new() { Name = "Open the report" }).ClickAsync());
        await Expect(report.Locator("h1")).ToHaveTextAsync("Transformation report");
        Assert.DoesNotContain(Server.Temporary.Folder, File.ReadAllText(await Save("Save the report")) + File.ReadAllText(await Save("Save the receipt")));

        static string FilesOf(string receipt) => JsonElement.Parse(File.ReadAllText(receipt)).GetProperty("files").ToString();
    }

    [Fact]
    public async Task Names_stay_text_on_the_page_and_in_the_command_and_a_finding_zooms_the_map()
    {
        const string Name = "-<b>Grün's $(touch x) & \"co\".geojson";
        Files.Write(Name, OffItsLine);
        await Rectify("mesh.dat", Name);
        await Outcome("rectify").Locator("[data-code='finding.off-line'] summary").ClickAsync();
        string? scale = await Page.Locator(".ol-scale-line").TextContentAsync();
        await Outcome("rectify").GetByRole(AriaRole.Button, new() { Name = "80 mm" }).ClickAsync();
        await Expect(Page.Locator(".bubble")).ToContainTextAsync("<img src=x onerror=alert(1)>");
        await Expect(Page.Locator(".ol-scale-line")).Not.ToHaveTextAsync(scale!);
        await Expect(Page.Locator("main img, main b:has-text('Grün')")).ToHaveCountAsync(0);

        await RunShownCommand("rectify");
        Assert.Equal(Files.Read(Name.Replace(".geojson", "_rectified.geojson")), File.ReadAllText(await Save("Save the result")));
        Assert.DoesNotContain("x", Files.Entries);
    }

    [Fact]
    public async Task A_parcel_whose_area_changes_is_listed_by_its_number_as_the_file_spells_it()
    {
        string ring = string.Concat(new[] { (0, 0), (100, 0), (100, 200), (0, 200), (0, 0) }
            .Select(corner => $"<COORD><C1>{2_762_500 + corner.Item1}</C1><C2>{1_190_100 + corner.Item2}</C2></COORD>"));
        Files.Write("in.xtf", $"""
            <TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3"><DATASECTION><M.T BID="b"><M.T.Liegenschaft TID="1"><Nummer>12.10</Nummer>
            <Geometrie><SURFACE><BOUNDARY><POLYLINE>{ring}</POLYLINE></BOUNDARY></SURFACE></Geometrie></M.T.Liegenschaft></M.T></DATASECTION></TRANSFER>
            """);
        await Rectify("mesh.dat", "in.xtf");
        await Page.GetByText("Parcels whose area changes").ClickAsync();
        await Expect(Outcome("rectify").GetByRole(AriaRole.Cell)).ToHaveTextAsync(["12.10", "20’000", "19’999", "−1"]);
    }

    [Fact]
    public async Task The_parts_of_a_Shapefile_are_one_data_set_and_come_back_in_a_zip()
    {
        ExternalProgram.Output("ogr2ogr", ["-a_srs", "EPSG:2056", "-where", "id = 'line'", Files["pipe.shp"], Files.Write("in.geojson", OffItsLine)]);
        await Rectify("mesh.dat", "pipe.dbf", "pipe.prj", "pipe.shp", "pipe.shx");
        string saved = await Save("Save the result");
        ZipFile.ExtractToDirectory(saved, Files["unpacked"]);
        Tool.Run("verify", "--mesh", Files["mesh.dat"], Files["pipe.shp"], saved).Succeeded();
        await RunShownCommand("rectify");
        Assert.All(["shp", "shx", "dbf", "prj"], part =>
            Assert.Equal(File.ReadAllBytes(Files[$"pipe_rectified.{part}"]), File.ReadAllBytes(Files[$"unpacked/pipe_rectified.{part}"])));
    }

    [Fact]
    public async Task A_dropped_folder_with_a_file_that_cannot_be_moved_goes_through_once_that_is_left()
    {
        Files.Write("delivery/water/points.csv", Inside);
        Files.Write("delivery/plan.bin", [1, 0, 2]);
        await Rectify("mesh.dat", "delivery");
        await Expect(Outcome("rectify")).ToContainTextAsync("Not rectified");
        await Outcome("rectify").GetByRole(AriaRole.Button, new() { Name = "Leave unmoved: plan.bin" }).ClickAsync();
        await Expect(Outcome("rectify")).ToContainTextAsync("Left unmoved: delivery/plan.bin");
        string saved = await Save("Save the result");
        ZipFile.ExtractToDirectory(saved, Files["unpacked"]);
        Assert.Equal("A;2762500.197;1190199.147\n", Files.Read("unpacked/water/points.csv"));
        Tool.Run("verify", "--mesh", Files["mesh.dat"], "--leave", "plan.bin", Files["delivery"], saved).Succeeded();
    }

    [Fact]
    public async Task A_raster_is_resampled_as_chosen_and_the_page_says_that_this_cannot_be_undone()
    {
        ExternalProgram.Output(
            "gdal_create", ["-outsize", "200", "200", "-burn", "7", "-a_nodata", "0", "-a_ullr", "2762450", "1190300", "2762550", "1190200", Files["in.tif"]]);
        await Page.Locator("#rectify-panel").GetByText("Options").ClickAsync();
        await Page.Locator("#rectify-panel").GetByLabel("Resampling of rasters").SelectOptionAsync("nearest");
        await Rectify("mesh.dat", "in.tif");
        await Expect(Outcome("rectify")).ToContainTextAsync("not reversible");
        await Expect(Outcome("rectify")).ToContainTextAsync("--resampling nearest");
        await RunShownCommand("rectify");
        Assert.Equal(File.ReadAllBytes(Files["in_rectified.tif"]), File.ReadAllBytes(await Save("Save the result")));
    }

    [Fact]
    public async Task A_point_outside_is_refused_with_its_line_and_kept_by_the_remedy()
    {
        Files.Write("in.csv", Inside + "B;2762000.000;1190000.000\n");
        await Rectify("mesh.dat", "in.csv");
        await Expect(Outcome("rectify").Locator("[data-code='point.outside-moving-border'] small")).ToHaveTextAsync("in.csv, line 2");
        await Expect(Page.GetByRole(AriaRole.Link, new() { Name = "Save the result" })).ToHaveCountAsync(0);
        await Button("Keep points outside the mesh").ClickAsync();
        Assert.Equal("A;2762500.197;1190199.147\nB;2762000.000;1190000.000\n", File.ReadAllText(await Save("Save the result")));
        await Expect(Outcome("rectify")).ToContainTextAsync("--outside keep");

        // The consent does not pass on to other data, and neither does the result.
        Files.Write("other.csv", Inside + "C;2762000.000;1190001.000\n");
        await Drop("data", "other.csv");
        await Expect(Outcome("rectify")).ToBeEmptyAsync();
        await Expect(Page.Locator("#rectify-panel [name=keepOutside]")).Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task Its_own_result_is_refused_even_without_the_receipt_until_the_user_insists()
    {
        Files.Write("in.csv", Inside);
        await Rectify("mesh.dat", "in.csv");
        await Drop("data", await Save("Save the result"));
        await Button("Rectify").ClickAsync();
        await Expect(Outcome("rectify").Locator("[data-code='twice.receipt']")).ToContainTextAsync("Use the original data");
        await Button("Move them anyway").ClickAsync();
        await Expect(Outcome("rectify")).ToContainTextAsync("The data are rectified");
        await Expect(Outcome("rectify").Locator(".command")).ToContainTextAsync("--again");
    }

    [Fact]
    public async Task Columns_that_cannot_be_told_are_asked_for()
    {
        Files.Write("in.csv", "A;2762500.000;1190200.000;5;2762510.000;1190210.000\n");
        await Rectify("mesh.dat", "in.csv");
        await Outcome("rectify").GetByLabel("Columns of east and north").FillAsync("2,3");
        await Outcome("rectify").GetByRole(AriaRole.Button, new() { Name = "Use these" }).ClickAsync();
        Assert.Equal("A;2762500.197;1190199.147;5;2762510.000;1190210.000\n", File.ReadAllText(await Save("Save the result")));
    }

    [Fact]
    public async Task A_faulty_mesh_is_drawn_with_its_faults_to_click_on_and_moves_nothing()
    {
        var mesh = MeshBuilder.Wavy(new(2_762_000, 1_190_000, 2_763_000, 1_191_000), cells: 4);
        mesh.Targets[12] += new Fineltra.Geometry.Position(300, 0);
        Files.Write("folded.dat", mesh.Dat());
        Files.Write("in.csv", Inside);
        await Drop("mesh", "folded.dat");
        await Drop("data", "in.csv");
        await Expect(Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("This mesh has errors, and moves nothing.");
        await Expect(Button("Rectify")).ToBeDisabledAsync();
        await Painted("mesh");

        // The list zooms to the fault, which is then in the middle of the map.
        await Page.Locator("[data-code='mesh.fold'] button.place").First.ClickAsync();
        string? told = await Page.Locator(".bubble p").TextContentAsync();
        await Button("Close").ClickAsync();
        await Until(async () =>
        {
            await Page.Locator(".map").ClickAsync();
            await Task.Delay(400);
            return await Page.Locator(".bubble").IsVisibleAsync() && await Page.Locator(".bubble p").TextContentAsync() == told;
        });
        Assert.Contains("folded.dat, line", told);
    }

    [Fact]
    public async Task A_cancelled_run_leaves_nothing_and_the_next_one_works()
    {
        File.WriteAllLines(Files["large.csv"],
            Enumerable.Range(0, 2_000_000).Select(i => $"{i};2762{400 + (i % 200)}.{i % 997:D3};1190{200 + (i % 101)}.{i % 991:D3}"));
        await Rectify("mesh.dat", "large.csv");
        await Until(() => Task.FromResult(Server.Held.Contains("large_rectified.csv")));
        await Button("Cancel").ClickAsync();
        await Expect(Outcome("rectify")).ToContainTextAsync("Cancelled");
        await Until(() => Task.FromResult(Server.Held.SequenceEqual(["large.csv", "mesh.dat"])));

        Files.Write("in.csv", Inside);
        await Drop("data", "in.csv");
        await Button("Rectify").ClickAsync();
        await Expect(Outcome("rectify")).ToContainTextAsync("The data are rectified");
    }
}
