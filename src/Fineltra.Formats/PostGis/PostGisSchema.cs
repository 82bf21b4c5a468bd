using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.PostGis.Dependents;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>
/// The geometry of one schema, within the transaction of a session. All of it is read and moved before any is written, so that the
/// guards can judge the whole first.
/// </summary>
internal sealed class PostGisSchema : IDisposable
{
    /// <summary>"fineltra" in ASCII. Runs on one database take turns, so that each sees the log of the one before.</summary>
    private const long TurnLock = 0x6669_6E65_6C74_7261;

    private static readonly Catalog Messages = new(typeof(PostGisSchema));

    private readonly Session _session;
    private readonly string _schema, _postGis, _usersPath;
    private readonly FormatOptions _options;
    private readonly Walk _walk;
    private readonly Backup? _backup;
    private readonly List<PostGisTable> _tables, _moved;
    private readonly SridChange _srids;
    private readonly TableRewriter _rewriter;
    private readonly TableValues _values;
    private readonly LockBudget _locks;
    private readonly bool _willWrite;

    /// <summary>The tables whose row security binds their owner, and for now does not.</summary>
    private readonly HashSet<PostGisTable> _unforced = [];

    /// <summary>Finds the columns to move, and tells the walk of those that cannot be. For a run that will write, it locks them.</summary>
    public PostGisSchema(Session session, string schema, string? backupSchema, FormatOptions options, Walk walk, bool willWrite)
    {
        (_session, _schema, _options, _walk, _willWrite) = (session, schema, options, walk, willWrite);
        _usersPath = session.Texts("SHOW search_path")[0];
        _postGis = SessionSetup.Run(session, schema);
        _backup = backupSchema is null ? null : new(session, backupSchema);
        _tables = willWrite ? Lock() : Survey.Read(session, schema);
        new ColumnFates(session.Name, walk, options).Decide(_tables);
        _moved = _tables.FindAll(table => table.Moved.Any());
        Log = new(session, _moved);
        _srids = new(session, _postGis, options);
        _rewriter = new(session, _postGis, walk, _srids);
        _values = new(session, walk);
        _locks = new(session, schema, _tables.FindAll(Needs), _backup is not null, _srids, willWrite);
    }

    /// <summary>A database is no file, and so has no <see cref="Format"/> to state these.</summary>
    public static FormatTraits Traits { get; } = new("postgis");

    public RunLog Log { get; }

    /// <summary>The columns to move that hold rows themselves.</summary>
    public IEnumerable<PostGisColumn> Columns => Stored.SelectMany(table => table.Moved);

    /// <summary>About what the walk is told to advance by in all: each row is read and written.</summary>
    public long Work => 2 * Stored.Sum(table => table.Rows);

    /// <summary>The tables that the user may not change.</summary>
    public IEnumerable<Diagnostic> Refusals =>
        _moved.Where(table => !table.IsOwn).Select(table => Messages.Error("database.not-owner", _session.Name.At(0, table.Layer), table.Layer));

    /// <summary>The tables to move, with all their values. It is for the time between <see cref="OpenRows"/> and <see cref="Write"/>.</summary>
    public DataSet Rows => new SchemaRows(walk => new SchemaReader(_session, _session.Name, _srids, walk).Read(_moved, _tables));

    /// <summary>
    /// The same with all the user's own tables, also those without geometry. A run that will write locks them all when they are read,
    /// so that the addresses of their values hold.
    /// </summary>
    public DataSet AllRows => new SchemaRows(ReadAll);

    /// <summary>After <see cref="Read"/>: the tables that will be written.</summary>
    private List<PostGisTable> Touched =>
        [.. _moved.Where(table => _srids.IsAny || (table.Router ?? table).Family.Any(_rewriter.Changes)).Union(_values.Tables)];

    private IEnumerable<PostGisTable> Stored => _moved.Where(table => table.Kind == TableKind.Plain);

    /// <summary>Makes all rows visible to the session. It comes before any is read.</summary>
    public void OpenRows()
    {
        // Which tables will be written is known beforehand only for a change of frame.
        _locks.RefuseIfShort(_srids.IsAny ? _moved : []);
        _tables.FindAll(Needs).ForEach(UnforceRowSecurity);
    }

    /// <summary>Hands every coordinate to the walk, announces each table before its rows, and checks the walk's replacements.</summary>
    public void Read(Action<PostGisTable> begin)
    {
        foreach (PostGisColumn column in _moved.SelectMany(table => table.Moved))
        {
            _srids.Declare(column, _session.Name, _walk);
        }

        foreach (PostGisTable table in Stored)
        {
            begin(table);
            _rewriter.Read(table);
        }

        _values.Check(_tables, Take);
        TableAttributes.Show(_session, _session.Name, _tables, _tables, _walk);
        _locks.WarnIfShort(Touched, _walk);
        new Rebuilders(_session, _moved).Report(_schema, _walk);
        new Literals(_session, _srids, _options).Report(_schema, _moved, _walk);
        if (_srids.IsAny && _tables.Find(table => table.Name.Equals("t_ili2db_model", StringComparison.OrdinalIgnoreCase)) is { } models)
        {
            _walk.Report(Messages.Warning("database.ili2db", _session.Name.At(0, models.Layer)));
        }
    }

    /// <summary>Puts the moved coordinates and the replaced values in place. Nobody else sees that before the session commits.</summary>
    public void Write()
    {
        List<PostGisTable> touched = Touched;
        _locks.RefuseIfShort(touched);
        _backup?.Make(_schema, _tables);
        var retyping = new Retyping(_session, _postGis, _srids, _moved);
        var scaffold = new Scaffold(_session, _srids);
        var views = new DependentViews(_session, _walk, _srids);
        var switches = new Switches(_session, touched);
        foreach (PostGisTable table in touched)
        {
            _session.Layer = table.Layer;
            scaffold.AddAround(table);
        }

        retyping.AddTo(scaffold, _walk);
        views.Find(_schema, touched, scaffold);

        // From here on the user's own functions run, in checks, indexes and views, and they rely on the user's path.
        _session.Layer = null;
        _session.Execute("SELECT set_config('search_path', concat_ws(', ', nullif($1, ''), $2), false)", _usersPath, _postGis);

        // A table with a deferred check pending cannot be altered.
        _session.Execute("SET CONSTRAINTS ALL IMMEDIATE");
        switches.TurnOff();
        scaffold.TakeDown();
        retyping.Loosen();
        _rewriter.WriteAll();
        _values.WriteAll();
        retyping.Tighten();
        scaffold.PutBack();
        switches.Restore();
        ForceRowSecurity();

        // A GIS takes a layer's extent from the statistics. They are not worth a refusal, as when a foreign partition is out of reach.
        touched.ForEach(table => _session.Try($"ANALYZE {table.Sql}"));
        _session.Execute("RESET row_security");
        views.Finish();
        _session.Execute("SET search_path = pg_catalog, pg_temp");
    }

    /// <summary>If the server's answer is lost, a new connection looks for the run in the log.</summary>
    /// <exception cref="FineltraException">Nothing was changed, or else it says that this is not known.</exception>
    public void Commit()
    {
        if (_session.Commit() is not { } reason)
        {
            return;
        }

        bool? isLogged = IsLogged();
        if (isLogged != true)
        {
            throw isLogged is null
                ? Messages.Refusal("database.outcome-unknown", _session.Name.At(), reason, Log.Appended.Log, Log.Appended.Time.Split('.')[0])
                : _session.Lost(reason);
        }
    }

    public void Dispose() => _rewriter.Dispose();

    /// <summary>Null if it cannot be known. The lost transaction has ended once it is our turn again. A standby may lag behind.</summary>
    private bool? IsLogged()
    {
        try
        {
            using Session session = _session.OpenAnother();
            SessionSetup.Run(session);
            session.Execute($"SELECT pg_advisory_xact_lock({TurnLock})");
            return session.Texts("SELECT pg_is_in_recovery()") is ["f"] ? Log.HasAppended(session) : null;
        }
        catch (FineltraException)
        {
            return null;
        }
    }

    /// <summary>Locks against writers, and looks again until no table has come or changed meanwhile.</summary>
    private List<PostGisTable> Lock()
    {
        _session.Execute($"SELECT pg_advisory_xact_lock({TurnLock})");
        for (HashSet<(string, string)> locked = []; ;)
        {
            List<PostGisTable> tables = Survey.Read(_session, _schema);
            _walk.Leave.PreferExact(ColumnFates.LayersOf(tables));
            List<PostGisTable> more = tables.FindAll(table => Needs(table) && locked.Add((table.Oid, table.Sql)));
            if (more.Count == 0)
            {
                return tables;
            }

            more.ForEach(Lock);
        }
    }

    private void Lock(PostGisTable table)
    {
        _session.Layer = table.Layer;
        _session.Execute($"LOCK TABLE ONLY {table.Sql} IN EXCLUSIVE MODE");
    }

    /// <summary>Readies a table that the move alone may not need.</summary>
    private void Take(PostGisTable table)
    {
        if (_willWrite)
        {
            Lock(table);
        }

        UnforceRowSecurity(table);
    }

    private void ReadAll(ReadingWalk walk)
    {
        List<PostGisTable> own = _tables.FindAll(table => table.IsOwn && Backup.Takes(table));
        own.ForEach(Take);
        new SchemaReader(_session, _session.Name, _srids, walk).Read(own, _tables);
    }

    /// <summary>Whether the run reads it, and may lock it.</summary>
    private bool Needs(PostGisTable table) => table.IsOwn && Backup.Takes(table)
        && (_backup is not null || (table.Columns.Exists(column => column.IsGeometry) && !_walk.Leave.Matches(_session.Name.Name, table.Layer)));

    private void UnforceRowSecurity(PostGisTable table)
    {
        if (table.ForcesRowSecurity && _unforced.Add(table))
        {
            _session.Layer = table.Layer;
            _session.Execute($"ALTER TABLE {table.Sql} NO FORCE ROW LEVEL SECURITY");
        }
    }

    private void ForceRowSecurity()
    {
        foreach (PostGisTable table in _unforced)
        {
            _session.Layer = table.Layer;
            _session.Execute($"ALTER TABLE {table.Sql} FORCE ROW LEVEL SECURITY");
        }
    }
}
