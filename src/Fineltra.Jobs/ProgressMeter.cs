namespace Fineltra.Jobs;

/// <summary>Turns what has been read, in bytes or in rows, into the fraction that a front end shows.</summary>
/// <param name="report">Is told the fraction, from any thread.</param>
internal sealed class ProgressMeter(Action<double>? report)
{
    /// <summary>What there is to read. It grows when a zip is unpacked.</summary>
    public long Work { get; set; }

    /// <summary>It is set back when a data set starts over.</summary>
    public long Done { get; set; }

    public void Advance(long amount)
    {
        Done += amount;
        report?.Invoke(Math.Min(1, (double)Done / Math.Max(1, Work)));
    }
}
