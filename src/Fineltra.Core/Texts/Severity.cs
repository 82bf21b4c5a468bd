namespace Fineltra.Texts;

internal enum Severity
{
    Note,
    Warning,
    Error,
}
