using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Reading;

/// <summary>A data set of a run as it was before the move, for the stages to look at.</summary>
/// <param name="Data">The data.</param>
/// <param name="File">What the stages call it: its path from the input's own name on.</param>
/// <param name="Format">The traits of its format.</param>
/// <param name="Leave">The layers that are not shown, since they do not move.</param>
internal sealed record OriginalData(DataSet Data, InputFile File, FormatTraits Format, LeavePatterns Leave)
{
    /// <summary>Gets the refusal if one data set of a delivery cannot be read. It may throw another, or let the run go on.</summary>
    public Action<FineltraException>? OnRefusal { get; init; }

    /// <summary>Reads data that no walk has been through yet, until their format has no wrong guess left.</summary>
    public void Settle(CancellationToken cancellation) => Read(() => StartOverException.RepeatUntilDone(() =>
    {
        var walk = new ReadingWalk(_ => { }) { Leave = Leave, Cancellation = cancellation };
        Data.Read(walk);
        return walk;
    }));

    /// <summary>Shows each object with its moved coordinates. A walk has been through the data before, so they will not start over.</summary>
    public void ShowTo(IFeatureObserver[] observers, Movement movement, CancellationToken cancellation) => Read(() =>
    {
        foreach (IFeatureObserver observer in observers)
        {
            observer.BeginDataSet(File.Name, Format, movement);
        }

        var options = new ReadingOptions { Leave = Leave, Densifier = movement.Densifier, Movement = movement, Cancellation = cancellation };
        using var reader = new DataReader(Data, File, options);
        foreach ((Feature feature, Position[] moved) in reader.MovedFeatures())
        {
            foreach (IFeatureObserver observer in observers)
            {
                observer.Add(feature, moved);
            }
        }
    });

    private void Read(Action reading)
    {
        try
        {
            reading();
        }
        catch (FineltraException refusal) when (OnRefusal is not null)
        {
            OnRefusal(refusal);
        }
    }
}
