using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>
/// A folder or a zip, moved as a whole. Each file is moved, or is known to hold no coordinates, or is named by <c>--leave</c>. Any other
/// stops the run, since one unmoved drawing in a moved delivery is a silent error.
/// </summary>
internal sealed class Delivery(FileRun run)
{
    private static readonly Catalog Messages = new(typeof(Delivery));

    private readonly DeliveryColumns _columns = new(run.Request.Columns);

    public void Rewrite(InputFile input, OutputFile output)
    {
        using var walk = new DeliveryWalk(run.Source, run.Leave, run.Cancellation) { NewFolder = run.Destination.Scratch, OnLeft = run.AddLeft };
        Rewrite(walk, input, output);
        foreach (string choice in _columns.Unused)
        {
            run.Report(Messages.Error("delivery.columns-unused", input.At(), choice));
        }
    }

    /// <summary>A delivery that is still being copied in would give a result that lacks files. A lock, a thumbnail or a document does not count.</summary>
    private static void ThrowIfGrown(List<DeliveryEntry> entries)
    {
        HashSet<string> known = [.. entries.SelectMany(entry => entry.Files.Append(entry.File)).Select(file => file.Path)];
        HashSet<InputFile> databases = [.. entries.Where(entry => entry.Kind == EntryKind.DataSet).Select(entry => entry.File)];
        foreach (InputFile folder in entries.Where(entry => entry.Kind == EntryKind.Folder).Select(entry => entry.File).Except(databases))
        {
            foreach (InputFile file in Directory.GetFileSystemEntries(folder.Path).Select(path => folder.Inside(Path.GetFileName(path))))
            {
                if (!known.Contains(file.Path) && !PlainFiles.HoldsNoCoordinates(file, null) && !WorkFolder.IsOne(Path.GetFileName(file.Path))
                    && !file.Path.EndsWith("-shm", StringComparison.Ordinal) && new FileInfo(file.Path) is not { Exists: true, Length: 0 })
                {
                    throw Source.Changed(file);
                }
            }
        }
    }

    private void Rewrite(DeliveryWalk walk, InputFile delivery, OutputFile output)
    {
        using DeliveryWalk.Level level = walk.Enter(delivery);
        if (level.Zip is null)
        {
            RewriteEntries(walk, level, output);
            ThrowIfGrown(level.Entries);
            return;
        }

        string moved = run.Destination.Scratch();
        RewriteEntries(walk, level, output with { Path = moved });
        using var copies = new Copies(delivery, output, run.Destination, run.Cancellation);
        if (!run.Destination.IsDryRun)
        {
            level.Zip.Pack(moved, copies.PathFor(delivery), run.Cancellation);
        }

        run.Add(delivery, Treatment.Updated, copies);
    }

    /// <summary>Looks at every file before it moves any, so that all that stand in the way are named at once.</summary>
    private void RewriteEntries(DeliveryWalk walk, DeliveryWalk.Level level, OutputFile output)
    {
        (InputFile folder, List<DeliveryEntry> entries) = (level.Folder, level.Entries);
        run.BytesToDo += level.Bytes;
        entries.ForEach(Survey);
        SurveySharedFiles(entries);
        run.ThrowIfRefused();
        foreach (DeliveryEntry entry in entries)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            switch (entry.Kind)
            {
                case EntryKind.Folder:
                    Directory.CreateDirectory(OutputOf(entry.File).Path);
                    break;
                case EntryKind.DataSet:
                    RewriteDataSet(entry, OutputOf(entry.File));
                    break;
                case EntryKind.Zip:
                    Rewrite(walk, entry.File, OutputOf(entry.File));
                    break;
                default:
                    entry.Files.ToList().ForEach(file => run.Copy(file, OutputOf(file), entry.Kind == EntryKind.Left ? Treatment.Left : Treatment.Copied));
                    break;
            }
        }

        OutputFile OutputOf(InputFile file) => file == folder ? output : output.Inside(Path.GetRelativePath(folder.Path, file.Path));
    }

    private void Survey(DeliveryEntry entry)
    {
        if (entry.Kind != EntryKind.Folder && entry.File.Name.EndsWith(Receipt.Suffix, StringComparison.OrdinalIgnoreCase))
        {
            run.Receipts.Add(entry.File);
        }

        if (entry.Kind == EntryKind.Unknown)
        {
            run.Report(DeliveryContents.Refuse(run.Source, entry.File));
        }

        if (entry.Kind == EntryKind.Plain && PlacedDocuments.WarningOf(entry.File, run.Options) is { } warning)
        {
            run.Report(warning);
        }
    }

    /// <summary>Data of one name share companions. Only a <c>.prj</c> can fit them all afterwards, and only if they end in one frame.</summary>
    private void SurveySharedFiles(List<DeliveryEntry> entries)
    {
        Dictionary<InputFile, DeliveryEntry> owners = [];
        foreach (DeliveryEntry entry in entries.FindAll(entry => entry.Kind is EntryKind.DataSet or EntryKind.Left))
        {
            foreach (InputFile file in entry.Files)
            {
                if (!owners.TryAdd(file, entry) && owners[file] is var other && !CanShare(file, other.Kind, entry.Kind))
                {
                    run.Report(Messages.Error("delivery.shared-file", file.At(), Path.GetFileName(other.File.Name), Path.GetFileName(entry.File.Name)));
                }
            }
        }

        bool CanShare(InputFile file, EntryKind first, EntryKind second) =>
            CrsFile.IsOne(file) ? first == second || !run.Options.ChangesFrame : first == EntryKind.Left && second == EntryKind.Left;
    }

    private void RewriteDataSet(DeliveryEntry entry, OutputFile output)
    {
        try
        {
            run.Rewrite(entry.Format!, entry.File, output, run.Options with { InDelivery = true, Columns = _columns.For(entry.File, entry.Format!) });
        }
        catch (FineltraException refusal)
        {
            throw new FineltraException([.. refusal.Diagnostics, DeliveryContents.StoppedBy(run.Source, entry.File)]);
        }
    }
}
