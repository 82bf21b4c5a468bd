using Fineltra.Files;
using Fineltra.Formats.Locks;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>A run over files. The result is written into a work folder beside its place, and is renamed when it is complete.</summary>
internal sealed class FileTransaction : Transaction
{
    private static readonly Catalog Messages = new(typeof(FileTransaction));

    private readonly Run _run;
    private readonly Destination _destination;
    private readonly Source _source;
    private readonly InputTree _input;
    private readonly FileMover _mover;

    public FileTransaction(Run run, TransformRequest request, FileStore store)
    {
        if (request.Threads > 1 && !request.NoReceipt)
        {
            Receipt.Preload();
        }

        string output = WindowsPath.Trimmed(store.Result);
        run.PlaceOfFileErrors = new(output);
        Names = FileStore.NamesOf(store.Original, output);
        _run = run;
        _destination = new(run, request, store, output);
        _source = run.Own(Source.Open(store, _destination, run.Cancellation));
        _input = run.Own(new InputTree(_source, run.Formats, run.Leave, run.Cancellation)
        {
            ChosenFormat = request.Format,
            Columns = new(request.Columns),
            NewFolder = _destination.Scratch,
        });
        _destination.Expect(_input.Root.Format, _input.Root.Files, _source.IsFolder);
        if (_destination.WantsDigests && request.Threads > 1)
        {
            // While the meshes load, the other cores have nothing else to do.
            _source.StartHashing(_input.Root.Files);
        }

        _mover = new(run, request, _source, _input, _destination);
    }

    public override DataNames Names { get; }

    public override Place Input => _source.File.At();

    public override bool IsInPlace => false;

    public override IEnumerable<OriginalData> Originals()
    {
        foreach (DeliveryEntry entry in _input.Entries())
        {
            if (entry.Kind == EntryKind.Delivery)
            {
                // The user should not wait for a plan, only to hear that the delivery cannot be moved.
                List<DeliveryEntry> unknown = _input.Enter(entry).Entries.FindAll(inner => inner.Kind == EntryKind.Unknown);
                if (unknown.Count > 0)
                {
                    throw new FineltraException(unknown.ConvertAll(_input.Refuse));
                }
            }
            else if (entry.Kind == EntryKind.DataSet)
            {
                yield return _mover.OpenOriginal(entry);
            }
        }
    }

    public override void Write(Movement movement, Account account)
    {
        new InputWriter(_run, _input, _destination, _mover, account).Write(movement);
        _destination.ThrowIfSharedFileMisfits(_mover.Options.TargetFrame);
    }

    public override HistoryVerdict JudgeHistory() => _mover.JudgeHistory();

    public override StoreOutcome Finish(Account account)
    {
        _source.ThrowIfChanged();
        Format? format = _input.Root.Format;
        if (SuggestsConversion(format) is { } warning)
        {
            account.Diagnostics.Add(warning);
        }

        if (EditLocks.WarningOfOutput(format, new(Names.Result)) is { } locked)
        {
            account.Diagnostics.Add(locked);
        }

        // The tree keeps the names in each folder, and the commit must see what has come to the output's folder since.
        _input.Dispose();
        return new StoredFiles(_destination.ReceiptPath, _mover.FilesCopied);
    }

    public override void Record(TransformResult result) => _destination.Complete(_destination.ReceiptPath is null ? null : Receipt.Of(result));

    public override void Commit() => _destination.Commit(_source.Files);

    public override void ThrowIfDisturbed()
    {
        _destination.ThrowIfDisturbed();
        _source.ThrowIfChanged();
    }

    /// <summary>A file is never converted, so an output whose extension promises another format would mislead.</summary>
    private Diagnostic? SuggestsConversion(Format? format)
    {
        string extension = Path.GetExtension(Names.Result).ToLowerInvariant();
        bool promisesKind = extension is ".xlsx" or ".zip" || _run.Formats.Knows(extension);
        bool fits = format is null ? !_source.IsFolder && extension == ".zip" : format.Traits.Extensions.Contains(extension);
        return promisesKind && !fits && !Names.Original.EndsWith(extension[1..], StringComparison.OrdinalIgnoreCase)
            ? Messages.Warning("output.not-converted", new(Names.Result), format?.Name ?? (_source.IsFolder ? "folder" : "zip"))
            : null;
    }
}
