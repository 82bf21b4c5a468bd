using System.Diagnostics;
using System.Globalization;

namespace Fineltra.Benchmarks;

/// <summary>The wall time of a process, and its peak resident memory.</summary>
internal sealed record Measure(double Seconds, double Megabytes)
{
    /// <summary>Before the first try.</summary>
    public static Measure None { get; } = new(double.PositiveInfinity, 0);

    public Measure With(Measure another) => new(Math.Min(Seconds, another.Seconds), Math.Max(Megabytes, another.Megabytes));

    /// <summary>The least time and the most memory of some tries.</summary>
    public static Measure Process(string[] command, int tries = 1, Action? prepare = null)
    {
        Measure best = None;
        for (int i = 0; i < tries; i++)
        {
            prepare?.Invoke();

            // So that no run pays for writing out the files of the one before.
            Run(["sync"]);

            // The shell's clock, so that starting a process from this large one is not counted.
            string[] lines = Run(["bash", "-c", "LC_ALL=C; TIMEFORMAT=%3R; time \"$@\"", "bash", "/usr/bin/time", "--format", "\n%M", .. command])
                .TrimEnd().Split('\n');
            double kibibytes = double.Parse(lines[^2], CultureInfo.InvariantCulture), seconds = double.Parse(lines[^1], CultureInfo.InvariantCulture);
            best = best.With(new(seconds, kibibytes * 1024 / 1e6));
        }

        return best;
    }

    /// <summary>The least time of some calls, each after its own preparation.</summary>
    public static double Call(int tries, Action prepare, Action work) => Enumerable.Range(0, tries).Min(_ =>
    {
        prepare();
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    /// <summary>Runs a program that must succeed, and returns its standard error.</summary>
    public static string Run(string[] command)
    {
        using Process process = System.Diagnostics.Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? errors : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors}{output.Result}");
    }
}
