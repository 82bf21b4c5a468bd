using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>Refuses to apply a mesh to what is on record as its own result.</summary>
internal static class ReceiptGuard
{
    private static readonly Catalog Messages = new(typeof(ReceiptGuard));

    /// <summary>Throws if the run is refused, and returns its warnings otherwise.</summary>
    public static List<Diagnostic> Check(Source source, Chain chain)
    {
        for (int i = 1; i < chain.Steps.Count; i++)
        {
            ChainStep step = chain.Steps[i];
            if (chain.Steps.Take(i).Any(earlier => earlier.Transform.Mesh.Fingerprint == step.Transform.Mesh.Fingerprint))
            {
                throw Messages.Refusal("twice.in-chain", new(step.Path));
            }
        }

        List<Diagnostic> warnings = [];
        foreach (string path in source.IsStandardInput ? [] : ReceiptsAround(source.File.Path))
        {
            bool isOwn = RealPath.AreSame(path, source.File.Path + Receipt.Suffix);
            StoredReceipt? receipt = StoredReceipt.Read(path);
            if (receipt is null)
            {
                warnings.AddRange(isOwn ? [Messages.Warning("receipt.unreadable", new(path))] : []);
            }
            else if (receipt.Version > Receipt.Version)
            {
                if (isOwn || receipt.Mentions(source.Digest.Sha256))
                {
                    throw Messages.Refusal("receipt.newer", new(path), receipt.Version, Receipt.Version);
                }
            }
            else if (chain.Steps.FirstOrDefault(step => receipt.Applied(step.Transform.Mesh.Fingerprint, step.Transform.IsInverse)) is { } step)
            {
                if (receipt.HasOutputOf(source.Length) && receipt.Made(source.Digest.Sha256))
                {
                    throw Messages.Refusal("twice.receipt", source.File.At(), Path.GetFileName(step.Path), path);
                }

                warnings.AddRange(isOwn ? [Messages.Warning("receipt.outdated", source.File.At(), path)] : []);
            }
        }

        return warnings;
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
