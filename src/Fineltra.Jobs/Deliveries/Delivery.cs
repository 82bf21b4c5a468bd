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
        if (Directory.Exists(input.Path))
        {
            RewriteTree(input, output, zips: 0);
        }
        else
        {
            RewriteZip(input, output, zips: 0);
        }

        foreach (string choice in _columns.Unused)
        {
            run.Report(Messages.Error("delivery.columns-unused", input.At(), choice));
        }
    }

    /// <summary>Looks at every file before it moves any, so that all that stand in the way are named at once.</summary>
    private void RewriteTree(InputFile folder, OutputFile output, int zips)
    {
        List<DeliveryEntry> entries = DeliveryContents.Of(folder, Leaves);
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
                    RewriteZip(entry.File, OutputOf(entry.File), zips);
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

        if (entry.Kind == EntryKind.DataSet)
        {
            run.BytesToDo += entry.Files.Sum(file => File.Exists(file.Path) ? new FileInfo(file.Path).Length : 0);
        }
        else if (entry.Kind == EntryKind.Unknown)
        {
            run.Report(DeliveryContents.Refuse(run.Source, entry.File));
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

    private void RewriteZip(InputFile file, OutputFile output, int zips)
    {
        DeliveryContents.ThrowIfTooDeep(file, zips);
        run.Source.Watch(file);
        string unpacked = run.Destination.Scratch(), moved = run.Destination.Scratch();
        var zip = ZipContainer.Unpack(file, unpacked, run.Cancellation);
        RewriteTree(file with { Path = unpacked }, output with { Path = moved }, zips + 1);
        using var copies = new Copies(file, output, run.Destination, run.Cancellation);
        if (!run.Destination.IsDryRun)
        {
            zip.Pack(moved, copies.PathFor(file), run.Cancellation);
        }

        run.Add(file, Treatment.Updated, copies);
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

    private bool Leaves(InputFile file)
    {
        bool leaves = run.Leave.Matches(run.Source.NameOf(file));
        if (leaves)
        {
            run.AddLeft(file);
        }

        return leaves;
    }
}
