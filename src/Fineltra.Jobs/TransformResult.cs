using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs;

/// <summary>What a run did. The summary and the receipt are both made from it.</summary>
internal sealed class TransformResult : RunResult
{
    public required TransformRequest Request { get; init; }

    /// <summary>What each mesh did to all data together.</summary>
    public required IReadOnlyList<StepTally> Steps { get; init; }

    /// <summary>What each mesh did to each data set, or to each table of a schema.</summary>
    public required List<DataSetTally> DataSets { get; init; }

    public required StoreOutcome Stored { get; init; }
}
