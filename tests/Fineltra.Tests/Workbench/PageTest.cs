using Microsoft.Playwright;

namespace Fineltra.Tests.Workbench;

/// <summary>The workbench in a browser, beside a folder with a mesh. A fault of the script, or a request to another host, fails the test.</summary>
[NeedsJudge]
[Collection(nameof(Chromium))]
public abstract class PageTest : IAsyncLifetime, IDisposable
{
    protected const string Inside = "A;2762500.000;1190200.000\n";

    private readonly List<string> _faults = [];

    private protected Scratch Files { get; } = new();

    private protected RunningWorkbench Server { get; } = new();

    protected IPage Page { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Files.Write("mesh.dat", MeshBuilder.Maladers().Dat());
        Assertions.SetDefaultExpectTimeout(SharedBrowser.Patience);
        Page = await SharedBrowser.Browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        Page.SetDefaultTimeout(SharedBrowser.Patience);
        Page.PageError += (_, error) => _faults.Add(error);
        Page.Console += (_, message) => _faults.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        await Page.RouteAsync(address => !address.StartsWith(Server.Address.AbsoluteUri, StringComparison.Ordinal), route =>
        {
            _faults.Add(route.Request.Url);
            return route.AbortAsync();
        });
        await Page.GotoAsync(Server.Address.AbsoluteUri);
    }

    public async Task DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_faults);
    }

    public void Dispose()
    {
        Server.Dispose();
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    protected ILocator Outcome(string task) => Page.Locator($"[data-outcome={task}]");

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected Task OpenTab(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    /// <summary>Drops files of the test's folder, or others by their full paths, and waits until the page has dealt with them.</summary>
    protected async Task Drop(string zone, params string[] names)
    {
        await Settled();
        await Chromium.Drop(Page.Locator($"[data-drop={zone}] .drop"), Array.ConvertAll(names, name => Files[name]));
        await Expect(Page.Locator($"[data-drop={zone}] .filled")).ToContainTextAsync(Path.GetFileName(names.Min())!);
        await Settled();
    }

    /// <summary>While a task runs, what stands below it may still move away from under the pointer.</summary>
    private Task Settled() => Expect(Page.Locator(".progress:visible")).ToHaveCountAsync(0);

    protected async Task Rectify(string mesh, params string[] data)
    {
        await Drop("mesh", mesh);
        await Drop("data", data);
        await Button("Rectify").ClickAsync();
    }

    /// <summary>Clicks a link, and returns the path of the download in a folder of its own.</summary>
    protected async Task<string> Save(string link)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Page.GetByRole(AriaRole.Link, new() { Name = link }).ClickAsync());
        string path = Files["saved/" + download.SuggestedFilename];
        await download.SaveAsAsync(path);
        return path;
    }

    /// <summary>Runs the command that the page shows, by a shell, in the test's folder.</summary>
    protected async Task RunShownCommand(string task) => ExternalProgram.Output(
        "bash", ["-c", $"cd \"$1\" && PATH=\"$2:$PATH\" && {await Outcome(task).Locator(".command code").TextContentAsync()}", "bash", Files.Folder,
            AppContext.BaseDirectory]);

    /// <summary>Waits until a layer of the map has painted something.</summary>
    protected Task Painted(string layer) => Until(() => Page.Locator($".{layer}-layer canvas").EvaluateAsync<bool>(
        "canvas => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(value => value > 0)"));

    protected static async Task Until(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(SharedBrowser.Patience);
        while (!await holds())
        {
            await Task.Delay(50, patience.Token);
        }
    }
}
