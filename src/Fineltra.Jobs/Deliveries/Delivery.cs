using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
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
    private const int MostFolders = 64;
    private const int MostZips = 4;
    private static readonly Catalog Messages = new(typeof(Delivery));

    private readonly HashSet<string> _usedColumns = [];
    private int _zips;

    public void Rewrite(InputFile input, OutputFile output)
    {
        if (Directory.Exists(input.Path))
        {
            RewriteTree(input, output);
        }
        else
        {
            RewriteZip(input, output);
        }

        foreach (string choice in run.Request.Columns.Except(_usedColumns))
        {
            run.Report(Messages.Error("delivery.columns-unused", input.At(), choice));
        }
    }

    /// <summary>Looks at every file before it moves any, so that all that stand in the way are named at once.</summary>
    private void RewriteTree(InputFile folder, OutputFile output)
    {
        List<Action> work = [];
        PlanFolder(folder, output, work, depth: 0, leave: false);
        run.ThrowIfRefused();
        foreach (Action step in work)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            step();
        }
    }

    private void RewriteZip(InputFile file, OutputFile output)
    {
        if (++_zips > MostZips)
        {
            throw Messages.Refusal("delivery.too-deep", file.At(), MostFolders, MostZips);
        }

        run.Source.Watch(file);
        string unpacked = run.Destination.Scratch(), moved = run.Destination.Scratch();
        var zip = ZipContainer.Unpack(file, unpacked, run.Cancellation);
        RewriteTree(file with { Path = unpacked }, output with { Path = moved });
        using var copies = new Copies(file, output, run.Destination, run.Cancellation);
        if (!run.Destination.IsDryRun)
        {
            zip.Pack(moved, copies.PathFor(file), run.Cancellation);
        }

        run.Add(file, Treatment.Updated, copies);
        _zips--;
    }

    private void PlanFolder(InputFile folder, OutputFile output, List<Action> work, int depth, bool leave)
    {
        if (depth > MostFolders)
        {
            throw Messages.Refusal("delivery.too-deep", folder.At(), MostFolders, MostZips);
        }

        Directory.CreateDirectory(output.Path);
        if (!leave && FormatRegistry.RecogniseFolder(folder) is { } database)
        {
            PlanDataSet(database, folder, output, work);
            return;
        }

        // A main file comes before the companions that it claims, some of which look just like it.
        HashSet<string> claimed = [];
        foreach (string name in NamesIn(Directory.GetFiles(folder.Path)).OrderBy(name => !FormatRegistry.All.Any(format => HasExtension(name, format.Name))))
        {
            if (!claimed.Contains(folder.Inside(name).Path))
            {
                PlanFile(folder.Inside(name), output, work, claimed, leave);
            }
        }

        foreach (string name in NamesIn(Directory.GetDirectories(folder.Path)).Where(name => !WorkFolder.IsOne(name)))
        {
            PlanFolder(folder.Inside(name), output.Inside(name), work, depth + 1, leave || Leaves(folder.Inside(name)));
        }

        static IEnumerable<string> NamesIn(string[] paths) => paths.Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);
    }

    private void PlanFile(InputFile file, OutputFile folder, List<Action> work, HashSet<string> claimed, bool leave)
    {
        if (file.Name.EndsWith(Receipt.Suffix, StringComparison.OrdinalIgnoreCase))
        {
            run.Receipts.Add(file);
        }

        // A pipe or a device has no length either, and is never opened.
        FileHead? head = !leave && new FileInfo(RealPath.Of(file.Path)) is { Exists: true, Length: > 0 } ? new(file) : null;
        bool plain = !leave && PlainFiles.HoldsNoCoordinates(file, head);
        head = head is not null && PlainFiles.IsAppleMetadata(head) ? null : head;
        Format? format = head is null ? null : FormatRegistry.Recognise(head);

        // A log may look like a list. A signature counts for more than a name.
        format = plain && format is { Name: "list" } ? null : format;
        IReadOnlyList<InputFile> files = format?.FilesOf(file) ?? [file];
        claimed.UnionWith(files.Select(each => each.Path));
        if (leave || Leaves(file))
        {
            work.AddRange(files.Select<InputFile, Action>(each => () => run.Copy(each, OutputOf(each), Treatment.Left)));
        }
        else if (format is not null)
        {
            PlanDataSet(format, file, OutputOf(file), work);
        }
        else if (head is not null && HasExtension(file.Name, "zip"))
        {
            work.Add(() => RewriteZip(file, OutputOf(file)));
        }
        else if (plain)
        {
            work.Add(() => run.Copy(file, OutputOf(file), Treatment.Copied));
        }
        else
        {
            run.Report(Messages.Error("delivery.unknown-file", file.At(), PatternFor(file)));
        }

        OutputFile OutputOf(InputFile each) => folder.Inside(Path.GetFileName(each.Path));
    }

    private void PlanDataSet(Format format, InputFile main, OutputFile output, List<Action> work)
    {
        run.BytesToDo += format.FilesOf(main).Sum(file => File.Exists(file.Path) ? new FileInfo(file.Path).Length : 0);
        FormatOptions options = run.Options with { InDelivery = true, Columns = ColumnsFor(main, format) };
        work.Add(() =>
        {
            try
            {
                run.Rewrite(format, main, output, options);
            }
            catch (FineltraException refusal)
            {
                throw new FineltraException([.. refusal.Diagnostics, Messages.Note("delivery.stopped", main.At(), PatternFor(main))]);
            }
        });
    }

    /// <summary>A choice is for the files that its <c>FILE=</c> names. With none, a table's is for INTERLIS 1, and any other for the lists.</summary>
    private List<string> ColumnsFor(InputFile file, Format format)
    {
        List<string> chosen = [];
        foreach (string choice in run.Request.Columns)
        {
            string[] parts = choice.Split('=', 2);
            if (format.Name == (parts[^1].Contains(':') ? "itf" : "list") && (parts.Length == 1 || LeavePatterns.Fits(parts[0], file.Name)))
            {
                chosen.Add(parts[^1]);
                _usedColumns.Add(choice);
            }
        }

        return chosen;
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

    private string PatternFor(InputFile file) => run.Source.NameOf(file).Split('/', 2)[^1];

    private static bool HasExtension(string name, string extension) => name.EndsWith("." + extension, StringComparison.OrdinalIgnoreCase);
}
