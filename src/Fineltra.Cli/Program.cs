using System.Runtime.InteropServices;
using Fineltra.Cli;
using Fineltra.Cli.Output;

using var interrupt = new CancellationTokenSource();
Thread main = Thread.CurrentThread;
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);

// SIGXFSZ, for a file over the user's limit. Left alone it kills the process; so the write just fails.
using PosixSignalRegistration? onLimit = OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create((PosixSignal)25, signal => signal.Cancel = true);
return (int)CommandLine.Run(args.Length == 0 && Terminal.WasDoubleClicked ? ["ui"] : args, Terminal.OfProcess(), interrupt.Token);

// The first signal lets the run clear up after itself. A second one ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();

    // When its console window is closed, Windows ends the process as soon as this returns.
    if (OperatingSystem.IsWindows() && signal.Signal == PosixSignal.SIGHUP)
    {
        main.Join(TimeSpan.FromSeconds(4));
    }
}

/// <summary>Declared, since ASP.NET Core would otherwise make it public.</summary>
internal static partial class Program;
