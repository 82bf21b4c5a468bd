using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Verifying;
using Fineltra.Rectifying;
using Fineltra.Texts;
using Fineltra.Workbench.Hosting;

namespace Fineltra.Workbench.Tasks;

internal sealed record VerifyCall(string Mesh, string Before, string After, RunOptions Options);

/// <summary><c>fineltra verify</c>.</summary>
internal static class VerifyTask
{
    private static readonly Catalog Messages = new(typeof(VerifyTask));

    public static void Run(VerifyCall call, Reply reply)
    {
        RunOptions options = call.Options;
        string mesh = reply.Workspace.FileOf(call.Mesh), before = reply.Workspace.InputOf(call.Before), after = reply.Workspace.InputOf(call.After);
        string subject = Messages.Phrase("name.check", Path.GetFileNameWithoutExtension(after)).In(options.Language) + ".";
        ReportRequest? documents = RunDocuments.Wanted(options, reply.NewFolder(), subject);
        reply.AddCommand(options.Command("verify", mesh).Files(before, null, after).With(documents));
        var request = new VerifyRequest(options.ChainOf(mesh), new FileStore(before, after))
        {
            Columns = options.Columns,
            ModelRenames = options.ModelRenames(),
            Leave = options.Leave,
            Documents = documents,
            Disk = Workspace.Disk,
        };
        VerifyResult result = Rectifier.Standard.Verify(request, done => reply.Progress = done, reply.Cancellation);
        RunDocuments.Show(result, documents, reply);
        reply.Diagnostics.AddRange(result.Diagnostics);
        reply.Add(json =>
        {
            json.WriteNumber("coordinates", result.Counts.Coordinates);
            json.WriteNumber("wrongCoordinates", result.Counts.WrongCoordinates);
            json.WriteNumber("otherDifferences", result.Counts.OtherDifferences);
        });
    }
}
