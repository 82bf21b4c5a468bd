using System.Runtime.CompilerServices;
using Fineltra.Cadastre.Findings;
using Fineltra.Documents;
using Fineltra.Jobs;

namespace Fineltra.Rectifying;

/// <summary>
/// Which stages a request leads to. Each is made in a method of its own that is never inlined, so that a run without it does not spend its
/// start on loading the stage's assembly.
/// </summary>
internal static class StageRegistry
{
    /// <summary>A stage comes after those whose plan or outcome it needs.</summary>
    public static IReadOnlyList<StageOpener> Standard { get; } =
    [
        run => run.Request.Documents is null ? [] : Findings(run),
        run => run.Request.Documents is { } wanted ? ReportAndProtocol(run, wanted) : [],
    ];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Stage[] Findings(Run run) => [new FindingsStage(new(run.Cancellation))];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IEnumerable<Stage> ReportAndProtocol(Run run, ReportRequest wanted) => DocumentStage.Open(run, wanted);
}
