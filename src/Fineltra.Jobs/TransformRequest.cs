using Fineltra.Formats.Seam;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs;

/// <summary>What <c>fineltra transform</c> is asked to do.</summary>
internal sealed record TransformRequest(ChainRequest Chain, string Input, string Output)
{
    /// <summary>As input or output, this names the standard stream.</summary>
    public const string StandardStream = "-";

    public Format? Format { get; init; }

    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<ModelRename> ModelRenames { get; init; } = [];

    public IReadOnlyList<string> Leave { get; init; } = [];

    public bool Overwrite { get; init; }

    public bool Again { get; init; }

    public bool DryRun { get; init; }

    public bool NoReceipt { get; init; }

    /// <summary>Whether the result is to hold the hashes of the files even if no receipt is written.</summary>
    public bool WantsDigests { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public Stream StandardInput { get; init; } = Stream.Null;

    public Stream StandardOutput { get; init; } = Stream.Null;

    /// <summary>Is shown every object with its moved coordinates. That takes a second walk.</summary>
    public IFeatureObserver? Observer { get; init; }

    /// <summary>Is called once the guards have passed. If it throws, nothing takes effect.</summary>
    public Action<TransformResult>? BeforeCommit { get; init; }

    /// <summary>Is called before each rename that puts the result in place. If it throws, that rename has failed.</summary>
    public Action? BeforeRename { get; init; }

    /// <summary>Is called as soon as files are in place, ahead of the tidying up.</summary>
    public Action? AfterCommit { get; init; }

    /// <summary>Is told the fraction of the input that has been read, from any thread.</summary>
    public Action<double>? Progress { get; init; }
}
