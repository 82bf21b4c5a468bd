using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>
/// Gives each entry of an input its place in the result. Each file of a delivery is moved, or is known to hold no coordinates, or is named by
/// <c>--leave</c>. Any other stops the run, since one unmoved drawing in a moved delivery is a silent error.
/// </summary>
internal sealed class InputWriter(Run run, InputTree input, Destination destination, FileMover mover, Account account)
{
    private static readonly Catalog Messages = new(typeof(InputWriter));

    /// <summary>The deliveries that have been entered and have not ended, the innermost on top.</summary>
    private readonly Stack<OpenDelivery> _open = [];

    public void Write(Movement movement)
    {
        foreach (DeliveryEntry entry in input.Entries())
        {
            switch (entry.Kind)
            {
                case EntryKind.Delivery:
                    Begin(entry);
                    break;
                case EntryKind.End:
                    End(entry);
                    break;
                case EntryKind.Folder:
                    Directory.CreateDirectory(OutputOf(entry.File).Path);
                    break;
                case EntryKind.DataSet:
                    Rewrite(entry, movement);
                    break;
                default:
                    Copy(entry);
                    break;
            }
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

    private OutputFile OutputOf(InputFile file)
    {
        if (!_open.TryPeek(out OpenDelivery? delivery))
        {
            return destination.Main;
        }

        InputFile folder = delivery.Level.Folder;
        return file == folder ? delivery.Contents : delivery.Contents.Inside(Path.GetRelativePath(folder.Path, file.Path));
    }

    /// <summary>Looks at every file before it moves any, so that all that stand in the way are named at once.</summary>
    private void Begin(DeliveryEntry delivery)
    {
        DeliveryLevel level = input.Enter(delivery);
        OutputFile output = OutputOf(delivery.File);
        _open.Push(new(level, level.Zip is null ? output : output with { Path = destination.Scratch() }));
        run.Progress.Work += level.Bytes;
        account.Left.AddRange(level.Left);
        level.Entries.ForEach(Survey);
        SurveySharedFiles(level.Entries);
        account.ThrowIfRefused();
    }

    private void End(DeliveryEntry delivery)
    {
        (DeliveryLevel level, OutputFile contents) = _open.Pop();
        if (level.Zip is null)
        {
            ThrowIfGrown(level.Entries);
        }
        else
        {
            Pack(delivery.File, level.Zip, contents.Path);
        }

        if (_open.Count == 0)
        {
            account.Diagnostics.AddRange(input.Columns.Unused.Select(choice => Messages.Error("delivery.columns-unused", delivery.File.At(), choice)));
        }
    }

    private void Pack(InputFile original, ZipContainer zip, string folder)
    {
        using var copies = new Copies(original, OutputOf(original), destination, run.Cancellation);
        if (!destination.IsDryRun)
        {
            zip.Pack(folder, copies.PathFor(original), run.Cancellation);
        }

        account.Files.Add(mover.ResultOf(original, Treatment.Updated, copies));
    }

    private void Rewrite(DeliveryEntry entry, Movement movement)
    {
        if (!input.IsInDelivery(entry))
        {
            run.Progress.Work += Source.BytesOf(entry.Files);
        }

        try
        {
            mover.Rewrite(entry, OutputOf(entry.File), movement, account);
        }
        catch (FineltraException refusal) when (input.IsInDelivery(entry))
        {
            throw input.StoppedBy(entry, refusal);
        }
    }

    private void Copy(DeliveryEntry entry)
    {
        Treatment treatment = entry.Kind == EntryKind.Left ? Treatment.Left : Treatment.Copied;
        foreach (InputFile file in entry.Files)
        {
            account.Files.Add(mover.Copy(file, OutputOf(file), treatment));
        }
    }

    private void Survey(DeliveryEntry entry)
    {
        if (entry.Kind != EntryKind.Folder && entry.File.Name.EndsWith(Receipt.Suffix, StringComparison.OrdinalIgnoreCase))
        {
            mover.Receipts.Add(entry.File);
        }

        if (entry.Kind == EntryKind.Unknown)
        {
            account.Diagnostics.Add(input.Refuse(entry));
        }

        if (entry.Kind == EntryKind.Plain && PlacedDocuments.WarningOf(entry.File, mover.Options) is { } warning)
        {
            account.Diagnostics.Add(warning);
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
                    (string first, string second) = (Path.GetFileName(other.File.Name), Path.GetFileName(entry.File.Name));
                    account.Diagnostics.Add(Messages.Error("delivery.shared-file", file.At(), first, second));
                }
            }
        }

        bool CanShare(InputFile file, EntryKind first, EntryKind second) =>
            CrsFile.IsOne(file) ? first == second || !mover.Options.ChangesFrame : first == EntryKind.Left && second == EntryKind.Left;
    }

    /// <param name="Level">What is in the delivery.</param>
    /// <param name="Contents">The folder for the results. Those of a zip go to a scratch folder, and are packed at its end.</param>
    private sealed record OpenDelivery(DeliveryLevel Level, OutputFile Contents);
}
