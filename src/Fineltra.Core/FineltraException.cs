namespace Fineltra;

/// <summary>A refusal: the mesh or the data cannot be used as they are.</summary>
public sealed class FineltraException : Exception
{
    private const int DiagnosticsInMessage = 20;

    internal FineltraException(params IReadOnlyList<Diagnostic> diagnostics) => Diagnostics = diagnostics;

    /// <summary>Every reason for the refusal; at least one.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <inheritdoc/>
    public override string Message => string.Join(Environment.NewLine, Diagnostics.Take(DiagnosticsInMessage));
}
