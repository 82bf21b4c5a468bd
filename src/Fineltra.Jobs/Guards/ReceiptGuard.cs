using Fineltra.Files;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>Refuses to apply a mesh to what is on record as its own result. With <c>--again</c>, a refusal is a warning.</summary>
internal sealed class ReceiptGuard
{
    /// <summary>The code of the warning that stands for a refusal which <c>--again</c> overruled.</summary>
    public const string Overruled = "twice.overruled";

    private static readonly Catalog Messages = new(typeof(ReceiptGuard));

    private readonly Source _source;
    private readonly Chain _chain;
    private readonly bool _again;
    private readonly List<Diagnostic> _warnings = [];

    /// <summary>The receipts that have fitted no file so far. Each speaks once.</summary>
    private readonly List<Witness> _witnesses = [];

    public ReceiptGuard(Source source, Chain chain, bool again)
    {
        (_source, _chain, _again) = (source, chain, again);
        _warnings.AddRange(CheckChain(chain, again));
        foreach (string path in source.IsStandardInput ? [] : ReceiptsAround(source.File.Path))
        {
            Add(new(path));
        }
    }

    /// <summary>A mesh twice in one chain. Throws if the run is refused, and returns its warnings otherwise.</summary>
    public static List<Diagnostic> CheckChain(Chain chain, bool again)
    {
        List<Diagnostic> warnings = [];
        for (int i = 1; i < chain.Steps.Count; i++)
        {
            ChainStep step = chain.Steps[i];
            if (chain.Steps.Take(i).Any(earlier => earlier.Transform.Mesh.Fingerprint == step.Transform.Mesh.Fingerprint))
            {
                warnings.Add(Overrule(Messages.Error("twice.in-chain", new(step.Path)), again));
            }
        }

        return warnings;
    }

    /// <summary>Throws the refusal, or with <c>--again</c> returns it as a warning.</summary>
    public static Diagnostic Overrule(Diagnostic refusal, bool again) =>
        again ? Messages.Warning(Overruled, refusal.Place, refusal.Text) : throw new FineltraException(refusal);

    /// <summary>One more receipt to go by, such as one inside a delivery.</summary>
    public void Add(InputFile file)
    {
        if (StoredReceipt.Read(file.Path) is { } receipt)
        {
            _witnesses.Add(new(file, receipt) { NamedFor = RealPath.AreSame(file.Path, _source.File.Path + Receipt.Suffix) ? _source.File : null });
        }
        else if (File.Exists(file.Path) && !Path.GetFileName(file.Path).StartsWith("._", StringComparison.Ordinal))
        {
            // One that is gone was another run's, and macOS gives its own files the names of others.
            _warnings.Add(Messages.Warning("receipt.unreadable", file.At()));
        }
    }

    /// <summary>Judges a file that is about to be moved.</summary>
    public void Check(InputFile file)
    {
        string own = file.Path + Receipt.Suffix;
        _witnesses.Find(witness => witness.File.Path.Equals(own, RealPath.Comparison))?.NamedFor = file;
        _witnesses.RemoveAll(witness => Testifies(witness, file));
    }

    /// <summary>Once all files have been judged.</summary>
    public List<Diagnostic> Warnings()
    {
        List<Diagnostic> warnings = [.. _warnings];
        foreach (Witness witness in _witnesses)
        {
            if (witness.Receipt.Version > Receipt.Version)
            {
                warnings.Add(Messages.Warning("receipt.newer-unread", witness.File.At(), witness.Receipt.Version, Receipt.Version));
            }
            else if (witness.NamedFor is { } file && witness.Receipt.MovedSomething && _chain.Steps.Any(witness.Receipt.Applied))
            {
                warnings.Add(Messages.Warning("receipt.outdated", file.At(), witness.File.Name));
            }
        }

        return warnings;
    }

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

    private bool Testifies(Witness witness, InputFile file)
    {
        StoredReceipt receipt = witness.Receipt;
        if (receipt.Version > Receipt.Version)
        {
            if (witness.NamedFor is null && !receipt.Mentions(_source.DigestOf(file).Sha256))
            {
                return false;
            }

            _warnings.Add(Overrule(Messages.Error("receipt.newer", witness.File.At(), receipt.Version, Receipt.Version), _again));
        }
        else if (!receipt.HasOutputOf(_source.Watch(file)) || !receipt.Made(_source.DigestOf(file).Sha256))
        {
            return false;
        }
        else if (_chain.Steps.FirstOrDefault(receipt.Applied) is { } step)
        {
            _warnings.Add(Overrule(Messages.Error("twice.receipt", file.At(), Path.GetFileName(step.Path), witness.File.Name), _again));
        }
        else if (receipt.MeshNames(_chain.Request.Inverse) is { Length: > 0 } names)
        {
            _warnings.Add(Messages.Note("receipt.other-mesh", file.At(), names, witness.File.Name));
        }

        return true;
    }

    private sealed record Witness(InputFile File, StoredReceipt Receipt)
    {
        /// <summary>The input whose name it has, if any.</summary>
        public InputFile? NamedFor { get; set; }
    }
}
