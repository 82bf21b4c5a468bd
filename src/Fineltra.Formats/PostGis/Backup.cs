using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>
/// A new schema with the rows of all tables as they were, the earlier log among them. The copies inherit from each other as the originals
/// do, so that a name gives the same rows in both. Nothing ties them to the originals: no sequence, foreign key or trigger.
/// </summary>
internal sealed class Backup
{
    private static readonly Catalog Messages = new(typeof(Backup));

    private readonly Session _session;
    private readonly string _schema;

    public Backup(Session session, string schema)
    {
        (_session, _schema) = (session, schema);
        ResultRow check = session.Query(
            "SELECT $1::name::text <> $1 OR starts_with($1, 'pg_'), EXISTS (SELECT FROM pg_namespace WHERE nspname::text = $1)", schema)[0];
        if (check.Flag(0) || check.Flag(1))
        {
            throw check.Flag(1) ? Messages.Refusal("database.backup-exists", session.Name.At(), schema)
                : Messages.Refusal("database.backup-name", session.Name.At(), schema);
        }
    }

    /// <summary>Not PostGIS's own <c>spatial_ref_sys</c>, and not the rows of other servers.</summary>
    public static bool Takes(PostGisTable table) => table.Kind != TableKind.Foreign && (!table.BelongsToExtension || table.Columns.Count > 0);

    public void Make(string original, List<PostGisTable> tables)
    {
        _session.Layer = _schema;
        _session.Execute($"CREATE SCHEMA {Session.Quote(_schema)}");
        _session.Execute(_session.Texts("SELECT format('COMMENT ON SCHEMA %I IS %L', $1, $2)", _schema, $"The schema {original} before fineltra moved it.")[0]);
        foreach (PostGisTable table in tables.Where(Takes))
        {
            _session.Layer = table.Layer;
            _session.Execute($"CREATE TABLE {CopyOf(table)} AS TABLE ONLY {table.Sql}");
            _session.ExecuteAll(table.Parents.Where(Takes).Select(parent => $"ALTER TABLE {CopyOf(table)} INHERIT {CopyOf(parent)}"));
        }

        // Last, so that the name of an index cannot take that of a table.
        _session.ExecuteAll(tables.Where(table => Takes(table) && table.Key.Length > 0 && table.Children.Count == 0)
            .Select(table => $"ALTER TABLE {CopyOf(table)} ADD PRIMARY KEY ({table.Key})"));
    }

    private string CopyOf(PostGisTable table) => $"{Session.Quote(_schema)}.{Session.Quote(table.Layer)}";
}
