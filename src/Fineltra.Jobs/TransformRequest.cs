using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs;

/// <summary>What <c>fineltra transform</c> is asked to do.</summary>
internal sealed record TransformRequest(ChainRequest Chain, Store Store) : RunRequest(Chain, Store)
{
    public bool Overwrite { get; init; }

    public bool Again { get; init; }

    public bool DryRun { get; init; }

    public bool NoReceipt { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}
