using Microsoft.Playwright;

namespace Fineltra.Tests.Workbench;

public sealed class BuildAndCheckTests : PageTest
{
    private const string Built = "3901_20260514_CHU_Zuerich_Sued.dat";

    [Fact]
    public async Task A_blunder_is_switched_off_and_the_saved_mesh_is_the_shown_commands_and_is_accepted()
    {
        string[] rows = File.ReadAllLines(Repository.PathOf("samples/Musterdorf_Passpunkte.csv"));
        IEnumerable<string> changed = rows.Select(row => row.Split(';')).Select(fields =>
            string.Join(';',
                [.. fields[..3], fields[0] == "7011" ? fields[3].Remove(6, 1).Insert(6, $"{(fields[3][6] - '0' + 5) % 10}") : fields[3], fields[4]]));
        Files.Write("pairs.csv", string.Join('\n', changed));
        await OpenTab("Build a mesh");
        await Drop("pairs", "pairs.csv");
        await Expect(Page.Locator("tr.suspect")).ToContainTextAsync("7011");
        await Painted("mesh");
        await Page.GetByLabel("Use 7011").UncheckAsync();
        await Expect(Page.Locator("tr.off")).ToContainTextAsync("7011");
        await Expect(Page.Locator("tr.suspect")).ToHaveCountAsync(0);
        await Expect(Outcome("save")).ToContainTextAsync("Complete them to save it");

        (string, string)[] typed = [("Buffer", "150"), ("BFS number", "3901"), ("Date", "14.5.2026"), ("Firm", "chu"), ("Area", "Zürich Süd")];
        foreach ((string label, string value) in typed)
        {
            await Page.Locator("#build-panel").GetByLabel(label).FillAsync(value);
            await Page.Keyboard.PressAsync("Tab");
        }

        string saved = await Save("Save the DAT file");
        await RunShownCommand("save");
        Assert.Equal(File.ReadAllBytes(Files[Built]), File.ReadAllBytes(saved));
        Assert.Equal((Built, true, false), (Path.GetFileName(saved), Files.Read(Built).Contains("7012"), Files.Read(Built).Contains("7011")));

        await Button("Rectify with it").ClickAsync();
        await Expect(Page.Locator("#rectify-panel")).ToContainTextAsync("border at rest");
        await OpenTab("Check");
        await Drop("checked-mesh", saved);
        await Button("Check the mesh").ClickAsync();
        await Expect(Outcome("accept")).ToContainTextAsync("The mesh meets the regulation");
    }

    [Fact]
    public async Task A_mesh_that_distorts_too_much_is_shown_but_not_offered_until_the_point_is_switched_off()
    {
        Files.Write("pairs.csv",
            File.ReadAllText(Repository.PathOf("samples/Musterdorf_Passpunkte.csv")) + "near;2744245.053;1172186.612;2744245.388;1172186.457;14.05.2026\n");
        await OpenTab("Build a mesh");
        await Drop("pairs", "pairs.csv");
        foreach ((string label, string value) in ((string, string)[])[("BFS number", "3901"), ("Firm", "chu"), ("Area", "Dorf")])
        {
            await Page.Locator("#build-panel").GetByLabel(label).FillAsync(value);
            await Page.Keyboard.PressAsync("Tab");
        }

        await Expect(Page.Locator("#build-panel")).ToContainTextAsync("At most 10 % is accepted");
        await Painted("mesh");
        await Expect(Outcome("save")).ToBeEmptyAsync();
        await Page.GetByLabel("Use near").UncheckAsync();
        await Expect(Outcome("save")).ToContainTextAsync("Save the DAT file");
    }

    [Fact]
    public async Task Pairs_that_give_no_mesh_are_still_listed_so_that_one_can_be_switched_off()
    {
        Files.Write("pairs.csv",
            File.ReadAllText(Repository.PathOf("samples/Musterdorf_Passpunkte.csv")) + "twin;2744244.053;1172186.612;2744244.088;1172186.457;14.05.2026\n");
        await OpenTab("Build a mesh");
        await Drop("pairs", "pairs.csv");
        await Expect(Outcome("build")).ToContainTextAsync("build.coincident");
        await Page.GetByLabel("Use twin").UncheckAsync();
        await Expect(Outcome("build")).ToContainTextAsync("border at rest");
    }

    [Fact]
    public async Task A_mesh_is_held_to_the_regulation_and_a_result_to_its_original()
    {
        Files.Write("before.csv", Inside);
        Files.Write("right.csv", "A;2762500.197;1190199.147\n");
        Files.Write("wrong.csv", "A;2762500.192;1190199.147\n");
        await OpenTab("Check");
        await Drop("checked-mesh", "mesh.dat");
        await Button("Check the mesh").ClickAsync();
        await Expect(Outcome("accept")).ToContainTextAsync("does not meet the regulation");
        await Expect(Outcome("accept").Locator("[data-code='strict.name']")).ToBeVisibleAsync();

        await Drop("before", "before.csv");
        await Drop("after", "right.csv");
        await Button("Check the result").ClickAsync();
        await Expect(Outcome("verify").GetByRole(AriaRole.Heading, new() { Level = 3 })).ToHaveTextAsync("Verified");
        await RunShownCommand("verify");
        Assert.Contains("right_verification_report.html", Files.Entries);

        await Drop("after", "wrong.csv");
        await Expect(Outcome("verify")).ToBeEmptyAsync();
        await Button("Check the result").ClickAsync();
        await Expect(Outcome("verify").GetByRole(AriaRole.Heading, new() { Level = 3 })).ToHaveTextAsync("Not verified");
        await Expect(Outcome("verify")).ToContainTextAsync("wrong.csv, line 1, object A");
    }
}
