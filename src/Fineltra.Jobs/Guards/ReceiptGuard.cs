using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>Refuses to apply a mesh to what is on record as its own result.</summary>
internal static class ReceiptGuard
{
    /// <summary>The code of the warning that stands for a refusal which <c>--again</c> overruled.</summary>
    public const string Overruled = "twice.overruled";

    private static readonly Catalog Messages = new(typeof(ReceiptGuard));

    /// <summary>Throws if the run is refused, and returns its warnings otherwise. With <c>--again</c>, a refusal is a warning.</summary>
    public static List<Diagnostic> Check(Source source, Chain chain, bool again)
    {
        List<Diagnostic> found = [];
        for (int i = 1; i < chain.Steps.Count; i++)
        {
            ChainStep step = chain.Steps[i];
            if (chain.Steps.Take(i).Any(earlier => earlier.Transform.Mesh.Fingerprint == step.Transform.Mesh.Fingerprint))
            {
                found.Add(Messages.Error("twice.in-chain", new(step.Path)));
            }
        }

        foreach (string path in source.IsStandardInput ? [] : ReceiptsAround(source.File.Path))
        {
            if (Judge(path, source, chain) is { } diagnostic)
            {
                found.Add(diagnostic);
            }
        }

        return !again && found.Find(diagnostic => diagnostic.Severity == Severity.Error) is { } refusal
            ? throw new FineltraException(refusal)
            : found.ConvertAll(diagnostic => diagnostic.Severity == Severity.Error ? Messages.Warning(Overruled, diagnostic.Place, diagnostic.Text) : diagnostic);
    }

    private static Diagnostic? Judge(string path, Source source, Chain chain)
    {
        bool isOwn = RealPath.AreSame(path, source.File.Path + Receipt.Suffix);
        if (StoredReceipt.Read(path) is not { } receipt)
        {
            return isOwn ? Messages.Warning("receipt.unreadable", new(path)) : null;
        }

        if (receipt.Version > Receipt.Version)
        {
            return isOwn || receipt.Mentions(source.Digest.Sha256) ? Messages.Error("receipt.newer", new(path), receipt.Version, Receipt.Version) : null;
        }

        bool made = receipt.HasOutputOf(source.Length) && receipt.Made(source.Digest.Sha256);
        if (chain.Steps.FirstOrDefault(receipt.Applied) is { } step)
        {
            return made ? Messages.Error("twice.receipt", source.File.At(), Path.GetFileName(step.Path), path)
                : isOwn && receipt.MovedSomething ? Messages.Warning("receipt.outdated", source.File.At(), path)
                : null;
        }

        return made && receipt.MeshNames(chain.Request.Inverse) is { Length: > 0 } names ? Messages.Note("receipt.other-mesh", source.File.At(), names, path) : null;
    }

    /// <summary>Beside the file and in the folders above it; also where it really lies, if it is reached by a link.</summary>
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
                catch (Exception error) when (error is IOException or UnauthorizedAccessException)
                {
                    // A folder that cannot be listed holds no evidence.
                }
            }
        }

        return receipts;
    }
}
