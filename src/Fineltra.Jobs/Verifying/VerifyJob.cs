using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>Holds a file, a folder or a zip against its original. It writes nothing but the unpacked files of a zip.</summary>
internal sealed class VerifyJob : IDisposable
{
    private static readonly Catalog Messages = new(typeof(VerifyJob));

    private readonly VerifyRequest _request;
    private readonly Source _before, _after;
    private readonly Verification _verification;
    private readonly DeliveryColumns _columns;
    private readonly CancellationToken _cancellation;
    private readonly List<FileResult> _files = [];
    private readonly DeliveryWalk _beforeWalk, _afterWalk;

    private VerifyJob(VerifyRequest request, Source before, Source after, CancellationToken cancellation)
    {
        (_request, _before, _after, _cancellation) = (request, before, after, cancellation);
        _verification = new(request, new Chain(request.Chain), cancellation);
        _columns = new(request.Columns);
        _beforeWalk = new(before, _verification.Leave, cancellation) { OnLeft = file => _verification.AddLeft(file.At()) };
        _afterWalk = new(after, new([]), cancellation);
    }

    /// <exception cref="FineltraException">A mesh or a file cannot be read. A difference is no exception.</exception>
    public static VerifyResult Run(VerifyRequest request, CancellationToken cancellation)
    {
        using var before = Source.Open(request.Before, cancellation);
        using var after = Source.Open(request.After, cancellation);
        using var job = new VerifyJob(request, before, after, cancellation);
        return job.Run();
    }

    public void Dispose()
    {
        _beforeWalk.Dispose();
        _afterWalk.Dispose();
    }

    private VerifyResult Run()
    {
        Format? format = _before.Recognise(_request.Format), other = _after.Recognise(_request.Format);
        (InputFile before, InputFile after) = (_before.File, _after.File);
        if (other is null && format is not null && OnlyDataSetIn(after) is { } packed)
        {
            (other, after) = (packed.Format, packed.File);
        }
        else if (format is null && other is not null && OnlyOriginalIn(before) is { } original)
        {
            (format, before) = (original.Format, original.File);
        }

        if (format != other)
        {
            throw Messages.Refusal("verify.another-format", _after.File.At(), Describe(other), Describe(format));
        }

        if (format is null)
        {
            CompareDeliveries(before, after, isOutermost: true);
        }
        else
        {
            _verification.Work = Source.BytesOf(format.FilesOf(before));
            CompareDataSets(format, before, after, inDelivery: false);
        }

        _before.ThrowIfChanged();
        _after.ThrowIfChanged();
        return _verification.Finish(_files, _before.File.At());

        static object Describe(Format? format) => format?.Name ?? (object)Messages.Phrase("verify.delivery");
    }

    /// <summary>A data set of several files travels as a zip. Null if there is more in it than that and documents.</summary>
    private DeliveryEntry? OnlyDataSetIn(InputFile delivery)
    {
        using DeliveryWalk.Level level = _afterWalk.Enter(delivery);
        return level.Entries.FindAll(entry => entry.Kind is not (EntryKind.Folder or EntryKind.Plain)) is [{ Kind: EntryKind.DataSet } only] ? only : null;
    }

    /// <summary>The same for a zipped original. A document in it would have no result.</summary>
    private DeliveryEntry? OnlyOriginalIn(InputFile delivery)
    {
        if (Directory.Exists(delivery.Path))
        {
            return null;
        }

        using DeliveryWalk.Level level = _beforeWalk.Enter(delivery);
        List<DeliveryEntry> entries = level.Entries.FindAll(entry => entry.Kind != EntryKind.Folder && !DeliveryPairing.IsPacking(entry));
        return entries is [{ Kind: EntryKind.DataSet } only] ? only : null;
    }

    /// <summary>What tells a data set's files apart, whatever the data set is called.</summary>
    private static string PartOf(InputFile main, InputFile file) => file == main ? ""
        : Directory.Exists(main.Path) ? Path.GetRelativePath(main.Path, file.Path)
        : Path.GetFileName(file.Path)[Path.GetFileNameWithoutExtension(main.Path).Length..];

    private void CompareDataSets(Format format, InputFile before, InputFile after, bool inDelivery)
    {
        int first = _files.Count;
        ILookup<string, InputFile> results = format.FilesOf(after).ToLookup(result => PartOf(after, result), StringComparer.OrdinalIgnoreCase);
        foreach (InputFile file in format.FilesOf(before))
        {
            Add(file, results[PartOf(before, file)].FirstOrDefault(), Treatment.Moved);
        }

        DataSetPair pair = format.OpenPair(new(before, Fitted(_verification.BeforeOptions)), new(after, Fitted(_verification.AfterOptions)));
        long coordinates = _verification.Compare(new(pair.Original, before), new(pair.Result, after), format.Traits, _before.NameOf(before));
        _files[first] = _files[first] with { Format = format.Traits, Coordinates = coordinates };

        FormatOptions Fitted(FormatOptions options) => inDelivery ? options with { InDelivery = true, Columns = _columns.For(before, format) } : options;
    }

    private void CompareDeliveries(InputFile before, InputFile after, bool isOutermost)
    {
        if (File.Exists(before.Path))
        {
            Add(before, after, Treatment.Updated);
        }

        using DeliveryWalk.Level originals = _beforeWalk.Enter(before), results = _afterWalk.Enter(after);
        _verification.Work += originals.Bytes;

        // A zip within a delivery is a part of it, and must keep its layout.
        DeliveryPairing pairing = isOutermost ? DeliveryPairing.Best(originals, results) : new(originals, results);
        HashSet<string> met = [], taken = [];
        foreach (DeliveryEntry entry in pairing.Originals)
        {
            _cancellation.ThrowIfCancellationRequested();
            InputFile result = pairing.ResultOf(entry.File);

            // What is compared by its bytes has no format to judge a further companion, such as a .prj.
            bool keepsBytes = entry.Kind is EntryKind.Plain or EntryKind.Left;
            IEnumerable<InputFile> judged = keepsBytes ? entry.Files.Select(pairing.ResultOf) : entry.Format?.FilesOf(result) ?? [result];
            met.UnionWith(judged.Select(file => Path.GetFullPath(file.Path)));
            if (entry.Kind == EntryKind.Unknown)
            {
                _verification.Report(DeliveryContents.Refuse(_before, entry.File));
            }
            else if (!taken.Add(result.Path))
            {
                // A file beside a zipped folder and its namesake in it cannot share one result.
                _verification.Report(Messages.Error("verify.file-lost", entry.File.At()));
            }
            else if (keepsBytes)
            {
                Treatment treatment = entry.Kind == EntryKind.Left ? Treatment.Left : Treatment.Copied;
                entry.Files.ToList().ForEach(file => CompareBytes(file, pairing.ResultOf(file), treatment));
                if (entry.Kind == EntryKind.Plain && PlacedDocuments.WarningOf(entry.File, _verification.BeforeOptions) is { } warning)
                {
                    _verification.Report(warning);
                }
            }
            else if (!Path.Exists(result.Path))
            {
                _verification.Report(Messages.Error("verify.file-lost", entry.File.At()));
            }
            else if (entry.Kind == EntryKind.Zip)
            {
                CompareDeliveries(entry.File, result, isOutermost: false);
            }
            else
            {
                CompareInDelivery(entry.Format!, entry.File, result);
            }
        }

        ReportAdded(pairing.Results, met);
    }

    /// <summary>One file that cannot be read must not hide what is wrong with the others.</summary>
    private void CompareInDelivery(Format format, InputFile before, InputFile after)
    {
        try
        {
            CompareDataSets(format, before, after, inDelivery: true);
        }
        catch (FineltraException refusal)
        {
            refusal.Diagnostics.ToList().ForEach(_verification.Report);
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
                _verification.Report(entry.Kind == EntryKind.Plain
                    ? Messages.Note("verify.document-added", named.At())
                    : Messages.Error("verify.file-added", named.At()));
            }
        }
    }

    private void CompareBytes(InputFile before, InputFile after, Treatment treatment)
    {
        if (!File.Exists(after.Path))
        {
            _verification.Report(Messages.Error("verify.file-lost", before.At()));
            return;
        }

        Add(before, after, treatment);
        if (_before.DigestOf(before).Sha256 != _after.DigestOf(after).Sha256)
        {
            _verification.Report(Messages.Error("verify.file-changed", after.At()));
        }
    }

    private void Add(InputFile before, InputFile? after, Treatment treatment) =>
        _files.Add(new(_before.NameOf(before), after is null ? Treatment.Dropped : treatment, DigestOf(_before, before), DigestOf(_after, after)));

    private FileDigest? DigestOf(Source source, InputFile? file)
    {
        if (!File.Exists(file?.Path))
        {
            return null;
        }

        source.Watch(file);
        return _request.WantsDigests ? source.DigestOf(file) : null;
    }
}
