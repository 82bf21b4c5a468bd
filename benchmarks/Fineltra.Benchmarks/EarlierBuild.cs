namespace Fineltra.Benchmarks;

/// <summary>The program from before a change. It does each timed run too, in turns, so that both meet the same state of the machine.</summary>
internal sealed class EarlierBuild(string program)
{
    private const int LeastTries = 3;

    public ResultTable Table { get; } = new("suite", "run", "earlier", "now", "time", "earlier memory", "memory now");

    /// <summary>The one that is running.</summary>
    public string Suite { get; set; } = "";

    /// <summary>The present program goes last, so that its result is the one that the suite checks.</summary>
    public Measure TakeTurnsWith(string present, string[] arguments, int tries, Action? prepare)
    {
        (Measure earlier, Measure now) = (Measure.None, Measure.None);
        for (int i = 0; i < Math.Max(tries, LeastTries); i++)
        {
            earlier = earlier.With(Measure.Process([program, .. arguments], prepare: prepare));
            now = now.With(Measure.Process([present, .. arguments], prepare: prepare));
        }

        string run = string.Join(' ', arguments.Where(argument => argument is not ("--mesh" or "--no-flush")).Select(Path.GetFileName));
        Table.AddRow([
            Suite, run, $"{earlier.Seconds:F3} s", $"{now.Seconds:F3} s", $"{now.Seconds / earlier.Seconds:F2} ×",
            $"{earlier.Megabytes:F0} MB", $"{now.Megabytes:F0} MB"]);
        return now;
    }
}
