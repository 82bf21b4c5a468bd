using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Fineltra.Tests.Workbench;

public sealed class PageTests : PageTest
{
    [Fact]
    public async Task The_sample_fills_all_three_tasks_and_the_keyboard_alone_gets_through_them()
    {
        await Press("Try the sample");
        await Expect(Button("Rectify")).ToBeEnabledAsync();
        await Press("Rectify");
        await Expect(Outcome("rectify").Locator(".verdict")).ToBeFocusedAsync();
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Press("Save the result"));
        Tool.Run("transform", "--mesh", Repository.PathOf("samples/3999_20260515_MUS_Musterdorf.dat"), Repository.PathOf("samples/Musterdorf.xtf"),
            Files["out.xtf"]).Succeeded();
        Assert.Equal(File.ReadAllBytes(Files["out.xtf"]), File.ReadAllBytes(await download.PathAsync()));

        await Page.GetByRole(AriaRole.Tab, new() { Name = "Rectify" }).PressAsync("ArrowRight");
        await Expect(Outcome("save")).ToContainTextAsync("3999_20260515_MUS_Musterdorf.dat");
        await Page.Keyboard.PressAsync("ArrowRight");
        await Press("Check the result");
        await Expect(Outcome("verify")).ToContainTextAsync("Verified");

        Task Press(string name) => Until(async () =>
        {
            await Page.Keyboard.PressAsync("Tab");
            bool isThere = await Page.EvaluateAsync<bool>("name => document.activeElement.textContent === name && document.activeElement.role !== 'tab'", name);
            await (isThere ? Page.Keyboard.PressAsync("Enter") : Task.CompletedTask);
            return isThere;
        });
    }

    [Fact]
    public async Task German_is_one_click_away_also_for_what_is_shown_already()
    {
        Files.Write("in.csv", Inside + "B;2762000.000;1190000.000\n");
        await Rectify("mesh.dat", "in.csv");
        await Expect(Outcome("rectify")).ToContainTextAsync("in.csv, line 2");
        await Button("Deutsch").ClickAsync();
        await Expect(Outcome("rectify")).ToContainTextAsync("in.csv, Zeile 2");
        await Button("Punkte ausserhalb der Vermaschung belassen").ClickAsync();
        Assert.Equal("in_entzerrt.csv", Path.GetFileName(await Save("Ergebnis speichern")));
        Assert.Contains("Transformationsbericht", File.ReadAllText(await Save("Bericht speichern")));
    }

    [Fact]
    public async Task A_typed_or_clicked_point_gives_its_result_and_triangle()
    {
        await Drop("mesh", "mesh.dat");
        await Page.GetByLabel("East (Y)").FillAsync("2'762'500");
        await Page.GetByLabel("North (X)").FillAsync("1190200,0");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator(".probe output")).ToContainTextAsync("2’762’500.197 / 1’190’199.147Triangle T1 ");

        await Page.GetByLabel("East (Y)").FillAsync("2762000 1190000");
        await Button("Move").ClickAsync();
        await Expect(Page.Locator(".probe output")).ToContainTextAsync("outside");

        await Page.Locator(".map").ClickAsync();
        await Expect(Page.Locator(".probe output")).ToContainTextAsync("Triangle");
        string[] point = [await Page.GetByLabel("East (Y)").InputValueAsync(), await Page.GetByLabel("North (X)").InputValueAsync()];
        string expected = Tool.Run(["point", "--mesh", Files["mesh.dat"], "--decimals", "3", "--quiet", .. point]).Succeeded().Output.Trim();
        Assert.Equal("→ " + expected.Replace(" ", " / "), (await Page.Locator(".probe strong").TextContentAsync())!.Replace("’", ""));
    }

    [Fact]
    public async Task The_national_map_is_asked_for_only_once_it_is_switched_on_and_learns_no_token()
    {
        ConcurrentQueue<IRequest> asked = [];
        await Page.RouteAsync("https://wmts.geo.admin.ch/**", route =>
        {
            asked.Enqueue(route.Request);
            return route.FulfillAsync(new() { ContentType = "image/svg+xml", Body = """<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>""" });
        });
        await Drop("mesh", "mesh.dat");
        await Painted("mesh");
        Assert.Empty(asked);

        // At 2.5 m a pixel, level 22, the mesh's middle is in the tile 535 from the west and 250 from the north of 2 420 000, 1 350 000.
        await Page.GetByLabel("National map").CheckAsync();
        await Until(() => Task.FromResult(asked.Any(request => request.Url.EndsWith("/2056/22/535/250.jpeg", StringComparison.Ordinal))));
        await Expect(Page.GetByText("© swisstopo")).ToBeVisibleAsync();
        Assert.All(asked, request => Assert.DoesNotContain(request.Headers.Values, value => value.Contains(Server.Address.Segments[1].Trim('/'))));
    }

    [Fact]
    public async Task Quitting_ends_the_program_and_removes_its_files()
    {
        await Drop("mesh", "mesh.dat");
        Assert.Contains("mesh.dat", Server.Held);
        Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await Button("Quit").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("fineltra has ended");
        await Server.Process.WaitForExitAsync();
        Assert.Equal(0, Server.Process.ExitCode);
        Assert.Empty(Server.Temporary.Entries);
    }
}
