using Fineltra.Formats.PostGis.Connecting;

namespace Fineltra.Formats.PostGis.Dependents;

/// <summary>
/// The triggers and rules of tables, with their states. They are switched one by one, which an owner may do. The usual
/// <c>session_replication_role</c> needs a superuser, and would wake those that are set to REPLICA.
/// </summary>
internal sealed class Switches(Session session, IEnumerable<PostGisTable> tables)
{
    /// <summary>The words of ALTER TABLE for a <c>state</c> of <c>pg_trigger</c> or <c>pg_rewrite</c>.</summary>
    public const string State = " CASE state WHEN 'A' THEN 'ENABLE ALWAYS' WHEN 'R' THEN 'ENABLE REPLICA' WHEN 'D' THEN 'DISABLE' ELSE 'ENABLE' END";

    // Up to PostgreSQL 14, a partition's copy of a trigger counts as internal.
    private readonly List<ResultRow> _switches = session.Query(
        $"""
        SELECT format('ALTER TABLE ONLY %s DISABLE %s %I', rel::regclass, kind, item),
            format('ALTER TABLE ONLY %s %s %s %I', rel::regclass, {State}, kind, item)
        FROM (SELECT tgrelid, 'TRIGGER', tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal OR (tgparentid <> 0 AND tgconstraint = 0)
            UNION ALL SELECT ev_class, 'RULE', rulename, ev_enabled FROM pg_rewrite) s(rel, kind, item, state)
        WHERE rel = ANY ($1::oid[])
        """,
        Survey.ArrayOf(tables));

    public void TurnOff() => session.ExecuteAll(_switches.Select(row => row[0]));

    public void Restore() => session.ExecuteAll(_switches.Select(row => row[1]));
}
