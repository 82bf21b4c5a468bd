using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>What the results of <c>transform</c> and <c>verify</c> have in common.</summary>
internal abstract class RunResult
{
    public DateTimeOffset Time { get; } = DateTimeOffset.UtcNow;

    public required Chain Chain { get; init; }

    public required DataNames Names { get; init; }

    /// <summary>Each file, with the original's digest as input and the result's as output. A schema counts as one.</summary>
    public required IReadOnlyList<FileResult> Files { get; init; }

    /// <summary>The files and layers that <c>--leave</c> has kept as they are.</summary>
    public required IReadOnlyList<Place> Left { get; init; }

    /// <summary>Those of the run itself, which the receipt and the report give.</summary>
    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    /// <summary>What the stages have found, in their order. While a stage prepares, it sees those of the stages before it.</summary>
    public List<StageOutcome> Outcomes { get; } = [];

    /// <summary>Those of the run, and then those of its stages.</summary>
    public IReadOnlyList<Diagnostic> AllDiagnostics => [.. Diagnostics, .. Outcomes.SelectMany(outcome => outcome.Diagnostics)];

    /// <exception cref="InvalidOperationException">The run had no stage with such an outcome.</exception>
    public T Outcome<T>()
        where T : StageOutcome => Outcomes.OfType<T>().First();
}

/// <summary>What a summary or a document calls the data of a run. None of it holds a password.</summary>
/// <param name="Original">As the user gave it.</param>
/// <param name="Result">As the user gave it.</param>
internal sealed record DataNames(string Original, string Result)
{
    /// <summary>For a title.</summary>
    public string ShortOriginal { get; init; } = Original;

    public string ShortResult { get; init; } = Result;

    /// <summary>Those of the two that are paths. A document that is handed on does not give away their folders.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];
}
