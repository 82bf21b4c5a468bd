using Fineltra.Jobs;
using Fineltra.Jobs.Receipts;

namespace Fineltra.Workbench.Tasks;

internal sealed record PointCall(string Mesh, double East, double North, RunOptions Options);

/// <summary><c>fineltra point</c>.</summary>
internal static class PointTask
{
    public static void Run(PointCall call, Reply reply)
    {
        PointResult result = PointJob.Run(call.Options.ChainOf(reply.Workspace.FileOf(call.Mesh)), new(call.East, call.North));
        PointStep step = result.Steps[0];
        reply.Diagnostics.AddRange(result.Diagnostics);
        reply.Add(json =>
        {
            json.WriteNumbers("target", [result.Target.East, result.Target.North]);
            json.WriteNumber("shift", step.Shift.Length);
            json.WriteString("triangle", step.Triangle);
            json.WriteStrings("corners", step.Corners.Select(corner => corner.Name));
        });
    }
}
