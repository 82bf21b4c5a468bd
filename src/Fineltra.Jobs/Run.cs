using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Amending;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>
/// One <c>transform</c> or <c>verify</c> from start to end, over files or a database: open, plan, write, guard, inspect, prepare, commit.
/// It owns the order of those steps and all that is opened on the way. The store and the stages do the work.
/// </summary>
internal sealed class Run(RunRequest request, FormatRegistry formats, Action<double>? progress, CancellationToken cancellation)
{
    private static readonly Catalog Messages = new(typeof(Run));

    private readonly List<Stage> _stages = [];
    private readonly List<IFeatureObserver> _inspectors = [];
    private readonly Stack<IDisposable> _owned = [];

    public RunRequest Request => request;

    public FormatRegistry Formats => formats;

    public CancellationToken Cancellation => cancellation;

    public ProgressMeter Progress { get; } = new(progress);

    public LeavePatterns Leave { get; } = new(request.Leave);

    /// <summary>The meshes are loaded when they are first asked for, so that a wrong path is refused without that wait.</summary>
    public Chain Chain => field ??= new(request.Chain);

    /// <summary>Whether the store must keep its data sets for a second reading.</summary>
    public bool HasInspectors => _inspectors.Count > 0;

    public bool NeedsDigests => _stages.Exists(stage => stage.NeedsDigests);

    /// <summary>What is named if the system refuses a read or a write, and nothing closer to it has explained that.</summary>
    public Place PlaceOfFileErrors { get; set; }

    /// <summary>Has it disposed of when the run ends, however that is, and before all that was opened earlier.</summary>
    public T Own<T>(T opened)
        where T : IDisposable
    {
        _owned.Push(opened);
        return opened;
    }

    /// <exception cref="FineltraException">The run is refused, and nothing is left behind.</exception>
    public TransformResult Transform(IReadOnlyList<StageOpener> stages) => Perform(stages, () => Transform((TransformRequest)request));

    /// <exception cref="FineltraException">A mesh or the data cannot be read. A difference is no exception.</exception>
    public VerifyResult Verify(IReadOnlyList<StageOpener> stages) => Perform(stages, () => Verify((VerifyRequest)request));

    private T Perform<T>(IReadOnlyList<StageOpener> stages, Func<T> steps)
    {
        try
        {
            try
            {
                Open(stages);
                return steps();
            }
            finally
            {
                Close();
            }
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw new FineltraException(FileErrors.Explain(error, PlaceOfFileErrors));
        }
    }

    private TransformResult Transform(TransformRequest asked)
    {
        Transaction transaction = asked.Store.BeginTransaction(this, asked);
        TransformResult result;
        try
        {
            result = Move(asked, transaction);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // A file that changes under its reader looks damaged, and the true cause is the more useful one.
            transaction.ThrowIfDisturbed();
            throw;
        }

        transaction.Record(result);
        Prepare(result);
        transaction.Commit();
        try
        {
            CommitStages();
        }
        catch (FineltraException refusal)
        {
            throw new FineltraException([.. refusal.Diagnostics, Messages.Note("report.result-stays", default)]);
        }

        return result;
    }

    private TransformResult Move(TransformRequest asked, Transaction transaction)
    {
        Amendments amendments = Plan(transaction);
        var movement = new Movement(Chain, amendments);
        var account = new Account(Chain);
        transaction.Write(movement, account);
        HistoryVerdict verdict = RunGuards.Check(this, asked, transaction, account);
        amendments.ThrowIfAnyIsMissed(transaction.Input);
        Inspect(account.Originals, movement);
        StoreOutcome stored = transaction.Finish(account);
        return new()
        {
            Request = asked,
            Chain = Chain,
            Names = transaction.Names,
            Steps = account.Totals,
            DataSets = verdict.DataSets,
            Files = account.Files,
            Left = account.Left,
            Diagnostics = [.. verdict.Warnings, .. account.Diagnostics],
            Stored = stored,
        };
    }

    /// <summary>Comparing stands in for writing and guarding. A comparison that fails still gets its documents.</summary>
    private VerifyResult Verify(VerifyRequest asked)
    {
        Comparison comparison = asked.Store.BeginComparison(this, asked);
        var verification = new Verification(this, Chain);
        IReadOnlyList<FileResult> files = comparison.Compare(verification);
        Inspect(verification.Originals, new(Chain, new()));
        IReadOnlyList<Diagnostic> ofStore = comparison.Finish();
        VerifyCounts counts = verification.Finish(comparison.Input);
        var result = new VerifyResult
        {
            Request = asked,
            Chain = Chain,
            Names = comparison.Names,
            Counts = counts,
            Files = files,
            Left = verification.Left,
            Diagnostics = [.. verification.Diagnostics, .. ofStore],
        };
        Prepare(result);
        CommitStages();
        return result;
    }

    private void Open(IReadOnlyList<StageOpener> stages)
    {
        foreach (StageOpener open in stages)
        {
            _stages.AddRange(open(this));
        }

        foreach (Stage stage in _stages)
        {
            if (stage.Inspector is { } inspector)
            {
                _inspectors.Add(inspector);
            }
        }
    }

    /// <summary>Each planner sees the data as those before it have amended them.</summary>
    private Amendments Plan(Transaction transaction)
    {
        var amendments = new Amendments();
        foreach (Stage stage in _stages)
        {
            if (stage.Planner is { } planner)
            {
                var movement = new Movement(Chain, amendments);
                foreach (OriginalData data in transaction.Originals())
                {
                    data.Settle(cancellation);
                    data.ShowTo([planner], movement, cancellation);
                }

                planner.Plan(amendments);
            }
        }

        amendments.ForgetUse();
        return amendments;
    }

    private void Inspect(List<OriginalData> originals, Movement movement)
    {
        foreach (OriginalData data in originals)
        {
            data.ShowTo([.. _inspectors], movement, cancellation);
        }
    }

    private void Prepare(RunResult result)
    {
        foreach (Stage stage in _stages)
        {
            if (stage.Prepare(result) is { } outcome)
            {
                result.Outcomes.Add(outcome);
            }
        }

        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The last stage first, so that the report, which names the protocol, is never there without it.</summary>
    private void CommitStages()
    {
        for (int i = _stages.Count - 1; i >= 0; i--)
        {
            _stages[i].Commit();
        }
    }

    /// <summary>As nested <c>using</c> statements would: one that fails does not keep the others from clearing up.</summary>
    private void Close()
    {
        if (!_owned.TryPop(out IDisposable? last))
        {
            return;
        }

        try
        {
            last.Dispose();
        }
        finally
        {
            Close();
        }
    }
}
