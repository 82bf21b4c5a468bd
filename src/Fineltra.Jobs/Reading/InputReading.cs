using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Reading;

/// <summary>Reads each data set of an input, and judges nothing. In a delivery it goes on past what cannot be read.</summary>
internal sealed class InputReading(ReadRequest request, DataTaker take, Action<double>? progress, CancellationToken cancellation)
{
    private readonly LeavePatterns _leave = new(request.Leave);
    private readonly List<FormatTraits> _dataSets = [];
    private readonly List<Diagnostic> _diagnostics = [];

    /// <exception cref="FineltraException">The input as a whole cannot be read.</exception>
    public ReadResult Read(FormatRegistry formats)
    {
        using var source = Source.Open(request.Input, cancellation);
        using var input = new InputTree(source, formats, _leave, cancellation) { Columns = new(request.Options.Columns) };
        foreach (DeliveryEntry entry in input.Entries())
        {
            try
            {
                Read(input, entry);
            }
            catch (FineltraException refusal) when (input.IsInDelivery(entry))
            {
                _diagnostics.AddRange(input.StoppedBy(entry, refusal).Diagnostics);
            }
        }

        return new(_dataSets, _diagnostics);
    }

    private void Read(InputTree input, DeliveryEntry entry)
    {
        switch (entry.Kind)
        {
            case EntryKind.Delivery:
                input.Enter(entry);
                break;
            case EntryKind.DataSet:
                ReadDataSet(entry.Format!.Open(entry.File, input.OptionsFor(entry, request.Options)), entry);
                _dataSets.Add(entry.Format.Traits);
                break;
            case EntryKind.Unknown:
                _diagnostics.Add(input.Refuse(entry));
                break;
        }
    }

    private void ReadDataSet(DataSet data, DeliveryEntry entry)
    {
        int tries = 0;
        _diagnostics.AddRange(StartOverException.RepeatUntilDone(() =>
        {
            var meter = new ProgressMeter(progress) { Work = Source.BytesOf(entry.Files) };
            using var reader = new DataReader(data, entry.File, new() { Leave = _leave, Cancellation = cancellation, Advance = meter.Advance });
            take(reader, startsOver: tries++ > 0);
            return reader.Walk.Log.Refusals;
        }));
    }
}
