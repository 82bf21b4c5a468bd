using Microsoft.Playwright;

namespace Fineltra.Tests.Support;

/// <summary>The one browser of a test run. It is driven by one test at a time, so its tests are in the collection <see cref="Chromium"/>.</summary>
internal static class SharedBrowser
{
    /// <summary>In milliseconds. Only a test that fails waits so long.</summary>
    public const int Patience = 120_000;

    private static readonly OncePerRun<Chromium> ForAll = new("Chromium", () => Judges.StopAtEnd(new Chromium()));

    public static IBrowser Browser => ForAll.Value.Browser;

    /// <summary>Opens a file in a page of its own, for as long as it is looked at.</summary>
    public static async Task<T> Show<T>(string path, Func<IPage, Task<T>> look)
    {
        await using IBrowserContext context = await Browser.NewContextAsync();
        context.SetDefaultTimeout(Patience);
        IPage page = await context.NewPageAsync();
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        return await look(page);
    }
}
