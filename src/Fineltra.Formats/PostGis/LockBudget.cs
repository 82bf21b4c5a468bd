using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>
/// A transaction keeps a lock on each table, index and type that it writes, makes or drops, and the server has room for only so many.
/// That room is <c>max_locks_per_transaction</c> for each connection, and some unknown spare memory. So the only certain test is to take them.
/// </summary>
internal sealed class LockBudget(Session session, string schema, List<PostGisTable> locked, bool hasBackup, SridChange srids, bool willWrite)
{
    /// <summary>A new SRID rewrites the table: its TOAST table and index, a transient table with the same, and that one's two types.</summary>
    private const int LocksToRetype = 7;

    private const string RoomSql = """
        SELECT current_setting('max_locks_per_transaction'), current_setting('max_connections')::int + current_setting('max_prepared_transactions')::int
        """;

    // For each table: whether a copy of it has a TOAST table, its indexes, those that are made anew for any move, and those that are made
    // anew for a new SRID, with their constraints.
    private const string PartsSql = """
        SELECT c.oid, EXISTS (SELECT FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
                WHERE a.attrelid = c.oid AND NOT a.attisdropped AND t.typname IN ('geometry', 'text', 'bytea', 'json', 'jsonb')),
            count(i.indexrelid), count(*) FILTER (WHERE free AND spatial), count(*) FILTER (WHERE free) + count(*) FILTER (WHERE free AND i.indisprimary)
        FROM pg_class c LEFT JOIN LATERAL (
            SELECT indexrelid, indisprimary, c.oid || '.' || indkey[0] = ANY ($2::text[]) AS spatial,
                c.relkind = 'r' AND NOT c.relispartition AND NOT EXISTS (SELECT FROM pg_publication)
                    AND NOT EXISTS (SELECT FROM pg_depend WHERE (refclassid, refobjid, deptype) = ('pg_class'::regclass, indexrelid, 'n')) AS free
            FROM pg_index WHERE indrelid = c.oid AND indisvalid) i ON true
        WHERE c.oid = ANY ($1::oid[]) GROUP BY c.oid
        """;

    private static readonly Catalog Messages = new(typeof(LockBudget));

    private readonly ResultRow _room = session.Query(RoomSql)[0];
    private Dictionary<string, ResultRow>? _parts;
    private long _tried;

    private long Setting => _room.Whole(0);

    private long Promised => Setting * _room.Whole(1);

    /// <summary>Throws if the locks that the run is certain to need for writing these tables cannot be had. A dry run takes none.</summary>
    public void RefuseIfShort(List<PostGisTable> touched)
    {
        // As many as the setting may be kept outside the shared room.
        long needed = Further(touched) - Setting;
        session.AdvisedLocks = Advised(touched);
        if (!willWrite || needed <= _tried || locked.Count + needed <= Promised)
        {
            return;
        }

        // The error at the end gives them back.
        session.Layer = null;
        string? outcome = session.Try(FormattableString.Invariant($"""
            DO $probe$ BEGIN PERFORM count(pg_try_advisory_xact_lock_shared(x'66696E65'::int, n)) FROM generate_series(1, {needed}) n; RAISE 'enough';
            EXCEPTION WHEN out_of_memory THEN RAISE 'short'; END $probe$
            """));
        _tried = outcome != "short" ? needed
            : throw Messages.Refusal("database.too-few-locks", session.Name.At(0, schema), locked.Count, locked.Count + needed, Setting, session.AdvisedLocks);
    }

    public void WarnIfShort(List<PostGisTable> touched, Walk walk)
    {
        if (locked.Count + Further(touched) is var needed && needed > Promised)
        {
            walk.Report(Messages.Warning("database.few-locks", session.Name.At(0, schema), locked.Count, needed, Promised, Advised(touched)));
        }
    }

    /// <summary>Twice what is certain if all tables are written, for views, constraints and other users; as a multiple of the default.</summary>
    private long Advised(List<PostGisTable> touched)
    {
        long needed = 2 * (locked.Count + Further([.. touched.Union(locked.Where(table => table.Moved.Any()))]));
        return 64 * ((Math.Max(needed / _room.Whole(1), Setting) / 64) + 1);
    }

    /// <summary>The locks that are certain to come on top of those on the tables themselves.</summary>
    private long Further(List<PostGisTable> touched)
    {
        _parts ??= session.Query(PartsSql, Survey.ArrayOf(locked), Survey.ArrayOf(locked.SelectMany(table => table.Moved).Select(column => column.Id)))
            .ToDictionary(row => row[0]);
        return (hasBackup ? locked.Sum(ToCopy) : 0) + touched.Where(table => table.Kind == TableKind.Plain && _parts.ContainsKey(table.Oid)).Sum(ToWrite);

        long ToCopy(PostGisTable table) => 1 + (_parts[table.Oid].Flag(1) ? 2 : 0) + (table.Key.Length > 0 && table.Children.Count == 0 ? 1 : 0);

        long ToWrite(PostGisTable table) => _parts[table.Oid].Whole(2)
            + (table.Moved.Any(column => srids.Replaces(column.TypeSrid)) ? LocksToRetype + _parts[table.Oid].Whole(4) : _parts[table.Oid].Whole(3));
    }
}
