using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis.Dependents;

/// <summary>
/// The objects that are in the way of a run, with all that depends on them. They are dropped, never with CASCADE, and created again
/// afterwards, so the server objects to any that was overlooked.
/// </summary>
internal sealed class Scaffold(Session session, SridChange srids)
{
    // Takes the rows of "hanging" from pg_depend. A view's rule and columns stand for the view, and a constraint's index for the constraint.
    private const string Named = """

        SELECT DISTINCT CASE WHEN v.oid IS NOT NULL THEN 'pg_class' WHEN k.oid IS NOT NULL THEN 'pg_constraint' ELSE d.classid::regclass::text END,
            coalesce(v.oid, k.oid, d.objid), CASE WHEN v.oid IS NULL THEN d.objsubid ELSE 0 END
        FROM hanging d
        LEFT JOIN pg_rewrite r ON d.classid = 'pg_rewrite'::regclass AND r.oid = d.objid AND r.rulename = '_RETURN'
        LEFT JOIN pg_class v ON v.relkind IN ('v', 'm') AND v.oid = CASE WHEN d.classid = 'pg_class'::regclass THEN d.objid ELSE r.ev_class END
        LEFT JOIN pg_constraint k ON d.classid = 'pg_class'::regclass AND k.conindid = d.objid AND k.contype IN ('p', 'u', 'x')
        WHERE d.deptype IN ('n', 'a') AND d.classid <> 'pg_attrdef'::regclass
        ORDER BY 2 DESC
        """;

    // The parts of an object, such as a view's type, go with it. What depends on them does not.
    private const string OnObjectSql = """
        WITH RECURSIVE part(classid, objid) AS (
            SELECT $1::regclass::oid, $2::oid
            UNION SELECT d.classid, d.objid FROM pg_depend d JOIN part p ON (d.refclassid, d.refobjid) = (p.classid, p.objid) WHERE d.deptype IN ('i', 'P')
                AND NOT EXISTS (SELECT FROM pg_class WHERE d.classid = 'pg_class'::regclass AND oid = d.objid AND relkind = 't')),
        hanging AS (
            SELECT d.* FROM pg_depend d JOIN part p ON (d.refclassid, d.refobjid) = (p.classid, p.objid) WHERE (d.classid, d.objid) NOT IN (TABLE part))
        """ + Named;

    private const string OnColumn = """
        WITH hanging AS (
            SELECT * FROM pg_depend d WHERE refclassid = 'pg_class'::regclass AND refobjid = $1::oid AND refobjsubid = $2::int
            AND NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid, deptype) = (d.classid, d.objid, 'P'))
        """;

    private const string OnColumnSql = OnColumn + ")" + Named;

    private const string TypeBoundSql = OnColumn + " AND classid::regclass IN ('pg_rewrite', 'pg_trigger', 'pg_policy', 'pg_proc'))" + Named;

    // A partitioned index stays, since its parts cannot be dropped alone.
    private const string KeysSql = OnColumn + """

            AND CASE classid::regclass::text
                WHEN 'pg_class' THEN EXISTS (SELECT FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
                    WHERE c.oid = objid AND c.relkind = 'i' AND NOT c.relispartition AND i.indisvalid)
                WHEN 'pg_constraint' THEN EXISTS (SELECT FROM pg_constraint k JOIN pg_class c ON c.oid = k.conrelid
                    WHERE k.oid = objid AND k.conparentid = 0 AND (k.contype = 'f' OR k.contype IN ('p', 'u', 'x') AND c.relkind = 'r')) END)
        """ + Named;

    // A publication may need one of them as its replica identity.
    private const string LoneIndexesSql = """
        SELECT CASE WHEN k.oid IS NULL THEN 'pg_class' ELSE 'pg_constraint' END, coalesce(k.oid, c.oid), 0
        FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid LEFT JOIN pg_constraint k ON k.conindid = c.oid AND k.contype IN ('p', 'u', 'x')
        WHERE i.indrelid = $1::oid AND c.relkind = 'i' AND NOT c.relispartition AND i.indisvalid AND NOT EXISTS (SELECT FROM pg_publication)
            AND NOT EXISTS (SELECT FROM pg_depend
                WHERE deptype <> 'i' AND (refclassid, refobjid) IN (('pg_class'::regclass, c.oid), ('pg_constraint'::regclass, k.oid)))
        """;

    private const string ChecksSql = """
        SELECT oid, convalidated, conkey && $2::smallint[], pg_get_constraintdef(oid) FROM pg_constraint
        WHERE conrelid = $1::oid AND contype = 'c' AND conislocal AND coninhcount <= $3::int
        """;

    private static readonly Catalog Messages = new(typeof(Scaffold));

    private readonly HashSet<ObjectId> _seen = [];
    private readonly HashSet<ObjectId> _relabelled = [];

    /// <summary>Each comes after all that depends on it.</summary>
    private readonly List<(ObjectId Id, string Name, Definition Definition)> _objects = [];

    /// <summary>The OIDs of its views, indexes and the like.</summary>
    public IEnumerable<string> Relations => _seen.Where(id => id is { Catalog: "pg_class", Column: "0" }).Select(id => id.Oid);

    /// <summary>
    /// What is in the way of an UPDATE. A unique or exclusion constraint may fail halfway, when one row has moved and its neighbour has not.
    /// An index is built far faster than it is updated. A check that is NOT VALID would judge the old rows too.
    /// </summary>
    public void AddAround(PostGisTable table)
    {
        foreach (PostGisColumn column in table.Changing)
        {
            AddAll(KeysSql, table.Oid, column.Number);
        }

        string changing = Survey.ArrayOf(table.Changing.Select(column => column.Number));
        foreach (ResultRow check in session.Query(ChecksSql, table.Oid, changing, $"{table.Parents.Count}"))
        {
            bool relabel = check.Flag(2) && srids.Relabel(check[3]) != check[3];
            if (relabel || !check.Flag(1))
            {
                Add(new("pg_constraint", check[0]), relabel);
            }
        }

        if (table.Router is not null)
        {
            // A row that changes its partition is deleted there, and ON DELETE CASCADE would follow.
            AddAll("SELECT 'pg_constraint', oid, 0 FROM pg_constraint WHERE confrelid = $1::oid AND conparentid = 0", table.Oid);
        }
    }

    /// <summary>What keeps a column's type from being changed, apart from generated columns.</summary>
    public void AddBoundToTypeOf(PostGisColumn column) => AddAll(TypeBoundSql, column.Table.Oid, column.Number);

    /// <summary>The indexes that nothing depends on. A change of type builds them all anew, so the UPDATE before it need not keep them up.</summary>
    public void AddLoneIndexesOf(PostGisTable table) => AddAll(LoneIndexesSql, table.Oid);

    /// <summary>With <paramref name="relabel"/>, it comes back with the new SRID.</summary>
    public void Add(ObjectId id, bool relabel = false)
    {
        if (relabel)
        {
            _relabelled.Add(id);
        }

        if (_seen.Add(id))
        {
            string name = session.Texts("SELECT pg_describe_object($1::regclass, $2::oid, $3::int)", id.Catalog, id.Oid, id.Column)[0];
            Definition definition = Definitions.Of(session, id) ?? throw Messages.Refusal("database.dependent", session.Name.At(0, session.Layer), name);
            AddAll(id.Column == "0" ? OnObjectSql : OnColumnSql, id.Column == "0" ? [id.Catalog, id.Oid] : [id.Oid, id.Column]);
            _objects.Add((id, name, definition));
        }
    }

    public void TakeDown()
    {
        foreach ((_, string name, Definition definition) in _objects)
        {
            session.Layer = name;
            session.Execute(definition.Drop);
        }
    }

    public void PutBack()
    {
        foreach ((ObjectId id, string name, Definition definition) in Enumerable.Reverse(_objects))
        {
            session.Layer = name;
            string create = _relabelled.Contains(id) ? srids.Relabel(definition.Create) : definition.Create;
            session.ExecuteAll([definition.Tablespace, create, .. definition.Settings]);
        }

        session.Layer = null;
        session.Execute("RESET default_tablespace");
    }

    private void AddAll(string sql, params string[] parameters) => session.Query(sql, parameters).ForEach(row => Add(new(row[0], row[1], row[2])));
}
