using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>Holds a file, a folder or a zip against its original. It writes nothing but the unpacked files of a zip.</summary>
internal sealed class FileComparison : Comparison
{
    private static readonly Catalog Messages = new(typeof(FileComparison));

    private readonly Run _run;
    private readonly Source _before, _after;
    private readonly InputTree _originals, _results;

    public FileComparison(Run run, FileStore store)
    {
        _run = run;
        Names = FileStore.NamesOf(store.Original, store.Result);
        _before = run.Own(Source.Open(store.Original, run.Cancellation));
        _after = run.Own(Source.Open(store.Result, run.Cancellation));
        Format? chosen = run.Request.Format;
        _originals = run.Own(new InputTree(_before, run.Formats, run.Leave, run.Cancellation) { ChosenFormat = chosen, Columns = new(run.Request.Columns) });
        _results = run.Own(new InputTree(_after, run.Formats, new([]), run.Cancellation) { ChosenFormat = chosen });
    }

    public override DataNames Names { get; }

    public override Place Input => _before.File.At();

    public override IReadOnlyList<FileResult> Compare(Verification verification)
    {
        (DeliveryEntry original, DeliveryEntry result) = (_originals.Root, _results.Root);

        // A data set of several files travels as a zip.
        if (original.Kind == EntryKind.DataSet && result.Kind == EntryKind.Delivery)
        {
            result = OnlyResultIn(result) ?? result;
        }
        else if (original.Kind == EntryKind.Delivery && result.Kind == EntryKind.DataSet)
        {
            original = OnlyOriginalIn(original, verification) ?? original;
        }

        if (original.Format != result.Format)
        {
            throw Messages.Refusal("verify.another-format", _after.File.At(), Describe(result.Format), Describe(original.Format));
        }

        var pairs = new FilePairs(_before, _after, verification, _run.NeedsDigests);
        if (original.Format is { } format)
        {
            _run.Progress.Work = Source.BytesOf(original.Files);
            pairs.CompareDataSets(format, new(original.File, verification.BeforeOptions), new(result.File, verification.AfterOptions));
        }
        else
        {
            new DeliveryComparison(_originals, _results, pairs, verification, _run.Progress).Compare();
        }

        return pairs.Files;
    }

    public override IReadOnlyList<Diagnostic> Finish()
    {
        _before.ThrowIfChanged();
        _after.ThrowIfChanged();
        return [];
    }

    private static object Describe(Format? format) => format?.Name ?? (object)Messages.Phrase("verify.delivery");

    private static DeliveryEntry? OnlyDataSetAmong(List<DeliveryEntry> entries) => entries is [{ Kind: EntryKind.DataSet } only] ? only : null;

    /// <summary>Null if there is more in it than one data set and documents.</summary>
    private DeliveryEntry? OnlyResultIn(DeliveryEntry delivery) =>
        OnlyDataSetAmong(_results.Enter(delivery).Entries.FindAll(entry => entry.Kind is not (EntryKind.Folder or EntryKind.Plain)));

    /// <summary>Null for a folder, and for a zip with more than one data set in it. A document in it would have no result.</summary>
    private DeliveryEntry? OnlyOriginalIn(DeliveryEntry delivery, Verification verification)
    {
        if (_before.IsFolder)
        {
            return null;
        }

        DeliveryLevel level = _originals.Enter(delivery);
        verification.Left.AddRange(level.Left);
        return OnlyDataSetAmong(level.Entries.FindAll(entry => entry.Kind != EntryKind.Folder && !DeliveryPairing.IsPacking(entry)));
    }
}
