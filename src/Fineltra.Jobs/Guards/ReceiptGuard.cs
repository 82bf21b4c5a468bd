using Fineltra.Files;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>Refuses to apply a mesh to a file that receipts lead back to its result. With <c>--again</c>, a refusal is a warning.</summary>
internal sealed class ReceiptGuard
{
    private static readonly Catalog Messages = new(typeof(ReceiptGuard));

    private readonly Source _source;
    private readonly Chain _chain;
    private readonly bool _again;
    private readonly MeshSearch _meshes;
    private readonly ReceiptIndex _index = new();
    private readonly List<Diagnostic> _warnings = [];
    private readonly List<Witness> _witnesses = [];
    private readonly Dictionary<string, Witness> _byPath = new(StringComparer.FromComparison(RealPath.Comparison));

    /// <summary>The receipts of a newer version, by the hashes that they mention.</summary>
    private readonly Dictionary<string, Witness> _newer = [];

    /// <summary>The hashes of the inputs that receipts know, each with whether this run moves anything in it.</summary>
    private readonly Dictionary<string, bool> _met = [];

    /// <summary>The files of this run that move, and whose content no receipt knows.</summary>
    private readonly List<InputFile> _unknown = [];

    /// <summary>A receipt says each kind of thing once, however many files it concerns.</summary>
    private readonly HashSet<(string Code, string Witness)> _said = [];

    /// <summary>The files that a step may have moved before, by their paths.</summary>
    private readonly HashSet<(string File, ChainStep Step)> _suspects = [];

    public ReceiptGuard(Source source, Chain chain, bool again)
    {
        (_source, _chain, _again, _meshes) = (source, chain, again, new(chain));
        _warnings.AddRange(Repetition.CheckChain(chain, again));
        foreach (string path in source.IsStandardInput ? [] : ReceiptsAround(source.File.Path))
        {
            Add(new(path));
        }
    }

    /// <summary>One more receipt to go by, such as one inside a delivery.</summary>
    public void Add(InputFile file)
    {
        if (StoredReceipt.Read(file.Path) is not { } receipt)
        {
            // One that is gone was another run's, and macOS gives its own files the names of others.
            if (File.Exists(file.Path) && !Path.GetFileName(file.Path).StartsWith("._", StringComparison.Ordinal))
            {
                _warnings.Add(Messages.Warning("receipt.unreadable", file.At()));
            }

            return;
        }

        var witness = new Witness(file, receipt) { NamedFor = RealPath.AreSame(file.Path, _source.File.Path + Receipt.Suffix) ? _source.File : null };
        _witnesses.Add(witness);
        _byPath.TryAdd(file.Path, witness);
        _index.Add(receipt, file.Name, step => _meshes.Complete(step, Path.GetDirectoryName(file.Path)));
        foreach (string hash in receipt.Mentioned)
        {
            _newer.TryAdd(hash, witness);
        }
    }

    /// <summary>
    /// Judges a file of a data set. One in which this run moves nothing is no evidence: other runs may have given the very same bytes, and
    /// a repetition does it no harm.
    /// </summary>
    public void Check(InputFile file, bool isMoved)
    {
        Witness? own = _byPath.GetValueOrDefault(file.Path + Receipt.Suffix);
        own?.NamedFor = file;
        if (own is { IsNewer: true })
        {
            RefuseNewer(own, file);
        }

        if (_newer.Count > 0 && _newer.TryGetValue(_source.DigestOf(file).Sha256, out Witness? newer))
        {
            RefuseNewer(newer, file);
        }

        if (HistoriesOf(file) is [_, ..] histories)
        {
            _met[_source.DigestOf(file).Sha256] = isMoved;
            if (isMoved)
            {
                Judge(file, histories);
            }
        }
        else if (isMoved)
        {
            _unknown.Add(file);
        }
    }

    /// <summary>Warns if this run, which leaves only the given layers, takes back a shift that others of the file never had.</summary>
    public void CheckLeft(InputFile file, IEnumerable<Place> left)
    {
        IEnumerable<PastStep> undone =
            from history in HistoriesOf(file)
            from step in _chain.Steps
            where Repetition.Balance(history, step) < 0
            select history.Last(past => step.IsSameMesh(past.Step) && past.Step.Inverse != step.Transform.IsInverse);
        foreach (PastStep past in undone)
        {
            if (past.Left.Except(left.Select(place => place.Layer!)).ToList() is [_, ..] layers)
            {
                _warnings.Add(Messages.Warning("receipt.left-before", file.At(), past.Witness, Catalog.List(layers)));
                return;
            }
        }
    }

    /// <summary>What has been applied to a file, for the next receipt to hand on. Of several histories, the one that has moved it most.</summary>
    public IReadOnlyList<AppliedStep> StepsBehind(InputFile file) => HistoriesOf(file) is [_, ..] histories
        ? [.. histories.MaxBy(history => (history.Sum(past => past.Step.Inverse ? -1 : 1), history.Length))!.Select(past => past.Step)]
        : [];

    /// <summary>Once all files have been judged. A receipt that has the input's name concerns it, even if its hashes do not fit.</summary>
    public List<Diagnostic> Conclude()
    {
        foreach (Witness witness in _witnesses)
        {
            if (witness.IsNewer && witness.NamedFor is { } input)
            {
                RefuseNewer(witness, input);
            }
            else if (witness.IsNewer && !_said.Contains(("receipt.newer", witness.File.Name)))
            {
                _warnings.Add(Messages.Warning("receipt.newer-unread", witness.File.At(), witness.Receipt.Version, Receipt.Version));
            }
            else if (witness.NamedFor is { } file && StepsRepeatedOnEdited(witness.Receipt) is [_, ..] steps)
            {
                _warnings.Add(Messages.Warning("receipt.outdated", file.At(), witness.File.Name));
                steps.ForEach(step => _suspects.Add((file.Path, step)));
            }
        }

        WarnOfEditedInFolders();
        return _warnings;
    }

    /// <summary>After <see cref="Conclude"/>: whether a warning says that this step may have moved one of these files, or the whole input.</summary>
    public bool Suspects(IEnumerable<InputFile> files, ChainStep step) =>
        _suspects.Count > 0 && files.Append(_source.File).Any(file => _suspects.Contains((file.Path, step)));

    /// <summary>Beside the input and in the folders above it; also where it really lies, if it is reached by a link.</summary>
    private static List<string> ReceiptsAround(string path)
    {
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = FileAttributes.None };
        HashSet<string> seen = [];
        List<string> receipts = [];
        foreach (string start in (string[])[Path.GetFullPath(path), RealPath.Of(path)])
        {
            for (string? folder = Path.GetDirectoryName(start); folder is not null && seen.Add(folder); folder = Path.GetDirectoryName(folder))
            {
                try
                {
                    receipts.AddRange(Directory.EnumerateFiles(folder, "*" + Receipt.Suffix, options));
                }
                catch (Exception error) when (FileErrors.Is(error))
                {
                    // A folder that cannot be listed holds no evidence.
                }
            }
        }

        return receipts;
    }

    private static PastStep? RepeatedBy(ChainStep step, List<PastStep[]> histories) =>
        histories.Select(history => Repetition.Of(step, history)).FirstOrDefault(past => past is not null);

    /// <summary>Where two states have given the same bytes, either may take them back.</summary>
    private static PastStep? UndoneByOtherState(ChainStep step, List<PastStep[]> histories)
    {
        List<PastStep?> undone = histories.FindAll(history => Repetition.Balance(history, step) < 0)
            .ConvertAll(history => Repetition.UndoneByOtherState(step, history));
        return undone.Contains(null) ? null : undone.FirstOrDefault();
    }

    private List<PastStep[]> HistoriesOf(InputFile file) => _index.HasOutputOf(_source.Watch(file)) ? _index.HistoriesOf(_source.DigestOf(file).Sha256) : [];

    private void Judge(InputFile file, List<PastStep[]> histories)
    {
        foreach (ChainStep step in _chain.Steps)
        {
            if (RepeatedBy(step, histories) is { } past)
            {
                _suspects.Add((file.Path, step));
                Diagnostic refusal = Messages.Error("twice.receipt", file.At(), Path.GetFileName(step.Path), past.Witness);
                Say(Repetition.Overrule(refusal, _again, Repetition.OtherStateNote(step, past, file.At())), past.Witness);
            }
            else if (UndoneByOtherState(step, histories) is { } other)
            {
                Say(Repetition.Overrule(Repetition.WrongStateRefusal(step, other, file.At()), _again), other.Witness);
            }
        }

        PastStep[] latest = [.. Enumerable.Reverse(histories[0]).TakeWhile(past => past.Step.Inverse == _chain.Request.Inverse).Reverse()];
        if (latest.Length > 0 && !latest.Any(past => _chain.Steps.Any(step => step.IsSameMesh(past.Step))))
        {
            string names = Catalog.List(latest.Where(past => past.Witness == latest[^1].Witness).Select(past => past.Step.Mesh.Name));
            Say(Messages.Note("receipt.other-mesh", file.At(), names, latest[^1].Witness), latest[^1].Witness);
        }
    }

    /// <summary>The steps that would be refused if a receipt's results were still as it wrote them. None if one of them has been judged.</summary>
    private List<ChainStep> StepsRepeatedOnEdited(StoredReceipt receipt)
    {
        if (receipt.Outputs.Exists(output => _met.GetValueOrDefault(output.Sha256)))
        {
            return [];
        }

        RecordedOutput[] missing = [.. receipt.Outputs.Where(output => !_met.ContainsKey(output.Sha256))];
        return [.. _chain.Steps.Where(step => missing.Any(output => RepeatedBy(step, _index.HistoriesOf(output.Sha256)) is not null))];
    }

    /// <summary>A file in a folder of results has no receipt of its own. Once it is edited, only its path leads to that of the folder.</summary>
    private void WarnOfEditedInFolders()
    {
        Dictionary<string, (Witness Witness, string Sha256)> results = new(_byPath.Comparer);
        foreach (Witness witness in _witnesses.Where(witness => witness.NamedFor is null && _unknown.Count > 0))
        {
            foreach (RecordedOutput output in witness.Receipt.Outputs)
            {
                if (output.Name.Split('/') is [_, _, ..] parts)
                {
                    results.TryAdd(Path.Join([witness.File.Path[..^Receipt.Suffix.Length], .. parts[1..]]), (witness, output.Sha256));
                }
            }
        }

        foreach (InputFile file in _unknown)
        {
            if (results.Count > 0 && results.TryGetValue(Path.GetFullPath(file.Path), out (Witness Witness, string Sha256) result))
            {
                foreach (ChainStep step in _chain.Steps.Where(step => RepeatedBy(step, _index.HistoriesOf(result.Sha256)) is not null))
                {
                    _suspects.Add((file.Path, step));
                    Say(Messages.Warning("receipt.outdated", file.At(), result.Witness.File.Name), result.Witness.File.Name);
                }
            }
        }
    }

    private void RefuseNewer(Witness witness, InputFile file)
    {
        Diagnostic warning = Repetition.Overrule(Messages.Error("receipt.newer", witness.File.At(), witness.Receipt.Version, Receipt.Version), _again);
        _suspects.UnionWith(_chain.Steps.Select(step => (file.Path, step)));
        if (_said.Add(("receipt.newer", witness.File.Name)))
        {
            _warnings.Add(warning);
        }
    }

    private void Say(Diagnostic diagnostic, string witness)
    {
        if (_said.Add((diagnostic.Code, witness)))
        {
            _warnings.Add(diagnostic);
        }
    }

    private sealed record Witness(InputFile File, StoredReceipt Receipt)
    {
        /// <summary>The input whose name it has, if any.</summary>
        public InputFile? NamedFor { get; set; }

        public bool IsNewer => Receipt.Version > Receipts.Receipt.Version;
    }
}
