using System.Runtime.InteropServices;
using Fineltra.Cli;
using Fineltra.Cli.Output;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
return (int)CommandLine.Run(args, Terminal.OfProcess(), interrupt.Token);

// The first signal lets the run clear up after itself. A second one ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}
