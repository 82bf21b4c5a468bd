using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Receipts;
using Fineltra.Workbench.Maps;

namespace Fineltra.Workbench.Tasks;

/// <summary>Reads the data for the map. It judges nothing: that is the run's business.</summary>
internal sealed class PreviewTask(Chain chain, RunOptions options, Reply reply)
{
    private readonly DataMap _map = new(chain);
    private readonly List<string> _formats = [];
    private readonly DeliveryColumns _columns = new(options.Columns);
    private readonly LeavePatterns _leave = new(options.Leave);

    public static void Run(RectifyCall call, Reply reply)
    {
        using var source = Source.Open(reply.Workspace.InputOf(call.Data), reply.Cancellation);
        new PreviewTask(new(call.Options.ChainOf(reply.Workspace.FileOf(call.Mesh))), call.Options, reply).Read(source);
    }

    private void Read(Source source)
    {
        if (source.Recognise(null) is { } format)
        {
            ReadDataSet(format, source.File, chain.FormatOptions with { Columns = options.Columns });
        }
        else
        {
            using var walk = new DeliveryWalk(source, _leave, reply.Cancellation);
            ReadDelivery(walk, source, source.File);
        }

        reply.AddMap(_map);
        reply.Add(json =>
        {
            json.WriteNumber("coordinates", _map.Coordinates);
            json.WriteBoolean("isThinned", _map.IsThinned);
            json.WriteStrings("formats", _formats.Distinct());
            json.WriteNumber("dataSets", _formats.Count);
            if (!_map.Extent.IsEmpty)
            {
                json.WriteExtent("extent", _map.Extent);
                json.WriteExtent("bulk", _map.Bulk());
            }
        });
    }

    private void ReadDelivery(DeliveryWalk walk, Source source, InputFile delivery)
    {
        using DeliveryWalk.Level level = walk.Enter(delivery);
        foreach (DeliveryEntry entry in level.Entries)
        {
            try
            {
                if (entry.Kind == EntryKind.Zip)
                {
                    ReadDelivery(walk, source, entry.File);
                }
                else if (entry is { Kind: EntryKind.DataSet, Format: { } format })
                {
                    ReadDataSet(format, entry.File, chain.FormatOptions with { InDelivery = true, Columns = _columns.For(entry.File, format) });
                }
                else if (entry.Kind == EntryKind.Unknown)
                {
                    reply.Diagnostics.Add(DeliveryContents.Refuse(source, entry.File));
                }
            }
            catch (FineltraException refusal)
            {
                reply.Diagnostics.AddRange([.. refusal.Diagnostics, DeliveryContents.StoppedBy(source, entry.File)]);
            }
        }
    }

    private void ReadDataSet(Format format, InputFile file, FormatOptions formatOptions)
    {
        DataSet data = format.Open(file, formatOptions);
        DataMap.RewindPoint start = _map.Here;
        double bytes = Math.Max(1, Source.BytesOf(format.FilesOf(file)));
        reply.Diagnostics.AddRange(StartOverException.RepeatUntilDone(() =>
        {
            _map.Rewind(start);
            double done = 0;
            using var reader = new DataReader(data, file, new()
            {
                Leave = _leave,
                Cancellation = reply.Cancellation,
                Advance = read => reply.Progress = Math.Min(1, (done += read) / bytes),
            });
            while (reader.Next() is { } stretch)
            {
                _map.Add(stretch);
                reader.Recycle(stretch);
            }

            return reader.Walk.Log.Refusals;
        }));
        _map.EndDataSet();
        _formats.Add(format.Name);
    }
}
