using System.Text;
using Fineltra.Files;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Review;

namespace Fineltra.Documents;

/// <summary><c>mesh check</c> with its report, if one is wanted. A mesh with errors gets its report too.</summary>
internal sealed class ReportedMeshCheck(InputFile mesh, int? year, bool strict)
{
    public DistortionLimit? Limit { get; init; }

    public Disk Disk { get; init; } = Disk.Flushing;

    /// <summary>A further file and what writes it, if it has a path. It and the report are both written, or neither.</summary>
    public (string? Path, Action<MeshReview, string> Write) Output { get; init; }

    public MeshReview Run(ReportRequest wanted, CancellationToken cancellation)
    {
        var rules = new DocumentRules([mesh.Path], Output.Path is null ? [] : [Output.Path], wanted.Overwrite, Disk);
        using PendingFile? report = wanted.Report is null ? null : PendingFile.ForReport(wanted.Report, rules);
        byte[] bytes = MeshFile.ReadBytes(mesh);
        var review = new MeshReview(mesh, bytes, year, strict, Limit);
        report?.Write(Encoding.UTF8.GetBytes(MeshReport.Of(review, FileDigest.Of(mesh.Path, bytes), year, strict, wanted.Language)));
        cancellation.ThrowIfCancellationRequested();
        report?.Prepare(cancellation);
        if (Output.Path is { } path)
        {
            Output.Write(review, path);
        }

        report?.Place();
        return review;
    }
}
