using System.Text;
using Fineltra.Formats.PostGis;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Database;

/// <summary>Refuses to apply a mesh to columns that the log shows it has moved that way, unless a run the other way has undone it.</summary>
internal static class LogGuard
{
    private static readonly Catalog Messages = new(typeof(LogGuard));

    /// <summary>Throws if the run is refused, and returns its warnings otherwise.</summary>
    public static List<Diagnostic> Check(List<LoggedRun> log, Chain chain, Place schema, bool again)
    {
        List<(LoggedRun Run, StoredReceipt Receipt)> runs = log.ConvertAll(run => (run, ReceiptOf(run, schema)));
        List<Diagnostic> warnings = [];
        foreach (ChainStep step in chain.Steps)
        {
            // For each column: the runs this way less those the other way, the last run this way, and whether none has followed it.
            Dictionary<Column, (int Balance, LoggedRun? Last, bool WasLast)> columns = [];
            foreach ((LoggedRun run, StoredReceipt receipt) in runs)
            {
                int turns = receipt.Turns(step);
                foreach (Column column in turns == 0 ? [] : run.Columns.AsEnumerable())
                {
                    (int balance, LoggedRun? last, _) = columns.GetValueOrDefault(column);
                    columns[column] = (balance + turns, turns > 0 ? run : last, turns > 0);
                }
            }

            if (columns.Where(pair => pair.Value is { Balance: > 0 } or { Balance: 0, WasLast: true }).ToList() is [var first, ..] moved)
            {
                string names = Catalog.List(moved.Select(pair => pair.Key.Layer));
                LoggedRun witness = first.Value.Last!;
                Diagnostic refusal = Messages.Error("twice.log", schema, Path.GetFileName(step.Path), witness.Log, witness.Time.Split('.')[0], names);
                warnings.Add(ReceiptGuard.Overrule(refusal, again));
            }
            else if (step.Transform.Map.Offset == default && NewSince(step, runs) is [_, ..] newcomers)
            {
                // A copy of a moved table under a new name is in no log. After a change of frame, its coordinates give it away.
                Diagnostic refusal = Messages.Error("twice.log-other-tables", schema, Path.GetFileName(step.Path), Catalog.List(newcomers));
                warnings.Add(ReceiptGuard.Overrule(refusal, again));
            }
        }

        return warnings;
    }

    /// <summary>The columns that have come since the mesh was applied in their schema, and that no run has taken the other way.</summary>
    private static string[] NewSince(ChainStep step, List<(LoggedRun Run, StoredReceipt Receipt)> runs) =>
    [
        .. runs.SelectMany(each => each.Run.Newcomers.Concat(each.Run.Columns).Select(column => (Column: column, Turns: each.Receipt.Turns(step))))
            .GroupBy(each => each.Column).Where(column => column.Sum(each => each.Turns) > 0).Select(column => column.Key.Layer),
    ];

    private static StoredReceipt ReceiptOf(LoggedRun run, Place schema) => StoredReceipt.Parse(Encoding.UTF8.GetBytes(run.Receipt)) switch
    {
        null => throw Messages.Refusal("database.receipt-unreadable", schema with { Layer = run.Log }, run.Time.Split('.')[0]),
        { Version: > Receipt.Version and int version } =>
            throw Messages.Refusal("database.receipt-newer", schema with { Layer = run.Log }, version, Receipt.Version),
        var receipt => receipt,
    };
}
