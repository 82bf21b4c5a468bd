using Fineltra.Documents;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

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
        var request = new VerifyRequest(options.ChainOf(mesh), before, after)
        {
            Columns = options.Columns,
            ModelRenames = options.ModelRenames(),
            Leave = options.Leave,
            Progress = done => reply.Progress = done,
        };
        VerifyResult result = documents is null
            ? VerifyJob.Run(request, reply.Cancellation)
            : RunDocuments.Show(ReportedRun.Verify(request, null, documents, reply.Cancellation), reply);
        reply.Diagnostics.AddRange(result.Diagnostics);
        reply.Add(json =>
        {
            json.WriteNumber("coordinates", result.Counts.Coordinates);
            json.WriteNumber("wrongCoordinates", result.Counts.WrongCoordinates);
            json.WriteNumber("otherDifferences", result.Counts.OtherDifferences);
        });
    }
}
