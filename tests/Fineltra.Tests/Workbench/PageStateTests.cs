using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Fineltra.Tests.Workbench;

/// <summary>What the page offers belongs to what it shows.</summary>
public sealed class PageStateTests : PageTest
{
    private const string Moved = "A;2762500.197;1190199.147\n";

    [Fact]
    public async Task A_drawing_with_a_solid_offers_to_leave_it()
    {
        Files.Write("plan.dxf", string.Join('\n',
            "0 SECTION 2 ENTITIES 0 POINT 8 A 10 2762500.000 20 1190200.000 0 3DSOLID 8 A 0 ENDSEC 0 EOF ".Split(' ')));
        await Rectify("mesh.dat", "plan.dxf");
        await Outcome("rectify").GetByText("Leave unmoved: 3DSOLID").ClickAsync();
        Assert.Contains("2762500.19", File.ReadAllText(await Save("Save the result")));
    }

    [Fact]
    public async Task A_receipt_with_a_warning_is_the_shown_commands_but_for_its_time()
    {
        Files.Write("in.csv", Inside + "B;2762000.000;1190000.000\n");
        await Rectify("mesh.dat", "in.csv");
        await Outcome("rectify").GetByRole(AriaRole.Button, new() { Name = "Keep points outside the mesh" }).ClickAsync();
        string receipt = File.ReadAllText(await Save("Save the receipt"));
        await RunShownCommand("rectify");
        Assert.Contains("\"file\": \"in.csv\"", receipt);
        Assert.Equal(Timeless(Files.Read("in_rectified.csv.fineltra.json")), Timeless(receipt));
        Assert.DoesNotContain(Server.Temporary.Folder, File.ReadAllText(await Save("Save the report")));

        static string Timeless(string text) => Regex.Replace(text, "\"time\": .*", "");
    }

    [Fact]
    [NeedsRealData]
    public async Task A_raster_moved_backwards_by_a_remedy_is_called_so_and_unchecked_and_the_next_data_go_forwards()
    {
        await Drop("mesh", RealData.PathOf("meshes/CHENyx06.bin"));
        await Expect(Page.Locator("#rectify-panel")).ToContainTextAsync("shifts up to");
        await Drop("data", RealData.PathOf("raster/terrain.tif"));
        await Button("Rectify").ClickAsync();
        await Outcome("rectify").GetByText("Turn the direction round").ClickAsync();
        await Expect(Outcome("rectify").Locator(".verdict")).ToContainTextAsync("moved backwardsRasters and point clouds are not checked");

        await Drop("data", RealData.PathOf("lists/bern_lv03.koo"));
        await Expect(Page.Locator("#rectify-panel [name=inverse]")).Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task The_command_keeps_two_inputs_of_one_name_apart()
    {
        Files.Write("1/a.csv", Inside);
        Files.Write("2/a.csv", Moved);
        await OpenCheck();
        await Drop("before", "1/a.csv");
        await Drop("after", "2/a.csv");
        await Button("Check the result").ClickAsync();
        await Expect(Outcome("verify")).ToContainTextAsync("folders named 1 and 2");
        await RunShownCommand("verify");
    }

    [Fact]
    public async Task The_command_says_which_folder_it_needs_and_a_reload_releases_the_files()
    {
        Files.Write("Daten/a.csv", Inside);
        Files.Write("Daten/b.csv", Inside);
        await Rectify("mesh.dat", "Daten/a.csv", "Daten/b.csv");
        await Expect(Outcome("rectify")).ToContainTextAsync("a folder named Daten");
        await RunShownCommand("rectify");
        Assert.Equal(Moved, Files.Read("Daten_rectified/b.csv"));

        // Intercepted requests do not outlive their page.
        await Page.UnrouteAllAsync();
        await Page.ReloadAsync();
        await Until(() => Task.FromResult(Server.Held.All(name => name.EndsWith(".fineltra.json", StringComparison.Ordinal))));
    }

    [Fact]
    public async Task The_browser_asks_before_it_leaves_a_result_that_is_not_saved()
    {
        await Button("Try the sample").First.ClickAsync();
        await Expect(Outcome("save")).ToContainTextAsync("Musterdorf");
        Assert.False(await WouldAsk());

        await Button("Rectify").ClickAsync();
        await Expect(Outcome("rectify")).ToContainTextAsync("Save the result");
        TaskCompletionSource<string> asked = new();
        Page.Dialog += async (_, dialog) =>
        {
            await dialog.DismissAsync();
            asked.SetResult(dialog.Type);
        };
        await Page.EvaluateAsync("setTimeout(() => location.reload())");
        await Until(() => Task.FromResult(asked.Task.IsCompleted));
        Assert.Equal("beforeunload", await asked.Task);

        await Save("Save the result");
        Assert.False(await WouldAsk());

        Task<bool> WouldAsk() => Page.EvaluateAsync<bool>("!dispatchEvent(new Event('beforeunload', { cancelable: true }))");
    }

    [Fact]
    public async Task A_year_that_is_no_number_does_not_pass_for_the_newest()
    {
        await Page.Locator("#rectify-panel").GetByText("Options").ClickAsync();
        await Page.Locator("#rectify-panel [name=year]").PressSequentiallyAsync("2020-");
        await Page.Keyboard.PressAsync("Tab");
        await Drop("mesh", "mesh.dat");
        await Expect(Page.Locator("#rectify-panel")).ToContainTextAsync("mesh.no-triangles-in-year");
    }

    [Fact]
    public async Task A_cancelled_build_shows_nothing_of_the_mesh_before_and_can_be_run_again()
    {
        await Button("Try the sample").First.ClickAsync();
        await OpenTab("Build a mesh");
        await Expect(Outcome("build")).ToContainTextAsync("border at rest");
        await Page.RouteAsync("**/build", _ => { }, new() { Times = 1 });
        await Page.GetByLabel("Use 7011").UncheckAsync();
        await Button("Cancel").ClickAsync();
        await Expect(Outcome("build")).Not.ToContainTextAsync("border at rest");
        await Button("Build again").ClickAsync();
        await Expect(Outcome("save")).ToContainTextAsync("--without 7011");
    }

    [Fact]
    public async Task The_verdict_on_a_mesh_goes_as_soon_as_its_year_changes()
    {
        await OpenCheck();
        await Button("Check the mesh").ClickAsync();
        await Expect(Outcome("accept")).ToContainTextAsync("the regulation");
        await Page.RouteAsync("**/mesh", _ => { });
        await Page.Locator("#check-panel").GetByText("Options").ClickAsync();
        await Page.Locator("#check-panel [name=year]").FillAsync("2020");
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Outcome("accept")).ToBeEmptyAsync();
    }

    [Fact]
    public async Task The_answer_for_a_point_goes_when_the_point_or_an_option_changes()
    {
        ILocator answer = Page.Locator(".probe output");
        await Drop("mesh", "mesh.dat");
        await Page.GetByLabel("East (Y)").FillAsync("2762500 1190200");
        await Button("Move").ClickAsync();
        await Expect(answer).ToContainTextAsync("Triangle");
        await Page.GetByLabel("North (X)").FillAsync("1190201");
        await Expect(answer).ToContainTextAsync("Type a point");

        await Button("Move").ClickAsync();
        await Expect(answer).ToContainTextAsync("Triangle");
        await Page.Locator("#rectify-panel").GetByText("Options").ClickAsync();
        await Page.Locator("#rectify-panel [name=keepOutside]").CheckAsync();
        await Expect(answer).ToContainTextAsync("Type a point");
    }

    [Fact]
    public async Task A_server_that_has_gone_is_no_verdict_on_the_mesh_and_the_sample_says_so()
    {
        await OpenCheck();
        Server.Process.Kill();
        await Server.Process.WaitForExitAsync();
        await Button("Check the mesh").ClickAsync();
        await Expect(Outcome("accept").GetByRole(AriaRole.Heading, new() { Level = 3 })).ToHaveTextAsync("Not checked");

        TaskCompletionSource<string> said = new();
        Page.Dialog += async (_, dialog) =>
        {
            await dialog.AcceptAsync();
            said.SetResult(dialog.Message);
        };
        await Button("Try the sample").First.ClickAsync();
        await Until(() => Task.FromResult(said.Task.IsCompleted));
        Assert.Contains("does not answer", await said.Task);
        await Expect(Page.Locator("[data-drop=checked-mesh]")).ToContainTextAsync("mesh.dat");
    }

    private async Task OpenCheck()
    {
        await OpenTab("Check");
        await Drop("checked-mesh", "mesh.dat");
        await Expect(Page.Locator("#check-panel")).ToContainTextAsync("shifts up to");
    }
}
