using Fineltra.Jobs;
using Fineltra.Jobs.Files;

namespace Fineltra.Documents;

/// <summary>Where a document may be put, and how.</summary>
/// <param name="Inputs">The files and folders that the command reads.</param>
/// <param name="Outputs">Those that it writes beside its documents.</param>
/// <param name="Overwrite">Whether a document may replace a file.</param>
/// <param name="Disk">Puts it in its place.</param>
internal sealed record DocumentRules(string[] Inputs, IReadOnlyList<string> Outputs, bool Overwrite, Disk Disk)
{
    /// <summary><c>transform</c> writes the result, and <c>verify</c> reads it.</summary>
    public static DocumentRules Of(RunRequest request, ReportRequest wanted)
    {
        Store store = request.Store;
        return request is TransformRequest
            ? new([.. store.OriginalPaths, .. request.Chain.Meshes], store.ResultPaths, wanted.Overwrite, request.Disk)
            : new([.. store.OriginalPaths, .. store.ResultPaths, .. request.Chain.Meshes], [], wanted.Overwrite, request.Disk);
    }
}
