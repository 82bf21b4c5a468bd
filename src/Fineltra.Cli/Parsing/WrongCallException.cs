namespace Fineltra.Cli.Parsing;

/// <summary>The command line itself is wrong, whatever the files hold.</summary>
internal sealed class WrongCallException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic => diagnostic;
}
