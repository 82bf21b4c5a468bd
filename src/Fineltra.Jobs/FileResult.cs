using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;

namespace Fineltra.Jobs;

/// <summary>One file of a run, by its path from the input on. Digests are null unless a receipt or a stage needs them, and for a folder.</summary>
internal sealed record FileResult(string Name, Treatment Treatment, FileDigest? Input = null, FileDigest? Output = null)
{
    /// <summary>Of a data set's main file or folder; null for any other.</summary>
    public FormatTraits? Format { get; init; }

    /// <summary>Those of the whole data set, given at its main file.</summary>
    public long Coordinates { get; init; }

    public IReadOnlyList<MovedColumns> Columns { get; init; } = [];

    /// <summary>What receipts show to have been applied to the input, from the oldest step on.</summary>
    public IReadOnlyList<AppliedStep> Earlier { get; init; } = [];

    /// <summary>Null for all but the main file of a raster.</summary>
    public MovedRaster? Raster { get; init; }
}

internal enum Treatment
{
    /// <summary>Its coordinates were moved. Only such a file is evidence of an earlier run.</summary>
    Moved,

    /// <summary>It derives from others, such as an index or a zip, and was written anew.</summary>
    Updated,

    /// <summary>It holds no coordinates.</summary>
    Copied,

    /// <summary>It was copied because <c>--leave</c> names it.</summary>
    Left,

    /// <summary>It is not in the result: a stale index, a lock, a log that was merged.</summary>
    Dropped,
}
