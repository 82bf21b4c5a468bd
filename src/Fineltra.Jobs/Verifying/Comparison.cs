using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>A store's side of one <c>verify</c>: it pairs each original with its result. It changes neither.</summary>
internal abstract class Comparison
{
    public abstract DataNames Names { get; }

    /// <summary>What a message about the whole original names.</summary>
    public abstract Place Input { get; }

    /// <summary>Hands each pair of data sets to the verification, and reports to it what has no partner.</summary>
    /// <returns>The files that were compared.</returns>
    public abstract IReadOnlyList<FileResult> Compare(Verification verification);

    /// <summary>Is called once all has been read. It throws if the data have changed meanwhile, or else returns the store's own warnings.</summary>
    public abstract IReadOnlyList<Diagnostic> Finish();
}
