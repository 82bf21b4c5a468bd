using Fineltra.Cli.Output;
using Fineltra.Formats.Seam;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>The lines of a run's summary that tell where the data came from and went to, in the words of their store.</summary>
internal abstract class StoreLines
{
    private static readonly Catalog Messages = new(typeof(StoreLines));

    public static StoreLines Of(TransformResult result) => result.Stored switch
    {
        StoredFiles files => new FileLines(result, files),
        StoredSchema schema => new SchemaLines(result.Names.Original, schema),
        _ => throw new ArgumentException($"There are no lines for {result.Stored.GetType().Name}.", nameof(result)),
    };

    public abstract void AddInput(Summary summary);

    /// <summary>What a file or layer that was left is called.</summary>
    public abstract string NameOf(Place left);

    public abstract void AddResult(Summary summary);

    private sealed class FileLines(TransformResult result, StoredFiles stored) : StoreLines
    {
        public override void AddInput(Summary summary)
        {
            string input = result.Names.Original == FileStore.StandardStream ? FileStore.StandardInputName : result.Names.Original;
            FileResult[] dataSets = [.. result.Files.Where(file => file.Format is not null)];
            if (dataSets is [var only] && !only.Name.Contains('/'))
            {
                summary.Add(Messages.Phrase("label.input"), $"{input} ({only.Format})");
                for (int i = 0; i < only.Columns.Count; i++)
                {
                    summary.Add(i == 0 ? Messages.Phrase("label.columns") : null, Describe(only.Columns[i]));
                }

                return;
            }

            summary.Add(Messages.Phrase("label.input"), Messages.Phrase("summary.delivery", input, dataSets.Length, stored.FilesCopied));
            foreach (FileResult data in dataSets)
            {
                summary.Add(
                    data == dataSets[0] ? Messages.Phrase("label.moved") : null,
                    $"{data.Name.Split('/', 2)[^1]} ({data.Format}): {Summary.Count(data.Coordinates)}");
                foreach (MovedColumns columns in data.Columns)
                {
                    summary.Add(null, Messages.Phrase("summary.indented", Describe(columns)));
                }
            }
        }

        public override string NameOf(Place left) => left.In(Language.English);

        public override void AddResult(Summary summary)
        {
            if (!result.Request.DryRun)
            {
                string output = result.Names.Result;
                summary.Add(Messages.Phrase("label.result"), output == FileStore.StandardStream ? "<stdout>" : Path.GetFullPath(output));
            }

            if (stored.Receipt is { } receipt)
            {
                summary.Add(Messages.Phrase("label.receipt"), Path.GetFullPath(receipt));
            }
        }

        private static object Describe(MovedColumns columns) => columns.Table is null
            ? Messages.Phrase("summary.columns", Column(columns.East, columns.EastTitle), Column(columns.North, columns.NorthTitle))
            : FormattableString.Invariant($"{columns.Table}:{columns.East},{columns.North}");

        private static string Column(int number, string? title) => FormattableString.Invariant($"{number}{(string.IsNullOrEmpty(title) ? "" : $" ({title})")}");
    }

    private sealed class SchemaLines(string database, StoredSchema stored) : StoreLines
    {
        public override void AddInput(Summary summary)
        {
            summary.Add(Messages.Phrase("label.input"), Messages.Phrase("summary.schema", database, stored.Schema));
            for (int i = 0; i < stored.Columns.Count; i++)
            {
                summary.Add(i == 0 ? Messages.Phrase("label.columns") : null, stored.Columns[i]);
            }
        }

        public override string NameOf(Place left) => left.Layer!;

        public override void AddResult(Summary summary)
        {
            if (stored.Receipt is { } log)
            {
                summary.Add(Messages.Phrase("label.result"), stored.BackupSchema is { } backup
                    ? Messages.Phrase("summary.in-place-with-backup", backup)
                    : Messages.Phrase("summary.in-place"));
                summary.Add(Messages.Phrase("label.receipt"), Messages.Phrase("summary.log", log));
            }
        }
    }
}
