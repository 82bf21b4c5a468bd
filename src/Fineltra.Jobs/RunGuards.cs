using Fineltra.Formats.Seam;
using Fineltra.Jobs.Guards;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>The step of a run that judges all that has been written, for files and databases alike.</summary>
internal static class RunGuards
{
    private static readonly Catalog Messages = new(typeof(RunGuards));

    /// <summary>Returns the verdict on earlier runs, with all warnings of the guards in the order in which they are shown.</summary>
    /// <exception cref="FineltraException">A guard refuses the run.</exception>
    public static HistoryVerdict Check(Run run, TransformRequest request, Transaction transaction, Account account)
    {
        Place input = transaction.Input;
        HistoryVerdict history = transaction.JudgeHistory();
        account.ThrowIfRefused();

        // A copy in which all layers are left may still be wanted. In place, such a run would do nothing.
        List<Diagnostic> ofData = LeavePatterns.HaveLeftAll(account.Totals[0].Total, account.Left) && !transaction.IsInPlace
            ? [Messages.Warning("option.leaves-all", input)]
            : DataGuards.Check(account.Totals, input, request.Again, account.Declared);
        List<Diagnostic> ofOptions = CheckOptions(run, account, input);
        List<Diagnostic> ofCoverage = CoverageGuard.Check(account.Totals, input, account.DataSets);
        return history with { Warnings = [.. ofCoverage, .. history.Warnings, .. ofData, .. ofOptions] };
    }

    /// <summary>An option that has met nothing to act on is likely to be mistyped.</summary>
    private static List<Diagnostic> CheckOptions(Run run, Account account, Place input)
    {
        foreach (ModelRename rename in run.Request.ModelRenames)
        {
            if (!account.RenamedModels.Contains(rename.Old))
            {
                throw Messages.Refusal("option.no-such-model", input, rename.Old);
            }
        }

        List<Diagnostic> warnings = [];
        if (!run.Leave.IsEmpty)
        {
            warnings.AddRange(run.Leave.Unused.Select(pattern => Messages.Warning("option.leaves-nothing", input, pattern)));
        }

        if (run.Request.Columns.Count > 0 && !account.Files.Exists(file => file.Format is { Columns: not ColumnsSyntax.None }))
        {
            warnings.Add(Messages.Warning("option.no-columns", input));
        }

        if (account.Files.Exists(file => file.Format is { AnglesFollowBefore: false }))
        {
            warnings.AddRange(run.Chain.Warnings);
        }

        return warnings;
    }
}
