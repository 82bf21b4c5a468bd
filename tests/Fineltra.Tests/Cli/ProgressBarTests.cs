using System.Text;
using Fineltra.Cli.Output;

namespace Fineltra.Tests.Cli;

public sealed class ProgressBarTests
{
    [Fact]
    public void The_bar_shows_the_progress_and_is_gone_from_the_terminal_when_the_work_returns()
    {
        using var screen = new MemoryStream();
        using var terminal = new StreamWriter(screen);

        bool shown = ProgressBar.Show(
            progress =>
            {
                progress(0.5);
                return SpinWait.SpinUntil(() => Encoding.UTF8.GetString(screen.GetBuffer()).Contains("50%"), TimeSpan.FromSeconds(20));
            },
            terminal,
            "Working");

        long length = screen.Length;
        terminal.Flush();
        Assert.True(shown);
        Assert.Equal(length, screen.Length);
    }

    [Fact]
    public void A_terminal_that_has_gone_does_not_end_the_work()
    {
        using var terminal = new GoneTerminal();
        Assert.True(ProgressBar.Show(_ => SpinWait.SpinUntil(() => terminal.WasWrittenTo, TimeSpan.FromSeconds(20)), terminal, "Working"));
    }

    private sealed class GoneTerminal : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public bool WasWrittenTo { get; private set; }

        public override void Write(char value)
        {
            WasWrittenTo = true;
            throw new IOException("Input/output error");
        }
    }
}
