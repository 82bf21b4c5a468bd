using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>Finds the result of each entry of an original delivery, and reports the files that are lost or added.</summary>
internal sealed class DeliveryComparison(InputTree originals, InputTree results, FilePairs pairs, Verification verification, ProgressMeter progress)
{
    private static readonly Catalog Messages = new(typeof(DeliveryComparison));

    /// <summary>The deliveries that have been entered and have not ended, the innermost on top.</summary>
    private readonly Stack<PairedDelivery> _open = [];

    public void Compare()
    {
        foreach (DeliveryEntry entry in originals.Entries())
        {
            if (entry.Kind == EntryKind.End)
            {
                PairedDelivery ended = _open.Pop();
                ReportAdded(ended.Pairing.Results, ended.Met);
            }
            else if (!_open.TryPeek(out PairedDelivery? delivery))
            {
                Enter(entry, results.Root.File);
            }
            else if (delivery.Pairing.NeedsResult(entry))
            {
                Compare(entry, delivery);
            }
        }
    }

    private void Enter(DeliveryEntry original, InputFile result)
    {
        if (File.Exists(original.File.Path))
        {
            pairs.Add(original.File, result, Treatment.Updated);
        }

        _open.TryPeek(out PairedDelivery? outer);
        DeliveryLevel before = originals.Enter(original), after = results.Enter(result, outer?.Pairing.ZipsAroundResults ?? 0);
        verification.Left.AddRange(before.Left);
        progress.Work += before.Bytes;

        // A zip within a delivery is a part of it, and must keep its layout.
        _open.Push(new(outer is null ? DeliveryPairing.Best(before, after) : new(before, after)));
    }

    private void Compare(DeliveryEntry entry, PairedDelivery delivery)
    {
        DeliveryPairing pairing = delivery.Pairing;
        InputFile result = pairing.ResultOf(entry.File);

        // What is compared by its bytes has no format to judge a further companion, such as a .prj.
        bool keepsBytes = entry.Kind is EntryKind.Plain or EntryKind.Left;
        IEnumerable<InputFile> judged = keepsBytes ? entry.Files.Select(pairing.ResultOf) : entry.Format?.FilesOf(result) ?? [result];
        delivery.Met.UnionWith(judged.Select(file => Path.GetFullPath(file.Path)));
        if (entry.Kind == EntryKind.Unknown)
        {
            verification.Report(originals.Refuse(entry));
        }
        else if (!delivery.Taken.Add(result.Path))
        {
            // A file beside a zipped folder and its namesake in it cannot share one result.
            pairs.ReportLost(entry.File);
        }
        else if (keepsBytes)
        {
            CompareBytes(entry, pairing);
        }
        else if (!Path.Exists(result.Path))
        {
            pairs.ReportLost(entry.File);
        }
        else if (entry.Kind == EntryKind.Delivery)
        {
            Enter(entry, result);
        }
        else
        {
            CompareDataSets(entry, result);
        }
    }

    private void CompareBytes(DeliveryEntry entry, DeliveryPairing pairing)
    {
        foreach (InputFile file in entry.Files)
        {
            pairs.CompareBytes(file, pairing.ResultOf(file), entry.Kind == EntryKind.Left ? Treatment.Left : Treatment.Copied);
        }

        if (entry.Kind == EntryKind.Plain && PlacedDocuments.WarningOf(entry.File, verification.BeforeOptions) is { } warning)
        {
            verification.Report(warning);
        }
    }

    private void CompareDataSets(DeliveryEntry entry, InputFile result)
    {
        var before = new FormatInput(entry.File, originals.OptionsFor(entry, verification.BeforeOptions));
        var after = new FormatInput(result, originals.OptionsFor(entry, verification.AfterOptions));
        try
        {
            pairs.CompareDataSets(entry.Format!, before, after);
        }
        catch (FineltraException refusal)
        {
            verification.Report(refusal);
        }
    }

    private void ReportAdded(IEnumerable<DeliveryEntry> entries, HashSet<string> met)
    {
        foreach (DeliveryEntry entry in entries)
        {
            // A geodatabase that is left was met file by file, and not as a folder.
            InputFile[] files = [.. entry.Files.Where(file => !Directory.Exists(file.Path))];
            InputFile[] added = Array.FindAll(files, file => !met.Contains(Path.GetFullPath(file.Path)));
            if (added.Length > 0 && !entry.File.Name.EndsWith(Receipt.Suffix, StringComparison.OrdinalIgnoreCase))
            {
                InputFile named = added.Length == files.Length ? entry.File : added[0];
                verification.Report(entry.Kind == EntryKind.Plain
                    ? Messages.Note("verify.document-added", named.At())
                    : Messages.Error("verify.file-added", named.At()));
            }
        }
    }

    private sealed record PairedDelivery(DeliveryPairing Pairing)
    {
        /// <summary>The full paths of the result's files that an original accounts for.</summary>
        public HashSet<string> Met { get; } = [];

        /// <summary>The paths of the main files among them.</summary>
        public HashSet<string> Taken { get; } = [];
    }
}
