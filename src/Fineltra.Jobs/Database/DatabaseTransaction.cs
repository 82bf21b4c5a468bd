using System.Text;
using Fineltra.Files;
using Fineltra.Formats.PostGis;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Database;

/// <summary>
/// A run over a PostGIS schema, in place and in one transaction of the server. The moved rows wait in a temporary file until the guards have
/// passed and the stages have seen the originals.
/// </summary>
internal sealed class DatabaseTransaction : Transaction
{
    private static readonly Catalog Messages = new(typeof(DatabaseTransaction));

    private readonly Run _run;
    private readonly DatabaseStore _store;
    private readonly bool _isDryRun;
    private readonly InputFile _database;
    private readonly DatabaseWalk _walk;
    private readonly PostGisSchema _schema;
    private readonly LogGuard _log;
    private readonly List<Diagnostic> _warnings;

    /// <summary>Connects, locks the tables, and refuses all that can be known without reading a row.</summary>
    public DatabaseTransaction(Run run, TransformRequest request, DatabaseStore store)
    {
        (_run, _store, _isDryRun) = (run, store, request.DryRun);
        ConnectionSettings settings = store.ReadSettings();
        Chain chain = run.Chain;
        Session session = run.Own(Session.Open(settings, run.Cancellation));
        _database = session.Name;
        _warnings = [.. Repetition.CheckChain(chain, request.Again), .. session.Warnings];
        _walk = new(chain, run.Progress) { Cancellation = run.Cancellation, Leave = run.Leave, Attributes = chain.NewAttributeWatch() };
        try
        {
            _schema = run.Own(new PostGisSchema(session, store.Schema, store.BackupSchema, chain.FormatOptions, _walk, willWrite: !_isDryRun));
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw TemporaryFileFails(error);
        }

        // In place, a warning would come too late: the table that was meant to stay would have moved.
        IEnumerable<Diagnostic> unused = run.Leave.Unused.Select(pattern => Messages.Error("database.leaves-nothing", Input, pattern));
        Diagnostic[] refusals = [.. _walk.Log.Refusals, .. _schema.Refusals, .. unused];
        if (refusals.Length > 0)
        {
            throw new FineltraException(refusals);
        }

        _log = new(_schema.Log.Read(), chain, Input, request.Again);
        _warnings.AddRange(_log.Check(chain));
        _schema.OpenRows();
    }

    public override DataNames Names => new(_database.Name, _database.Name) { ShortOriginal = $"{_database.Name} · {_store.Schema}" };

    public override Place Input => _database.At(0, _store.Schema);

    public override bool IsInPlace => true;

    /// <summary>A value that a stage replaces may be in a table without geometry, so these are all tables.</summary>
    public override IEnumerable<OriginalData> Originals() => [OriginalOf(_schema.AllRows)];

    public override void Write(Movement movement, Account account)
    {
        _run.Progress.Work = _schema.Work;
        _walk.Follow(movement, _database.Name);
        UseTemporaryFile(() => _schema.Read(_walk.BeginTable));
        movement.Amendments.CountReplaced(_walk.Log);
        foreach ((PostGisTable table, StepTally[] steps) in _walk.Tables)
        {
            account.Add(Input with { Layer = table.Layer }, steps);
        }

        account.Add(_walk.Log);
        account.Declared = _walk.Log.Declared;
        account.Diagnostics.AddRange(_walk.Attributes!.Warnings(account.Totals[0].Extent));
        account.Files.Add(new(_database.Name, Treatment.Moved) { Format = PostGisSchema.Traits, Coordinates = account.Totals[0].Total });
        if (_run.HasInspectors)
        {
            account.Originals.Add(OriginalOf(_schema.Rows));
        }
    }

    public override HistoryVerdict JudgeHistory()
    {
        List<DataSetTally> tables = [];
        foreach ((PostGisTable table, StepTally[] steps) in _walk.Tables)
        {
            tables.AddRange(steps.Select(tally => new DataSetTally(table.Layer, tally, _log.Suspects(table, tally.Step))));
        }

        return new(_warnings, tables);
    }

    public override StoreOutcome Finish(Account account)
    {
        if (!_isDryRun)
        {
            UseTemporaryFile(_schema.Write);
        }

        // Writing adds its own, such as those about views.
        account.Diagnostics.AddRange(_walk.Log.Diagnostics);
        string? log = _isDryRun ? null : $"{_store.Schema}.{RunLog.Name}";
        return new StoredSchema(log, _store.Schema, _store.BackupSchema, [.. _schema.Columns.Select(column => column.Layer)]);
    }

    public override void Record(TransformResult result)
    {
        if (!_isDryRun)
        {
            _schema.Log.Append(Encoding.UTF8.GetString(Receipt.Of(result)));
        }
    }

    public override void Commit()
    {
        if (!_isDryRun)
        {
            _schema.Commit();
        }
    }

    /// <summary>A file that fails in any other step is another one, such as a report.</summary>
    private static void UseTemporaryFile(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw TemporaryFileFails(error);
        }
    }

    private static FineltraException TemporaryFileFails(Exception error) => Messages.Refusal("database.temporary-file", new(Path.GetTempPath()), error.Message);

    /// <summary>The schema has already settled what is left.</summary>
    private OriginalData OriginalOf(DataSet rows) => new(rows, _database, PostGisSchema.Traits, new([]));
}
