using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>An earlier run, with those of today's columns that it moved, and those of its schema that it neither moved nor left.</summary>
internal sealed record LoggedRun(string Log, string Time, string Receipt, IReadOnlySet<PostGisColumn> Columns, IReadOnlyList<PostGisColumn> Newcomers);

/// <summary>
/// The table <c>fineltra_log</c>. Each schema with a moved table has its own, so that it travels with a dump. A column is found there
/// by its name, and also by its OID and number, which outlast a new name or schema. OIDs count only while the log itself has its old one.
/// </summary>
internal sealed class RunLog(Session session, List<PostGisTable> moved)
{
    public const string Name = "fineltra_log";

    private const int Version = 1;

    private const string TimeSql = "to_char(time AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI:SS.US')";

    private const string LogsSql = $"""
        SELECT c.oid, n.nspname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE c.relname = '{Name}' AND c.relkind = 'r' AND c.relpersistence <> 't' ORDER BY 2
        """;

    private static readonly Catalog Messages = new(typeof(RunLog));

    private readonly PostGisColumn[] _columns = [.. moved.Where(table => table.Kind == TableKind.Plain).SelectMany(table => table.Moved)];

    private string _appendedIn = "";

    /// <summary>A log that this run has been added to, and its time there in UTC.</summary>
    public (string Log, string Time) Appended { get; private set; }

    /// <summary>From the oldest on. A log of another schema that cannot be read is passed over.</summary>
    public List<LoggedRun> Read()
    {
        List<LoggedRun> runs = [];
        foreach (ResultRow found in session.Query(LogsSql))
        {
            (string schema, string log) = (found[1], $"{found[1]}.{Name}");
            session.Layer = log;
            bool isOwn = moved.Exists(table => table.Schema == schema);
            FineltraException? obstacle = Obstacle(schema);
            if (obstacle is not null && isOwn)
            {
                throw obstacle;
            }

            if (obstacle is null)
            {
                foreach (ResultRow run in session.Query($"SELECT run, {TimeSql}, receipt FROM {Sql(schema)} ORDER BY run"))
                {
                    if (ColumnsOf(schema, found[0], run[0]) is var columns && (isOwn || columns.Count > 0))
                    {
                        runs.Add(new(log, run[1], run[2], columns, [.. NotLeftBy(schema, run[0]).Except(columns)]));
                    }
                }
            }
        }

        return [.. runs.OrderBy(run => run.Time, StringComparer.Ordinal)];
    }

    public void Append(string receipt)
    {
        foreach (IGrouping<string, PostGisColumn> schema in _columns.GroupBy(column => column.Table.Schema))
        {
            string log = Sql(schema.Key);
            session.Layer = $"{schema.Key}.{Name}";
            if (session.Texts("SELECT to_regclass($1) IS NULL", log) is ["t"])
            {
                session.Execute($"""
                    CREATE TABLE {log} (run integer PRIMARY KEY, version integer NOT NULL, time timestamptz NOT NULL, run_by text NOT NULL,
                        log_oid bigint NOT NULL, columns json NOT NULL, receipt json NOT NULL)
                    """);
                session.Execute($"COMMENT ON TABLE {log} IS 'The receipts of fineltra. They guard this schema against being moved twice.'");

                // Whoever owns the data must be able to dump the log, and to add to it.
                string owner = session.Texts("SELECT relowner::regrole FROM pg_class WHERE oid = $1::oid", schema.First().Table.Oid)[0];
                session.Try($"ALTER TABLE {log} OWNER TO {owner}");
            }

            List<string> times = session.Texts(
                $"""
                INSERT INTO {log} (run, version, time, run_by, log_oid, columns, receipt)
                SELECT (SELECT coalesce(max(run), 0) + 1 FROM {log}), {Version}, clock_timestamp(), session_user, $1::regclass::oid::bigint,
                    json_agg(json_build_object('table', relname, 'column', attname, 'oid', c.oid::bigint, 'number', attnum) ORDER BY relname, attnum), $3::json
                FROM pg_class c JOIN pg_attribute ON attrelid = c.oid WHERE c.oid || '.' || attnum = ANY ($2::text[])
                RETURNING {TimeSql}
                """,
                log,
                Survey.ArrayOf(schema.Select(column => column.Id)),
                receipt);
            (_appendedIn, Appended) = (log, (session.Layer, times[0]));
        }
    }

    /// <summary>Whether another session sees what <see cref="Append"/> has added.</summary>
    public bool HasAppended(Session other) => other.Texts("SELECT to_regclass($1) IS NULL", _appendedIn) is ["f"]
        && other.Query($"SELECT FROM {_appendedIn} WHERE {TimeSql} = $1", Appended.Time).Count > 0;

    private static string Sql(string schema) => $"{Session.Quote(schema)}.{Name}";

    /// <summary>Of a later version's log, only the column <c>version</c> is known.</summary>
    private FineltraException? Obstacle(string schema)
    {
        Place place = session.Name.At(0, session.Layer);
        string versionSql = $"SELECT coalesce(max(version), 0)::integer FROM {Sql(schema)}";
        string? reason = session.Try(versionSql);
        return reason is null && session.Query(versionSql)[0].Whole(0) is > Version and long version
            ? Messages.Refusal("database.log-newer", place, version, Version)
            : (reason ?? session.Try($"SELECT run, time, log_oid, receipt, json_array_length(columns) FROM {Sql(schema)}")) is { } damage
            ? Messages.Refusal("database.log-unreadable", place, damage)
            : null;
    }

    /// <summary>Today's columns of a schema, but for those that a run's receipt names as left, themselves or through a table that they inherit from.</summary>
    private IEnumerable<PostGisColumn> NotLeftBy(string schema, string run)
    {
        HashSet<string> left = [.. session.Texts(
            $"""
            SELECT e ->> 'layer' FROM {Sql(schema)}, json_array_elements(CASE json_typeof(receipt -> 'left') WHEN 'array' THEN receipt -> 'left' END) e
            WHERE run::text = $1
            """,
            run)];
        return _columns.Where(column => column.Table.Schema == schema
            && !column.Table.Lineage.Any(table => left.Contains(table.Layer) || left.Contains($"{table.Layer}.{column.Name}")));
    }

    private HashSet<PostGisColumn> ColumnsOf(string schema, string logOid, string run)
    {
        List<ResultRow> entries = session.Query(
            $"""
            SELECT e ->> 'table', e ->> 'column', concat(e ->> 'oid', '.', e ->> 'number'), log_oid
            FROM {Sql(schema)}, json_array_elements(columns) e WHERE run::text = $1
            """,
            run);
        HashSet<(string, string)> names = [.. entries.Select(entry => (entry[0], entry[1]))];
        HashSet<string> ids = [.. entries.Where(entry => entry[3] == logOid).Select(entry => entry[2])];
        return [.. _columns.Where(column => ids.Contains(column.Id) || (column.Table.Schema == schema && names.Contains((column.Table.Name, column.Name))))];
    }
}
