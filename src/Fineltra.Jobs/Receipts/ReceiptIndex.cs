namespace Fineltra.Jobs.Receipts;

/// <summary>A step in the history of a data set, with the name of the receipt or log that tells of it.</summary>
internal sealed record PastStep(AppliedStep Step, string Witness)
{
    /// <summary>The layers of the file that it has left unmoved. Only the receipt of its own run knows them.</summary>
    public IReadOnlyList<string> Left { get; init; } = [];
}

/// <summary>Receipts by the hashes of their results. It follows a file back from result to input, through any number of runs.</summary>
internal sealed class ReceiptIndex
{
    private readonly Dictionary<string, List<Making>> _makings = [];
    private readonly HashSet<string> _known = [];
    private readonly HashSet<long> _lengths = [];
    private readonly Dictionary<string, List<PastStep[]>> _histories = [];

    /// <summary>Of receipts that say the same of a file, the first speaks for all.</summary>
    public void Add(StoredReceipt receipt, string name, Func<AppliedStep, AppliedStep> complete)
    {
        _histories.Clear();
        foreach (RecordedOutput output in receipt.Outputs)
        {
            IReadOnlyList<AppliedStep> steps = output.MovedFrom is null ? [] : receipt.Steps;
            if (_known.Add($"{output.Sha256} {output.MovedFrom} {string.Join(' ', output.Earlier.Concat(steps).Select(step => step.Key))}"))
            {
                _lengths.Add(output.Bytes);
                _makings.TryAdd(output.Sha256, []);
                _makings[output.Sha256].Add(new(output, steps, step => new(complete(step), name)));
            }
        }
    }

    /// <summary>A quick test that spares hashing a file.</summary>
    public bool HasOutputOf(long bytes) => _lengths.Contains(bytes);

    /// <summary>
    /// The ways in which a file has come about, each from its oldest step on. There are several where different runs have given the same
    /// bytes, as a run and its inverse do. Empty if no receipt knows the file.
    /// </summary>
    public List<PastStep[]> HistoriesOf(string sha256)
    {
        if (_histories.TryGetValue(sha256, out List<PastStep[]>? histories))
        {
            return histories;
        }

        _histories[sha256] = histories = [];

        // Each file is followed back once, so a circle ends where it began.
        HashSet<string> reached = [sha256];
        Queue<(string File, PastStep[] Since)> open = new([(sha256, [])]);
        while (open.TryDequeue(out (string File, PastStep[] Since) next))
        {
            foreach ((RecordedOutput output, IReadOnlyList<AppliedStep> steps, Func<AppliedStep, PastStep> tell) in _makings.GetValueOrDefault(next.File) ?? [])
            {
                PastStep[] since = [.. steps.Select(step => tell(step) with { Left = output.Left }), .. next.Since];
                bool goesOn = output.MovedFrom is { } input && _makings.ContainsKey(input) && reached.Add(input);
                if (goesOn)
                {
                    open.Enqueue((output.MovedFrom!, since));
                }

                if (!goesOn || output.Earlier.Count > 0)
                {
                    histories.Add([.. output.Earlier.Select(tell), .. since]);
                }
            }
        }

        histories.RemoveAll(history => history.Length == 0);
        return histories;
    }

    /// <summary>A run's making of one file.</summary>
    private sealed record Making(RecordedOutput Output, IReadOnlyList<AppliedStep> Steps, Func<AppliedStep, PastStep> Tell);
}
