using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;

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

    /// <summary>Null if none was written.</summary>
    public string? ReceiptPath { get; init; }
}

/// <summary>One file of a run. A digest is null where nothing needed it.</summary>
internal sealed record FileResult(string Format, FileDigest? Input, FileDigest? Output, IReadOnlyList<MovedColumns> Columns);
