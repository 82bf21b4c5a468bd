using Fineltra.Files;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.PostGis;

/// <summary>
/// A database as it is at one moment, read-only, for holding a moved schema against its backup. Each reading has a connection of its
/// own, since two go on at once, and one that is broken off ends its transaction.
/// </summary>
internal sealed class Snapshot : IDisposable
{
    private const string ReadOnly = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY";

    private readonly ConnectionSettings _settings;
    private readonly Session _keeper;
    private readonly string _moved, _id;

    public Snapshot(ConnectionSettings settings, string movedSchema, string backupSchema, CancellationToken cancellation)
    {
        (_settings, _moved) = (settings, movedSchema);
        _keeper = Session.Open(settings, cancellation);
        try
        {
            _keeper.Execute(ReadOnly);
            SessionSetup.Run(_keeper, movedSchema, backupSchema);
            _id = _keeper.Texts("SELECT pg_export_snapshot()")[0];
            Rows = Survey.Read(_keeper, movedSchema).Where(table => table.Kind == TableKind.Plain).Sum(table => table.Rows);
        }
        catch
        {
            _keeper.Dispose();
            throw;
        }
    }

    /// <summary>About what the reading of either schema advances by.</summary>
    public long Rows { get; }

    /// <summary>A schema as messages name it, without a password.</summary>
    public InputFile NameOf(string schema) => new($"{_keeper.Name.Name} ({schema})");

    public DataSet Open(string schema, FormatOptions options) => new SchemaRows(walk => Read(schema, options, walk));

    public void Dispose() => _keeper.Dispose();

    private void Read(string schema, FormatOptions options, ReadingWalk walk)
    {
        using var session = Session.Open(_settings, walk.Cancellation);
        session.ExecuteAll([ReadOnly, $"SET TRANSACTION SNAPSHOT '{_id}'"]);
        string postGis = SessionSetup.Run(session);
        List<PostGisTable> models = Survey.Read(session, _moved);

        // What hinders a change of SRID is no longer a question.
        new ColumnFates(session.Name, walk, options with { SourceFrame = options.TargetFrame }).Decide(models);
        List<PostGisTable> tables = schema == _moved ? models : Survey.Read(session, schema);
        new SchemaReader(session, NameOf(schema), new(session, postGis, options), walk).Read(tables, models);
        TableAttributes.Show(session, NameOf(schema), tables, models, walk);
    }
}
