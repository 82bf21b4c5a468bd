using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis.Dependents;

/// <summary>The views that show moved data, in any schema and through other views. Each ends up right, or is named.</summary>
internal sealed class DependentViews(Session session, Walk walk, SridChange srids)
{
    private const string ReadersSql = """
        WITH RECURSIVE shown(oid) AS (SELECT unnest($1::oid[]) UNION SELECT inhparent FROM pg_inherits JOIN shown ON inhrelid = shown.oid),
        reader(oid, depth) AS (
            SELECT oid, 0 FROM shown
            UNION SELECT r.ev_class, depth + 1 FROM reader
            JOIN pg_depend d ON (d.refclassid, d.refobjid, d.classid) = ('pg_class'::regclass, reader.oid, 'pg_rewrite'::regclass)
            JOIN pg_rewrite r ON r.oid = d.objid AND r.rulename = '_RETURN' AND r.ev_class <> reader.oid WHERE depth < 100)
        SELECT c.oid, c.oid::regclass, c.relkind = 'm', c.relispopulated, pg_get_viewdef(c.oid), EXISTS (
            SELECT FROM pg_rewrite r JOIN pg_depend d ON (d.classid, d.objid, d.refclassid) = ('pg_rewrite'::regclass, r.oid, 'pg_class'::regclass)
            JOIN pg_attribute a ON (a.attrelid, a.attnum) = (d.refobjid, d.refobjsubid) JOIN pg_type t ON t.oid = a.atttypid
            JOIN pg_class s ON s.oid = a.attrelid
            WHERE r.ev_class = c.oid AND t.typname = 'geometry' AND s.relkind IN ('r', 'p', 'f') AND a.attrelid || '.' || a.attnum <> ALL ($2::text[]))
        FROM reader JOIN pg_class c USING (oid) WHERE c.relkind IN ('v', 'm') GROUP BY c.oid ORDER BY max(depth), c.oid
        """;

    // The catalogs do not tell which tables a function reads. So a view that calls one of the user's may show moved data, in whatever schema.
    private const string StoredSql = """
        WITH RECURSIVE opaque(oid) AS (
            SELECT r.ev_class FROM pg_rewrite r JOIN pg_depend d ON (d.classid, d.objid, d.refclassid) = ('pg_rewrite'::regclass, r.oid, 'pg_proc'::regclass)
            WHERE r.rulename = '_RETURN' AND NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid, deptype) = (d.refclassid, d.refobjid, 'e'))
            UNION SELECT r.ev_class FROM opaque
            JOIN pg_depend d ON (d.refclassid, d.refobjid, d.classid) = ('pg_class'::regclass, opaque.oid, 'pg_rewrite'::regclass)
            JOIN pg_rewrite r ON r.oid = d.objid AND r.rulename = '_RETURN')
        SELECT c.oid, c.oid::regclass FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE c.relkind = 'm' AND c.relispopulated AND (c.oid = ANY ($2::oid[]) OR (n.nspname::text = $1 OR c.oid IN (TABLE opaque)) AND EXISTS (
            SELECT FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid WHERE a.attrelid = c.oid AND t.typname IN ('geometry', 'geography')))
        ORDER BY c.oid
        """;

    private static readonly Catalog Messages = new(typeof(DependentViews));

    private readonly List<string> _plain = [];
    private readonly List<(string Name, bool IsEmptied)> _stored = [];

    /// <summary>Finds them, once the scaffold has all else. One that casts to the old SRID joins it.</summary>
    public void Find(string schema, List<PostGisTable> moved, Scaffold scaffold)
    {
        List<ResultRow> readers =
            session.Query(ReadersSql, Survey.ArrayOf(moved), Survey.ArrayOf(moved.SelectMany(table => table.Changing).Select(column => column.Id)));
        foreach (ResultRow view in readers.Where(view => srids.Mentions(view[4])))
        {
            // Beside another use of that SRID, or a column that stays, nobody can tell what a cast is meant for.
            if (srids.Mentions(srids.Relabel(view[4])) || view.Flag(5))
            {
                walk.Report(Messages.Warning("database.view-names-srid", session.Name.At(0, view[1]), srids.Source, srids.Target));
            }
            else
            {
                scaffold.Add(new("pg_class", view[0]), relabel: true);
            }
        }

        HashSet<string> emptied = [.. scaffold.Relations];
        _plain.AddRange(readers.Where(view => srids.IsAny && !view.Flag(2)).Select(view => view[1]));
        _stored.AddRange(readers.Where(view => view.Flag(2) && view.Flag(3)).Select(view => (view[1], emptied.Contains(view[0]))));
        foreach (ResultRow view in session.Query(StoredSql, schema, Survey.ArrayOf(emptied)).ExceptBy(readers.Select(view => view[0]), view => view[0]))
        {
            if (emptied.Contains(view[0]))
            {
                _stored.Add((view[1], true));
            }
            else
            {
                walk.Report(Messages.Warning("database.view-unmoved", session.Name.At(0, view[1])));
            }
        }
    }

    /// <summary>Refreshes the materialized ones, and after a change of SRID asks each of the others for a row.</summary>
    public void Finish()
    {
        foreach ((string name, bool isEmptied) in _stored)
        {
            session.Layer = name;
            Place place = session.Name.At(0, name);
            walk.Report(session.Try($"REFRESH MATERIALIZED VIEW {name}") is not { } reason ? Messages.Note("database.view-refreshed", place)
                : isEmptied ? throw Messages.Refusal("database.view-lost", place, reason)
                : Messages.Warning("database.view-stale", place, reason));
        }

        foreach (string name in _plain)
        {
            session.Layer = name;
            if (session.Texts("SELECT has_table_privilege($1, 'SELECT')", name) is ["t"]
                && session.Try($"SELECT ROW(v.*)::text FROM {name} v LIMIT 1") is { } reason)
            {
                walk.Report(Messages.Warning("database.view-fails", session.Name.At(0, name), reason));
            }
        }
    }
}
