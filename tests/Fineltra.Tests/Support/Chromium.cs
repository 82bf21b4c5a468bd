using Microsoft.Playwright;

namespace Fineltra.Tests.Support;

/// <summary>The Chromium on the path, driven by Playwright. It can resolve no name, so that no page reaches the network.</summary>
internal sealed class Chromium : IDisposable
{
    /// <summary>In milliseconds. Only a test that fails waits so long.</summary>
    public const int Patience = 120_000;

    private static readonly OncePerRun<Chromium> ForAll = new("Chromium", () => Judges.StopAtEnd(new Chromium()));

    private readonly IPlaywright _playwright = Playwright.CreateAsync().GetAwaiter().GetResult();
    private readonly IBrowser _browser;

    private Chromium() => _browser = _playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, "chromium")).First(File.Exists),
        Args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    }).GetAwaiter().GetResult();

    /// <summary>The one browser of a test run. Playwright drives it for one test at a time, so its tests are in the collection of this name.</summary>
    public static IBrowser Browser => ForAll.Value._browser;

    /// <summary>Opens a file in a page of its own, for as long as it is looked at.</summary>
    public static async Task<T> Show<T>(string path, Func<IPage, Task<T>> look)
    {
        await using IBrowserContext context = await Browser.NewContextAsync();
        context.SetDefaultTimeout(Patience);
        IPage page = await context.NewPageAsync();
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        return await look(page);
    }

    /// <summary>Drops files or folders on an element, as the operating system would.</summary>
    public static async Task Drop(ILocator target, params string[] paths)
    {
        await target.ScrollIntoViewIfNeededAsync();
        LocatorBoundingBoxResult box = (await target.BoundingBoxAsync())!;
        ICDPSession session = await target.Page.Context.NewCDPSessionAsync(target.Page);
        foreach (string type in (string[])["dragEnter", "dragOver", "drop"])
        {
            await session.SendAsync("Input.dispatchDragEvent", new()
            {
                ["type"] = type,
                ["x"] = box.X + 10,
                ["y"] = box.Y + 10,
                ["data"] = new { items = Array.Empty<object>(), files = paths, dragOperationsMask = 1 },
            });
        }

        await session.DetachAsync();
    }

    public void Dispose()
    {
        _browser.CloseAsync().GetAwaiter().GetResult();
        _playwright.Dispose();
    }
}
