using Fineltra.Formats.Seam;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs.Verifying;

/// <summary>What <c>fineltra verify</c> is asked: was <paramref name="After"/> made from <paramref name="Before"/> with these options?</summary>
internal sealed record VerifyRequest(ChainRequest Chain, string Before, string After)
{
    public Format? Format { get; init; }

    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<ModelRename> ModelRenames { get; init; } = [];

    public IReadOnlyList<string> Leave { get; init; } = [];

    /// <summary>Is shown every object of the original, with the coordinates that a right result has. That takes a second walk.</summary>
    public IFeatureObserver? Observer { get; init; }

    /// <summary>Whether the result is to hold the hashes of the files.</summary>
    public bool WantsDigests { get; init; }

    /// <summary>Is told the fraction of the original that has been read, from any thread.</summary>
    public Action<double>? Progress { get; init; }
}
