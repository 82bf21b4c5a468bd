using System.Diagnostics;
using System.Globalization;
using Fineltra.Tests.Support;
using Microsoft.Playwright;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>The page in a Chromium that is running already, with no graphics card.</summary>
internal static class WorkbenchSuite
{
    private const string RecordFrames = """
        () => {
            window.frames_ = [];
            const next = last => now => { frames_.push(now - last); requestAnimationFrame(next(now)); };
            requestAnimationFrame(now => requestAnimationFrame(next(now)));
        }
        """;

    public static void Run(Bench bench)
    {
        using var chromium = new Chromium();
        MadeCadastre.WriteItf(bench["cadastre.itf"], 1_000_000);
        MadeTexts.WriteList(bench["large.csv"], 34_000_000);
        Measure.Run(["sync"]);
        Visit(bench, chromium, (page, _, start) => Pan(bench, page, start)).GetAwaiter().GetResult();
        Visit(bench, chromium, (page, server, _) => Upload(bench, page, server)).GetAwaiter().GetResult();
    }

    private static async Task Visit(Bench bench, Chromium chromium, Func<IPage, Process, double, Task> work)
    {
        IPage page = await chromium.Browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        page.SetDefaultTimeout(300_000);
        long start = Stopwatch.GetTimestamp();
        using Process server = Process.Start(new ProcessStartInfo(bench.Program, ["ui", "--no-browser", "--lang", "en"]) { RedirectStandardOutput = true })!;
        try
        {
            await page.GotoAsync((await server.StandardOutput.ReadLineAsync())!);
            await page.Locator("[data-drop=mesh] .drop").WaitForAsync();
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            await Chromium.Drop(page.Locator("[data-drop=mesh] .drop"), bench.MeshDat);
            await page.GetByText("triangles ·").WaitForAsync();
            await work(page, server, seconds);
        }
        finally
        {
            await page.CloseAsync();
            Measure.Run(["bash", "-c", $"kill {server.Id}"]);
            await server.WaitForExitAsync();
        }
    }

    private static async Task Pan(Bench bench, IPage page, double start)
    {
        bench.Table.Add("`fineltra ui`, until the page is usable", $"{start:F2} s", target: Target("2 s", start < 2));
        await Chromium.Drop(page.Locator("[data-drop=data] .drop"), bench["cadastre.itf"]);
        await page.GetByText("INTERLIS 1 ·").WaitForAsync();
        await Task.Delay(3000);
        List<Task<byte[]>> views = [];
        page.Response += (_, response) => views.AddRange(response.Url.Contains("/maps/") ? [response.BodyAsync()] : []);
        await page.EvaluateAsync(RecordFrames);

        // Drags at the whole cadastre, and then ever nearer.
        for (int drag = 0; drag < 10; drag++)
        {
            await page.Mouse.MoveAsync(800, 400);
            await page.Mouse.DownAsync();
            await page.Mouse.MoveAsync(800 + (drag % 2 == 0 ? 250 : -250), 430, new() { Steps = 40 });
            await page.Mouse.UpAsync();
            await Task.Delay(500);
            await (drag % 2 == 1 ? page.GetByLabel("Zoom in").ClickAsync() : Task.CompletedTask);
        }

        double[] frames = [.. (await page.EvaluateAsync<double[]>("frames_")).Order()];
        await Task.WhenAll(views).ContinueWith(_ => { }, TaskScheduler.Default);
        bench.Table.Add(
            "panning and zooming 1 million vertices",
            $"a frame: median {frames[frames.Length / 2]:F0} ms, 95 % within {frames[frames.Length * 95 / 100]:F0} ms, longest {frames[^1]:F0} ms",
            $"largest view {views.Where(view => view.IsCompletedSuccessfully).Max(view => view.Result.Length) / 1e6:F1} MB");
    }

    private static async Task Upload(Bench bench, IPage page, Process server)
    {
        long start = Stopwatch.GetTimestamp();
        await Chromium.Drop(page.Locator("[data-drop=data] .drop"), bench["large.csv"]);
        await page.GetByText("Point list ·").WaitForAsync();
        await page.Locator("[name=rectify]").ClickAsync();
        await page.GetByText("The data are rectified").WaitForAsync();
        string peak = File.ReadLines($"/proc/{server.Id}/status").Single(line => line.StartsWith("VmHWM", StringComparison.Ordinal));
        var measure = new Measure(Stopwatch.GetElapsedTime(start).TotalSeconds, double.Parse(peak[6..^2], CultureInfo.InvariantCulture) * 1024 / 1e6);
        bench.Table.Add(
            $"a list of {new FileInfo(bench["large.csv"]).Length / 1e9:F2} GB: dropped, drawn and rectified", $"{measure.Seconds:F1} s", target: "300 MB",
            memory: Memory(measure, 300));
    }
}
