namespace Fineltra.Cli;

internal enum ExitCode
{
    Done = 0,
    Refused = 1,
    WrongCall = 2,
    Interrupted = 130,
}
