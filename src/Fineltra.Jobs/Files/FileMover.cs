using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs.Files;

/// <summary>Rewrites the data sets of a run and copies its other files, one by one. It holds each against the receipts, and enters it in the account.</summary>
internal sealed class FileMover(Run run, TransformRequest request, Source source, InputTree input, Destination destination)
{
    /// <summary>The main file of each data set that was moved, all its files, and what each mesh did to it.</summary>
    private readonly List<(InputFile Main, List<InputFile> Files, StepTally[] Steps)> _moved = [];

    /// <summary>What is left of each data set, by its path. It is fixed when the data set is first met, so that plan, write and inspect agree.</summary>
    private readonly Dictionary<string, LeavePatterns> _leave = [];

    public FormatOptions Options { get; } = run.Chain.FormatOptions with { Columns = request.Columns, ModelRenames = request.ModelRenames };

    public ReceiptGuard Receipts { get; } = new(source, run.Chain, request.Again);

    /// <summary>Those that belong to no data set, and hold no coordinates.</summary>
    public int FilesCopied { get; private set; }

    /// <summary>Opens a data set for a stage that plans. A change to its files from now on refuses the run.</summary>
    public OriginalData OpenOriginal(DeliveryEntry entry)
    {
        WatchFilesOf(entry);
        return OriginalOf(entry, Open(entry));
    }

    public void Rewrite(DeliveryEntry entry, OutputFile output, Movement movement, Account account)
    {
        List<InputFile> files = WatchFilesOf(entry);
        if (destination.WantsDigests && request.Threads > 1)
        {
            source.StartHashing(files);
        }

        using var copies = new Copies(entry.File, output, destination, run.Cancellation);
        bool isFolder = Directory.Exists(entry.File.Path);
        FileDataSet data;
        MovingWalk walk;
        try
        {
            data = Open(entry);
            walk = Walk(data, entry.File, isFolder, copies, movement);
        }
        catch (FineltraException)
        {
            // Moved data often fail by their frame or their columns, and the true cause is the more useful one. But which of a folder's
            // tables would have moved is known only for a change of frame.
            files.ForEach(file => Receipts.Check(file, isMoved: !isFolder || Options.ChangesFrame));
            throw;
        }

        files.ForEach(file => Receipts.Check(file, walk.HasShifted(file)));
        if (!isFolder && walk.HasShifted(entry.File))
        {
            Receipts.CheckLeft(entry.File, walk.Log.Left);
        }

        if (run.HasInspectors)
        {
            account.Originals.Add(OriginalOf(entry, data));
        }

        movement.Amendments.CountReplaced(walk.Log);
        _moved.Add((entry.File, files, walk.Steps));
        EnterWalk(entry, walk, account);
        account.Files.AddRange(ResultsOf(entry, isFolder, files, walk, copies));
    }

    /// <summary>Takes a file over as it is.</summary>
    public FileResult Copy(InputFile file, OutputFile output, Treatment treatment)
    {
        source.Watch(file);
        using var copies = new Copies(file, output, destination, run.Cancellation);
        copies.Copy(file);
        FilesCopied += treatment == Treatment.Copied ? 1 : 0;
        return ResultOf(file, treatment, copies);
    }

    public FileResult ResultOf(InputFile file, Treatment treatment, Copies copies)
    {
        if (!destination.WantsDigests)
        {
            return new(source.NameOf(file), treatment);
        }

        FileDigest digest = source.DigestOf(file);
        return new(source.NameOf(file), treatment, digest, copies.DigestOf(file, digest))
        {
            Earlier = treatment == Treatment.Dropped ? [] : Receipts.StepsBehind(file),
        };
    }

    public HistoryVerdict JudgeHistory()
    {
        List<Diagnostic> warnings = Receipts.Conclude();
        List<DataSetTally> dataSets = [];
        foreach ((InputFile main, List<InputFile> files, StepTally[] steps) in _moved)
        {
            foreach (StepTally tally in steps)
            {
                dataSets.Add(new(source.InnerNameOf(main), tally, Receipts.Suspects(files.Append(main), tally.Step)));
            }
        }

        return new(warnings, dataSets);
    }

    private static Treatment TreatmentOf(InputFile file, WalkLog log, Copies copies)
    {
        if (!copies.Has(file))
        {
            return Treatment.Dropped;
        }

        if (log.WalkedFiles.Contains(file.Name))
        {
            return Treatment.Moved;
        }

        return copies.IsUnchanged(file) ? Treatment.Copied : Treatment.Updated;
    }

    /// <summary>Asks the format again, since a folder's files may have changed since the delivery was listed.</summary>
    private List<InputFile> WatchFilesOf(DeliveryEntry entry)
    {
        List<InputFile> files = [];
        foreach (InputFile file in entry.Format!.FilesOf(entry.File))
        {
            if (!Directory.Exists(file.Path))
            {
                source.Watch(file);
                files.Add(file);
            }
        }

        return files;
    }

    private FileDataSet Open(DeliveryEntry entry) => entry.Format!.Open(entry.File, input.OptionsFor(entry, Options));

    private OriginalData OriginalOf(DeliveryEntry entry, DataSet data) =>
        new(data, entry.File with { Name = source.NameOf(entry.File) }, entry.Format!.Traits, LeaveFor(entry.File))
        {
            OnRefusal = input.IsInDelivery(entry) ? refusal => throw input.StoppedBy(entry, refusal) : null,
        };

    private LeavePatterns LeaveFor(InputFile main) =>
        _leave.TryGetValue(main.Path, out LeavePatterns? known) ? known : _leave[main.Path] = run.Leave.Snapshot();

    private MovingWalk Walk(FileDataSet data, InputFile main, bool isFolder, Copies copies, Movement movement)
    {
        long doneBefore = run.Progress.Done;
        return data.RewriteWith(() =>
        {
            copies.Discard();
            run.Progress.Done = doneBefore;
            return new MovingWalk(movement, copies, isFolder, run.Progress)
            {
                Threads = request.Threads,
                Cancellation = run.Cancellation,
                Leave = LeaveFor(main),
                Densifier = movement.Densifier,
                Replacements = movement.Amendments.ReplacementsIn(source.NameOf(main)),
                Warp = new ChainWarp(run.Chain),
                Attributes = run.Chain.NewAttributeWatch(),
            };
        });
    }

    private void EnterWalk(DeliveryEntry entry, MovingWalk walk, Account account)
    {
        bool isInDelivery = input.IsInDelivery(entry);
        account.Add(walk.Log);
        account.Diagnostics.AddRange([.. walk.Log.Refusals, .. walk.Log.Diagnostics, .. walk.Attributes!.Warnings(walk.Steps[0].Extent)]);
        account.Add(entry.File.At(), walk.Steps, isWholeInput: !isInDelivery && entry.Format!.SoleLayerOf(entry.File) is not null);
        if (!isInDelivery)
        {
            account.Declared = walk.Log.Declared;
        }
        else if (DataGuards.WhollyOutside(walk.Steps, entry.File.At(), walk.Log.Declared) is { } outside)
        {
            account.Diagnostics.Add(outside);
        }
    }

    /// <summary>The first is the main file or the folder, and tells of the whole data set.</summary>
    private List<FileResult> ResultsOf(DeliveryEntry entry, bool isFolder, List<InputFile> files, MovingWalk walk, Copies copies)
    {
        WalkLog log = walk.Log;

        // Without such a file there would be no hash in the receipt, and no guard against a second run.
        if (walk.Steps[0].Total > 0 && !files.Exists(file => log.WalkedFiles.Contains(file.Name)))
        {
            throw new InvalidOperationException($"The format {entry.Format!.Name} does not name the files that hold its coordinates.");
        }

        List<FileResult> results = files.ConvertAll(file => ResultOf(file, TreatmentOf(file, log, copies), copies));
        if (isFolder)
        {
            results.Insert(0, new(source.NameOf(entry.File), Treatment.Updated));
        }

        results[0] = results[0] with { Format = entry.Format!.Traits, Coordinates = walk.Steps[0].Total, Columns = log.Columns, Raster = log.Raster };
        return results;
    }
}
