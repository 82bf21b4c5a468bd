using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>A run in progress: it takes data sets and other files one by one, and keeps the account of all of them.</summary>
internal sealed class FileRun(TransformRequest request, Chain chain, Source source, Destination destination, CancellationToken cancellation)
{
    private static readonly Catalog Messages = new(typeof(FileRun));

    private readonly StepTally[] _totals = chain.NewTallies();
    private readonly List<FileResult> _files = [];
    private readonly List<Place> _left = [];
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly List<WalkedData> _walked = [];
    private double _bytesDone;
    private int _filesCopied;

    public TransformRequest Request => request;

    public Source Source => source;

    public Destination Destination => destination;

    public CancellationToken Cancellation => cancellation;

    public ReceiptGuard Receipts { get; } = new(source, chain, request.Again);

    public LeavePatterns Leave { get; } = new(request.Leave);

    public FormatOptions Options { get; } = chain.FormatOptions with { Columns = request.Columns, ModelRenames = request.ModelRenames };

    /// <summary>What progress is measured against. It grows when a zip is unpacked.</summary>
    public double BytesToDo { get; set; }

    /// <summary>An error refuses the run at its end, together with all others.</summary>
    public void Report(Diagnostic diagnostic) => _diagnostics.Add(diagnostic);

    public void ThrowIfRefused()
    {
        if (_diagnostics.FindAll(diagnostic => diagnostic.Severity == Severity.Error) is { Count: > 0 } errors)
        {
            throw new FineltraException(errors);
        }
    }

    public void Rewrite(Format format, InputFile main, OutputFile output, FormatOptions options)
    {
        List<InputFile> files = [];
        foreach (InputFile file in format.FilesOf(main))
        {
            if (!Directory.Exists(file.Path))
            {
                files.Add(file);
                long length = source.Watch(file);
                BytesToDo += options.InDelivery ? 0 : length;
            }
        }

        if (destination.WantsDigests && request.Threads > 1)
        {
            source.StartHashing(files);
        }

        using var copies = new Copies(main, output, destination, cancellation);
        bool isFolder = Directory.Exists(main.Path);
        FileDataSet data;
        MovingWalk walk;
        try
        {
            data = format.Open(main, options);
            walk = Walk(data, copies, isFolder);
        }
        catch (FineltraException)
        {
            // Moved data often fail by their frame or their columns, and the true cause is the more useful one. But which of a folder's
            // tables would have moved is known only for a change of frame.
            files.ForEach(file => Receipts.Check(file, isMoved: !isFolder || options.ChangesFrame));
            throw;
        }

        files.ForEach(file => Receipts.Check(file, walk.HasShifted(file)));
        if (!isFolder && walk.HasShifted(main))
        {
            Receipts.CheckLeft(main, walk.Log.Left);
        }

        if (request.Observer is { } observer && walk.Log.Refusals.Count == 0 && Array.TrueForAll(walk.Steps, tally => tally.Refused.Count == 0))
        {
            Observation.Run(
                observer, data, main with { Name = source.NameOf(main) }, format.Traits, chain, new() { Leave = Leave, Cancellation = cancellation });
        }

        _walked.Add(new(main, files, walk));
        _left.AddRange(walk.Log.Left);
        _diagnostics.AddRange([.. walk.Log.Refusals, .. walk.Log.Diagnostics, .. walk.Attributes!.Warnings(walk.Steps[0].Extent)]);
        for (int i = 0; i < _totals.Length; i++)
        {
            _totals[i].Append(walk.Steps[i]);
        }

        WarnOfSuperiors(main, walk, isWholeInput: !options.InDelivery && format.SoleLayerOf(main) is not null);
        if (options.InDelivery && DataGuards.WhollyOutside(walk.Steps, main.At(), walk.Log.Declared) is { } warning)
        {
            Report(warning);
        }

        // Without such a file there would be no hash in the receipt, and no guard against a second run.
        if (walk.Steps[0].Total > 0 && !files.Exists(file => walk.Log.WalkedFiles.Contains(file.Name)))
        {
            throw new InvalidOperationException($"The format {format.Name} does not name the files that hold its coordinates.");
        }

        int first = _files.Count;
        if (isFolder)
        {
            Add(main, Treatment.Updated, null);
        }

        foreach (InputFile file in files)
        {
            Treatment treatment = !copies.Has(file) ? Treatment.Dropped
                : walk.Log.WalkedFiles.Contains(file.Name) ? Treatment.Moved
                : copies.IsUnchanged(file) ? Treatment.Copied
                : Treatment.Updated;
            Add(file, treatment, copies);
        }

        _files[first] = _files[first] with { Format = format.Traits, Coordinates = walk.Steps[0].Total, Columns = walk.Log.Columns, Raster = walk.Log.Raster };
    }

    /// <summary>Takes a file over as it is.</summary>
    public void Copy(InputFile file, OutputFile output, Treatment treatment)
    {
        source.Watch(file);
        using var copies = new Copies(file, output, destination, cancellation);
        copies.Copy(file);
        Add(file, treatment, copies);
        _filesCopied += treatment == Treatment.Copied ? 1 : 0;
    }

    public void AddLeft(InputFile file) => _left.Add(file.At());

    /// <summary>Enters a file in the account.</summary>
    public void Add(InputFile file, Treatment treatment, Copies? copies)
    {
        FileDigest? input = destination.WantsDigests && copies is not null ? source.DigestOf(file) : null;
        _files.Add(new(source.NameOf(file), treatment, input, input is null ? null : copies!.DigestOf(file, input))
        {
            Earlier = input is null || treatment == Treatment.Dropped ? [] : Receipts.StepsBehind(file),
        });
    }

    /// <summary>Applies the guards to the whole.</summary>
    public TransformResult Finish(bool isDelivery)
    {
        List<Diagnostic> ofReceipts = Receipts.Conclude();
        ThrowIfRefused();
        Place input = source.File.At();
        bool isAllLeft = _totals[0].Total == 0 && _left.Exists(place => place.Layer is not null);
        List<Diagnostic> warnings = isAllLeft
            ? [Messages.Warning("option.leaves-all", input)]
            : DataGuards.Check(_totals, input, request.Again, isDelivery ? null : _walked[0].Walk.Log.Declared);
        foreach (ModelRename rename in request.ModelRenames)
        {
            if (!_walked.Exists(data => data.Walk.Log.RenamedModels.Contains(rename.Old)))
            {
                throw Messages.Refusal("option.no-such-model", input, rename.Old);
            }
        }

        if (request.Leave.Count > 0)
        {
            warnings.AddRange(Leave.Unused.Select(pattern => Messages.Warning("option.leaves-nothing", input, pattern)));
        }

        if (request.Columns.Count > 0 && !_files.Exists(file => file.Format is { Columns: not ColumnsSyntax.None }))
        {
            warnings.Add(Messages.Warning("option.no-columns", input));
        }

        if (_files.Exists(file => file.Format is { AnglesFollowBefore: false }))
        {
            warnings.AddRange(chain.Warnings);
        }

        source.ThrowIfChanged();
        List<Diagnostic> leading = CoverageGuard.Check(_totals, input, _walked.Select(data => new PlacedTallies(data.Main.At(), data.Walk.Steps)));
        return new(request, chain, _totals, _files, [.. leading, .. ofReceipts, .. warnings, .. _diagnostics])
        {
            DataSets = [.. _walked.SelectMany(TalliesOf)],
            Left = _left,
            FilesCopied = _filesCopied,
        };
    }

    /// <summary>A file's path within the delivery, or the name of the input itself.</summary>
    private string InnerNameOf(InputFile file) => source.NameOf(file).Split('/', 2)[^1];

    private IEnumerable<DataSetTally> TalliesOf(WalkedData data) =>
        data.Walk.Steps.Select(tally => new DataSetTally(InnerNameOf(data.Main), tally, Receipts.Suspects(data.Files.Append(data.Main), tally.Step)));

    private void WarnOfSuperiors(InputFile main, MovingWalk walk, bool isWholeInput)
    {
        foreach (SuperiorShift moved in walk.Steps.SelectMany(tally => tally.Superiors?.Moved ?? []))
        {
            Report(SuperiorLayers.Warning(main.At(0, moved.Layer), isWholeInput ? null : moved.Layer, moved));
        }
    }

    private MovingWalk Walk(FileDataSet data, Copies copies, bool isFolder)
    {
        double doneBefore = _bytesDone;
        return data.RewriteWith(() =>
        {
            copies.Discard();
            _bytesDone = doneBefore;
            return new MovingWalk(chain, copies, isFolder, bytes => request.Progress?.Invoke(Math.Min(1, (_bytesDone += bytes) / BytesToDo)))
            {
                Threads = request.Threads,
                Cancellation = cancellation,
                Leave = Leave,
                Densifier = chain.Densifier,
                Warp = new ChainWarp(chain),
                Attributes = chain.NewAttributeWatch(),
            };
        });
    }

    private sealed record WalkedData(InputFile Main, List<InputFile> Files, MovingWalk Walk);
}
