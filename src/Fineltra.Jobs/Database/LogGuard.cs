using System.Text;
using Fineltra.Formats.PostGis;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Database;

/// <summary>Refuses to apply a mesh to columns that the log shows it has moved that way, unless a run the other way has undone it.</summary>
internal sealed class LogGuard
{
    private static readonly Catalog Messages = new(typeof(LogGuard));

    private readonly Place _schema;
    private readonly bool _again;

    /// <summary>For each column, the steps that have moved it, from the oldest on.</summary>
    private readonly Dictionary<PostGisColumn, List<PastStep>> _histories = [];

    /// <summary>The same, with the steps of its schema from before the column came.</summary>
    private readonly Dictionary<PostGisColumn, List<PastStep>> _possibleHistories = [];
    private readonly Dictionary<PastStep, LoggedRun> _runs = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<(PostGisTable Table, ChainStep Step)> _suspects = [];

    /// <exception cref="FineltraException">A receipt in the log is damaged, or of a newer version.</exception>
    public LogGuard(List<LoggedRun> log, Chain chain, Place schema, bool again)
    {
        (_schema, _again) = (schema, again);
        var meshes = new MeshSearch(chain);
        foreach (LoggedRun run in log)
        {
            foreach (AppliedStep step in ReceiptOf(run).Steps)
            {
                var past = new PastStep(meshes.Complete(step, null), run.Log);
                _runs[past] = run;
                Enter(past, run.Columns, _histories);
                Enter(past, run.Newcomers.Concat(run.Columns), _possibleHistories);
            }
        }
    }

    /// <summary>Throws if the run is refused, and returns its warnings otherwise.</summary>
    public List<Diagnostic> Check(Chain chain)
    {
        List<Diagnostic> warnings = [.. chain.Steps.Select(step => Repeated(step) ?? WrongState(step) ?? NewSince(step)).OfType<Diagnostic>()];
        PastStep[] others = [.. _histories.Values.Select(history => history[^1])
            .Where(last => last.Step.Inverse == chain.Request.Inverse && !chain.Steps.Any(step => step.IsSameMesh(last.Step)))];

        // Only a receipt of the first release can hide that its mesh is a refinement of this one.
        if (others.FirstOrDefault(last => last.Step.States is null) is { } other)
        {
            warnings.Add(Messages.Note("database.other-mesh", _schema, other.Step.Mesh.Name, other.Witness));
        }

        return warnings;
    }

    /// <summary>After <see cref="Check"/>: whether a warning says that this step may have moved the table before.</summary>
    public bool Suspects(PostGisTable table, ChainStep step) => _suspects.Contains((table, step));

    private static void Enter(PastStep past, IEnumerable<PostGisColumn> columns, Dictionary<PostGisColumn, List<PastStep>> histories)
    {
        foreach (PostGisColumn column in columns)
        {
            histories.TryAdd(column, []);
            histories[column].Add(past);
        }
    }

    private Diagnostic? Repeated(ChainStep step)
    {
        PostGisColumn[] moved = [.. _histories.Keys.Where(column => Repetition.Of(step, _histories[column]) is not null)];
        if (moved.Length == 0)
        {
            return null;
        }

        PastStep past = Repetition.Of(step, _histories[moved[0]])!;
        Diagnostic refusal = Messages.Error(
            "twice.log", _schema, Path.GetFileName(step.Path), past.Witness, _runs[past].Time.Split('.')[0], Suspect(moved, step));
        return Repetition.Overrule(refusal, _again, Repetition.OtherStateNote(step, past, _schema));
    }

    private Diagnostic? WrongState(ChainStep step) =>
        _histories.Values.Select(history => Repetition.UndoneByOtherState(step, history)).FirstOrDefault(past => past is not null) is { } other
            ? Repetition.Overrule(Repetition.WrongStateRefusal(step, other, _schema), _again)
            : null;

    /// <summary>A copy of a moved table under a new name is in no log. After a change of frame, its coordinates give it away.</summary>
    private Diagnostic? NewSince(ChainStep step)
    {
        PostGisColumn[] newcomers = [.. _possibleHistories.Keys.Where(column => Repetition.Balance(_possibleHistories[column], step) > 0)];
        return newcomers.Length > 0 && step.Transform.Map.Offset == default
            ? Repetition.Overrule(Messages.Error("twice.log-other-tables", _schema, Path.GetFileName(step.Path), Suspect(newcomers, step)), _again)
            : null;
    }

    /// <summary>Takes note of their tables, and returns their names for the message.</summary>
    private string Suspect(PostGisColumn[] columns, ChainStep step)
    {
        _suspects.UnionWith(columns.Select(column => (column.Table, step)));
        return Catalog.List(columns.Select(column => column.Layer));
    }

    private StoredReceipt ReceiptOf(LoggedRun run) => StoredReceipt.Parse(Encoding.UTF8.GetBytes(run.Receipt)) switch
    {
        null => throw Messages.Refusal("database.receipt-unreadable", _schema with { Layer = run.Log }, run.Time.Split('.')[0]),
        { Version: > Receipt.Version and int version } =>
            throw Messages.Refusal("database.receipt-newer", _schema with { Layer = run.Log }, version, Receipt.Version),
        var receipt => receipt,
    };
}
