using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs;

/// <summary>What <c>transform</c> and <c>verify</c> are both told. It is plain data: the stages of a run follow from it.</summary>
/// <param name="Chain">The meshes, and how they are applied.</param>
/// <param name="Store">Where the original and the result are.</param>
internal abstract record RunRequest(ChainRequest Chain, Store Store)
{
    /// <summary>Null to tell it from the file.</summary>
    public Format? Format { get; init; }

    public IReadOnlyList<string> Columns { get; init; } = [];

    public IReadOnlyList<ModelRename> ModelRenames { get; init; } = [];

    public IReadOnlyList<string> Leave { get; init; } = [];

    /// <summary>Null if neither a report nor a protocol is wanted. The run then looks for no findings.</summary>
    public ReportRequest? Documents { get; init; }

    /// <summary>For all that the run writes: result, receipt and documents.</summary>
    public Disk Disk { get; init; } = Disk.Flushing;
}
