using Fineltra.Formats.PostGis.Connecting;

namespace Fineltra.Formats.PostGis;

/// <summary>Reads the tables of a schema from the system catalogs. PostGIS's <c>geometry_columns</c> omits domains, and what the user may not read.</summary>
internal static class Survey
{
    private const string TablesSql = """
        WITH RECURSIVE surveyed(oid) AS (
            SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname::text = $1 AND c.relkind IN ('r', 'p', 'f')
            UNION SELECT i.inhrelid FROM pg_inherits i JOIN surveyed s ON s.oid = i.inhparent)
        SELECT c.oid, n.nspname, c.relname, c.relkind, pg_has_role(c.relowner, 'USAGE'), c.relforcerowsecurity, greatest(c.reltuples, 0)::bigint,
            EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e'),
            c.relname IN ('node', 'edge_data', 'face') AND EXISTS (SELECT FROM pg_class e JOIN pg_attribute a ON a.attrelid = e.oid
                WHERE e.relnamespace = c.relnamespace AND e.relname = 'edge_data' AND a.attname = 'abs_next_left_edge'),
            (SELECT string_agg(quote_ident(a.attname), ', ' ORDER BY array_position(k.conkey, a.attnum))
                FROM pg_constraint k JOIN pg_attribute a ON a.attrelid = k.conrelid AND a.attnum = ANY (k.conkey) WHERE k.conrelid = c.oid AND k.contype = 'p'),
            (SELECT string_agg(inhparent::text, ' ' ORDER BY inhseqno) FROM pg_inherits WHERE inhrelid = c.oid)
        FROM surveyed JOIN pg_class c USING (oid) JOIN pg_namespace n ON n.oid = c.relnamespace
        ORDER BY n.nspname::text <> $1, n.nspname, c.relname
        """;

    // PostGIS keeps the SRID in bits 8 to 27 of a type's modifier. What a column is generated from hangs on the column itself up to
    // PostgreSQL 14, and on its default since.
    private const string ColumnsSql = """
        WITH RECURSIVE wrapping(inside, outside, nests, fixes) AS MATERIALIZED (
            SELECT t.typbasetype, t.oid, false, (t.typtypmod >= 0 AND t.typtypmod & 268435200 <> 0)
                OR EXISTS (SELECT FROM pg_constraint WHERE contypid = t.oid AND pg_get_constraintdef(oid) ~ 'srid\(')
            FROM pg_type t WHERE t.typtype = 'd'
            UNION ALL SELECT oid, typarray, true, false FROM pg_type WHERE typarray <> 0
            UNION ALL SELECT rngsubtype, rngtypid, true, false FROM pg_range
            UNION ALL SELECT a.atttypid, c.reltype, true, false FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid
                WHERE a.attnum > 0 AND c.reltype <> 0),
        spatial(type, content, nested, fixed) AS (
            SELECT t.oid, t.typname, false, false FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace
            WHERE (n.nspname, t.typname) = ('topology', 'topogeometry') OR t.typtype = 'b' AND t.typname IN (
                'geometry', 'geography', 'raster', 'pcpoint', 'pcpatch', 'box2d', 'box3d', 'box2df', 'gidx', 'st_geometry',
                'point', 'line', 'lseg', 'box', 'path', 'polygon', 'circle')
            UNION SELECT w.outside, s.content, s.nested OR w.nests, s.fixed OR w.fixes FROM spatial s JOIN wrapping w ON w.inside = s.type)
        SELECT DISTINCT ON (a.attrelid, a.attnum) a.attrelid, a.attname, a.attnum, format_type(a.atttypid, a.atttypmod), s.content, s.nested,
            CASE WHEN s.content = 'geometry' AND a.atttypmod >= 0 THEN (a.atttypmod & 268435200) >> 8 ELSE 0 END, s.fixed, a.attinhcount,
            EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = a.attrelid AND objsubid = a.attnum
                AND refclassid = classid AND refobjid = objid AND refobjsubid = 0 AND deptype = 'i'),
            a.attgenerated <> '',
            (SELECT string_agg(d.refobjsubid::text, ' ') FROM pg_depend d
                WHERE a.attgenerated <> '' AND d.refclassid = 'pg_class'::regclass AND d.refobjid = a.attrelid AND d.refobjsubid NOT IN (0, a.attnum)
                AND (d.classid, d.objid, d.objsubid) IN (('pg_class'::regclass, a.attrelid, a.attnum), ('pg_attrdef'::regclass, f.oid, 0)))
        FROM pg_attribute a LEFT JOIN spatial s ON s.type = a.atttypid LEFT JOIN pg_attrdef f ON f.adrelid = a.attrelid AND f.adnum = a.attnum
        WHERE a.attrelid = ANY ($1::oid[]) AND a.attnum > 0 AND NOT a.attisdropped AND (s.type IS NOT NULL OR a.attgenerated <> '')
        ORDER BY a.attrelid, a.attnum
        """;

    /// <summary>Each table comes after those that it inherits from.</summary>
    public static List<PostGisTable> Read(Session session, string schema)
    {
        List<ResultRow> rows = session.Query(TablesSql, schema);
        List<PostGisTable> tables = rows.ConvertAll(row => new PostGisTable(row[0], row[1], row[2], (TableKind)row[3][0])
        {
            Layer = row[1] == schema ? row[2] : $"{row[1]}.{row[2]}",
            IsOwn = row.Flag(4),
            ForcesRowSecurity = row.Flag(5),
            Rows = row.Whole(6),
            BelongsToExtension = row.Flag(7),
            IsTopology = row.Flag(8),
            Key = row[9],
        });
        Dictionary<string, PostGisTable> byOid = tables.ToDictionary(table => table.Oid);
        foreach ((ResultRow row, PostGisTable table) in rows.Zip(tables))
        {
            table.Parents.AddRange(row[10].Split(' ').Where(byOid.ContainsKey).Select(oid => byOid[oid]));
            table.Parents.ForEach(parent => parent.Children.Add(table));
        }

        foreach (ResultRow row in session.Query(ColumnsSql, ArrayOf(tables)))
        {
            byOid[row[0]].Columns.Add(new(byOid[row[0]], row[1], row[2])
            {
                Type = row[3],
                Content = row[4],
                IsNested = row.Flag(5),
                TypeSrid = (int)row.Whole(6),
                DomainFixesSrid = row.Flag(7),
                Inherited = (int)row.Whole(8),
                IsPartitionKey = row.Flag(9),
                IsGenerated = row.Flag(10),
                Sources = row[11].Split(' '),
            });
        }

        return [.. tables.OrderBy(table => table.Lineage.Count())];
    }

    /// <summary>Their OIDs as a parameter of the type <c>oid[]</c>.</summary>
    public static string ArrayOf(IEnumerable<PostGisTable> tables) => ArrayOf(tables.Select(table => table.Oid));

    public static string ArrayOf(IEnumerable<string> numbers) => $"{{{string.Join(',', numbers)}}}";
}
