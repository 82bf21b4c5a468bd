using System.Runtime.CompilerServices;
using Fineltra.Jobs.Files;
using Spectre.Console;

namespace Fineltra.Cli.Output;

/// <summary>A bar for work that takes a while. Work that ends sooner shows none, and never loads the library for it.</summary>
internal static class ProgressBar
{
    private const int DelayMilliseconds = 400;
    private const int FrameMilliseconds = 100;

    public static T Show<T>(Func<Action<double>, T> work, TextWriter terminal, string label)
    {
        var fraction = new StrongBox<double>();
        using var done = new ManualResetEventSlim();
        var painter = new Thread(() =>
        {
            try
            {
                if (!done.Wait(DelayMilliseconds))
                {
                    Paint(terminal, label, fraction, done);
                }
            }
            catch (Exception error) when (FileErrors.Is(error))
            {
                // The terminal has gone. An exception on this thread would end the process before the run has cleared up.
            }
        });
        painter.Start();
        try
        {
            return work(value => fraction.Value = value);
        }
        finally
        {
            done.Set();
            painter.Join();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Paint(TextWriter terminal, string label, StrongBox<double> fraction, ManualResetEventSlim done)
    {
        var console = AnsiConsole.Create(new()
        {
            Out = new ErrorOutput(terminal),
            Interactive = InteractionSupport.Yes,
            Enrichment = new() { UseDefaultEnrichers = false },

            // On Windows, detecting it also switches it on.
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
        });
        console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask(label, maxValue: 1);
                do
                {
                    task.Value = fraction.Value;
                }
                while (!done.Wait(FrameMilliseconds));
            });

        // What clears the bar must reach the terminal before the summary does, which comes by another stream.
        terminal.Flush();
    }

    /// <summary>Standard error, which the caller knows to be a terminal even while standard output is redirected.</summary>
    private sealed class ErrorOutput(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => 72;

        public int Height => 24;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
