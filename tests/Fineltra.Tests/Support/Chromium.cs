using Microsoft.Playwright;

namespace Fineltra.Tests.Support;

/// <summary>The Chromium on the path, driven by Playwright. It can resolve no name, so that no page reaches the network.</summary>
internal sealed class Chromium : IDisposable
{
    private static readonly string[] FeaturesOff =
    [
        // The pop-ups of the address bar are pages that each new window loads, at over a second of processor time.
        "WebUIOmniboxPopup", "WebUIOmniboxAimPopup",

        // Playwright's own list, which ours replaces.
        "AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose",
        "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints",
        "PaintHolding", "PreconnectToSearch", "TcpPortRandomizationWin", "ThirdPartyStoragePartitioning",
    ];

    private readonly IPlaywright _playwright = Playwright.CreateAsync().GetAwaiter().GetResult();

    public Chromium() => Browser = _playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, "chromium")).First(File.Exists),
        Args =
        [
            "--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            $"--disable-features={string.Join(',', FeaturesOff)}",
        ],
    }).GetAwaiter().GetResult();

    public IBrowser Browser { get; }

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
        Browser.CloseAsync().GetAwaiter().GetResult();
        _playwright.Dispose();
    }
}
