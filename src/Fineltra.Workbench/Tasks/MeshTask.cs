using Fineltra.Documents;
using Fineltra.Files;
using Fineltra.Jobs;
using Fineltra.Meshing.Review;
using Fineltra.Workbench.Hosting;
using Fineltra.Workbench.Maps;

namespace Fineltra.Workbench.Tasks;

internal sealed record MeshCall(string Mesh, bool Strict, RunOptions Options);

/// <summary><c>fineltra mesh check</c>, and the mesh's map.</summary>
internal static class MeshTask
{
    public static void Run(MeshCall call, Reply reply)
    {
        var mesh = new InputFile(reply.Workspace.FileOf(call.Mesh));
        RunOptions options = call.Options;

        // Only the canton's check is worth a report.
        ReportRequest? documents = call.Strict ? RunDocuments.Wanted(options with { Report = true, Protocol = false }, reply.NewFolder(), mesh.Path) : null;
        reply.AddCommand(new CommandText("mesh check").File(mesh.Path).Switch("--strict", call.Strict).Value("--year", options.Year).With(documents));
        var check = new ReportedMeshCheck(mesh, options.Year, call.Strict) { Disk = Workspace.Disk };
        MeshReview review = check.Run(documents ?? new(null, null, options.Language, Overwrite: false), reply.Cancellation);
        reply.Offer("report", documents?.Report);
        reply.Diagnostics.AddRange(review.Findings);
        Show(review, options.Inverse, reply);
    }

    public static void Show(MeshReview review, bool inverse, Reply reply)
    {
        if (review.Check.State.Triangles.Count > 0)
        {
            var map = new MeshMap(review.Check, inverse);
            reply.AddMap(map);
            reply.Add(map.Describe);
        }
    }
}
