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
internal sealed class Run(RunRequest request, RunSetup setup)
{
    private static readonly Catalog Messages = new(typeof(Run));

    private readonly List<Stage> _stages = [];
    private readonly List<IFeatureObserver> _inspectors = [];
    private readonly Stack<IDisposable> _owned = [];

    public RunRequest Request => request;

    public FormatRegistry Formats => setup.Formats;

    public CancellationToken Cancellation => setup.Cancellation;

    public ProgressMeter Progress { get; } = new(setup.Progress);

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
    public static TransformResult Transform(TransformRequest request, RunSetup setup) => Perform(request, setup, run => run.Transform(request));

    /// <exception cref="FineltraException">A mesh or the data cannot be read. A difference is no exception.</exception>
    public static VerifyResult Verify(VerifyRequest request, RunSetup setup) => Perform(request, setup, run => run.Verify(request));

    private static T Perform<T>(RunRequest request, RunSetup setup, Func<Run, T> steps)
    {
        var run = new Run(request, setup);
        try
        {
            try
            {
                run.OpenStages();
                return steps(run);
            }
            finally
            {
                run.Close();
            }
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw new FineltraException(FileErrors.Explain(error, run.PlaceOfFileErrors));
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
        Show(account.Originals, movement, [.. _inspectors]);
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
        Show(verification.Originals, new(Chain), [.. _inspectors]);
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

    private void OpenStages()
    {
        foreach (StageOpener open in setup.Stages)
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
        var amendments = new Amendments(Chain.FormatOptions.MillimetreDecimals);
        List<OriginalData>? originals = null;
        foreach (Stage stage in _stages)
        {
            if (stage.Planner is { } planner)
            {
                originals ??= SettledOriginalsOf(transaction);
                Show(originals, new(Chain, amendments), [planner]);
                planner.Plan(amendments);
            }
        }

        amendments.ForgetUse();
        return amendments;
    }

    private List<OriginalData> SettledOriginalsOf(Transaction transaction)
    {
        List<OriginalData> originals = [.. transaction.Originals()];
        originals.ForEach(data => data.Settle(Cancellation));
        return originals;
    }

    private void Show(List<OriginalData> originals, Movement movement, IFeatureObserver[] observers)
    {
        foreach (OriginalData data in originals)
        {
            data.ShowTo(observers, movement, Cancellation);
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

        Cancellation.ThrowIfCancellationRequested();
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

/// <summary>What a run needs beside its request.</summary>
/// <param name="Formats">The formats that it knows.</param>
/// <param name="Stages">The stages that the request can ask for, in their order.</param>
/// <param name="Progress">Is told the fraction done, from any thread.</param>
/// <param name="Cancellation">Stops the run, unless its commit has begun.</param>
internal sealed record RunSetup(FormatRegistry Formats, IReadOnlyList<StageOpener> Stages, Action<double>? Progress, CancellationToken Cancellation);
