using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Receipts;
using Fineltra.Rectifying;
using Fineltra.Workbench.Maps;

namespace Fineltra.Workbench.Tasks;

/// <summary>Reads the data for the map. It judges nothing: that is the run's business.</summary>
internal static class PreviewTask
{
    public static void Run(RectifyCall call, Reply reply)
    {
        RunOptions options = call.Options;
        string input = reply.Workspace.InputOf(call.Data);
        var chain = new Chain(options.ChainOf(reply.Workspace.FileOf(call.Mesh)));
        var map = new DataMap(chain);
        var request = new ReadRequest(input, chain.FormatOptions with { Columns = options.Columns }) { Leave = options.Leave };
        ReadResult result = Rectifier.Standard.Read(request, map.Take, done => reply.Progress = done, reply.Cancellation);
        reply.Diagnostics.AddRange(result.Diagnostics);
        reply.AddMap(map);
        reply.Add(json =>
        {
            json.WriteNumber("coordinates", map.Coordinates);
            json.WriteBoolean("isThinned", map.IsThinned);
            json.WriteStrings("formats", result.DataSets.Select(format => format.Name).Distinct());
            json.WriteNumber("dataSets", result.DataSets.Count);
            if (!map.Extent.IsEmpty)
            {
                json.WriteExtent("extent", map.Extent);
                json.WriteExtent("bulk", map.Bulk());
            }
        });
    }
}
