using Fineltra.Formats.Seam;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>What a run did. The summary and the receipt are both made from it.</summary>
internal sealed record TransformResult(
    TransformRequest Request,
    Chain Chain,
    IReadOnlyList<StepTally> Steps,
    IReadOnlyList<FileResult> Files,
    IReadOnlyList<Diagnostic> Diagnostics)
{
    public DateTimeOffset Time { get; } = DateTimeOffset.UtcNow;

    /// <summary>What each mesh did to each data set, or to each table of a schema.</summary>
    public required List<DataSetTally> DataSets { get; init; }

    /// <summary>The files and layers that <c>--leave</c> has kept as they are.</summary>
    public IReadOnlyList<Place> Left { get; init; } = [];

    /// <summary>Null for a run over files.</summary>
    public DatabaseResult? Database { get; init; }

    /// <summary>The files of a delivery that belong to no data set, and hold no coordinates.</summary>
    public int FilesCopied { get; init; }

    /// <summary>Null if none was written. For a database, the name of the log table.</summary>
    public string? ReceiptPath { get; init; }
}

/// <summary>One file of a run, by its path from the input on. Digests are null unless a receipt or the request wants them, and for a folder.</summary>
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
