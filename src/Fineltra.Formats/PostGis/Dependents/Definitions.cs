using Fineltra.Formats.PostGis.Connecting;

namespace Fineltra.Formats.PostGis.Dependents;

/// <summary>An object as <c>pg_depend</c> names it: its system catalog, its OID, and a column's number or 0.</summary>
internal sealed record ObjectId(string Catalog, string Oid, string Column = "0");

/// <summary>How to drop an object, how to create it, and how to give it back all that was set on it afterwards.</summary>
internal sealed record Definition(string Drop, string Create, string Tablespace, IReadOnlyList<string> Settings);

/// <summary>Has the server write the SQL that brings an object back, as pg_dump would. All names in it are quoted by the server.</summary>
internal static class Definitions
{
    // Each query about one object starts with this.
    private const string Subject = """
        WITH o AS (
            SELECT $1::regclass::oid AS class, $2::oid AS id, $3::int AS col, identity AS name,
                CASE WHEN type LIKE '%constraint' THEN 'CONSTRAINT' WHEN type LIKE '%column' THEN 'COLUMN'
                    WHEN type = 'statistics object' THEN 'STATISTICS' ELSE upper(type) END AS kind
            FROM pg_identify_object($1::regclass, $2::oid, $3::int)),
        ix AS (
            SELECT i.*, c.relname, c.reloptions, c.reltablespace FROM o, pg_index i JOIN pg_class c ON c.oid = i.indexrelid
            WHERE i.indexrelid = CASE o.kind WHEN 'INDEX' THEN o.id
                WHEN 'CONSTRAINT' THEN (SELECT conindid FROM pg_constraint WHERE oid = o.id AND contype <> 'f') END),
        cols AS (
            SELECT a.* FROM o, pg_attribute a
            WHERE o.class = 'pg_class'::regclass AND o.kind <> 'INDEX' AND a.attrelid = o.id AND a.attnum > 0 AND o.col IN (0, a.attnum)),
        owned(owner, acl, word) AS (
            SELECT relowner, relacl, 'TABLE' FROM o, pg_class c WHERE o.kind LIKE '%VIEW' AND c.oid = o.id
            UNION ALL SELECT proowner, proacl, 'ROUTINE' FROM o, pg_proc p WHERE o.kind IN ('FUNCTION', 'PROCEDURE') AND p.oid = o.id
            UNION ALL SELECT stxowner, NULL, NULL FROM o, pg_statistic_ext s WHERE o.kind = 'STATISTICS' AND s.oid = o.id)

        """;

    private const string CreateSql = Subject + """
        SELECT CASE o.kind
            WHEN 'CONSTRAINT' THEN (SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname)
                FROM pg_constraint WHERE oid = o.id AND conrelid <> 0)
            WHEN 'COLUMN' THEN (SELECT format('ALTER TABLE %s DROP COLUMN %I', attrelid::regclass, attname) FROM cols WHERE attgenerated <> '')
            ELSE format('DROP %s %s', o.kind, o.name) END,
        CASE WHEN o.kind LIKE '%VIEW' THEN (
                SELECT format('CREATE %s %s%s%s AS %s%s', o.kind, o.name, (SELECT format(' USING %I', amname) FROM pg_am WHERE oid = relam),
                    ' WITH (' || array_to_string(reloptions, ', ') || ')', rtrim(pg_get_viewdef(oid), ';'), CASE relkind WHEN 'm' THEN ' WITH NO DATA' END)
                FROM pg_class WHERE oid = o.id)
            WHEN o.kind = 'INDEX' THEN (SELECT pg_get_indexdef(oid) FROM pg_class WHERE oid = o.id AND relkind = 'i')
            WHEN o.kind = 'CONSTRAINT' THEN (
                SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))
                FROM pg_constraint WHERE oid = o.id AND conrelid <> 0)
            WHEN o.kind = 'COLUMN' THEN (
                SELECT format('ALTER TABLE %s ADD COLUMN %I %s%s GENERATED ALWAYS AS (%s) %s%s', attrelid::regclass, attname, format_type(atttypid, atttypmod),
                    ' COLLATE ' || nullif(attcollation, 0)::regcollation, pg_get_expr(adbin, adrelid),
                    CASE attgenerated WHEN 's' THEN 'STORED' ELSE 'VIRTUAL' END, CASE WHEN attnotnull THEN ' NOT NULL' END)
                FROM cols JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum) WHERE attgenerated <> '')
            WHEN o.kind = 'POLICY' THEN (
                SELECT format('CREATE POLICY %s AS %s FOR %s TO %s%s%s', o.name, CASE WHEN polpermissive THEN 'PERMISSIVE' ELSE 'RESTRICTIVE' END,
                    CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE' WHEN 'd' THEN 'DELETE' ELSE 'ALL' END,
                    (SELECT string_agg(coalesce(nullif(r, 0)::regrole::text, 'PUBLIC'), ', ') FROM unnest(polroles) r),
                    ' USING (' || pg_get_expr(polqual, polrelid) || ')', ' WITH CHECK (' || pg_get_expr(polwithcheck, polrelid) || ')')
                FROM pg_policy WHERE oid = o.id)
            WHEN o.kind = 'TRIGGER' THEN pg_get_triggerdef(o.id)
            WHEN o.kind = 'RULE' THEN pg_get_ruledef(o.id)
            WHEN o.kind = 'STATISTICS' THEN pg_get_statisticsobjdef(o.id)
            WHEN o.kind IN ('FUNCTION', 'PROCEDURE') THEN pg_get_functiondef(o.id) END,
        format('SET default_tablespace = %L', coalesce((SELECT spcname FROM pg_tablespace WHERE oid IN (
            SELECT reltablespace FROM ix UNION SELECT reltablespace FROM pg_class WHERE o.kind = 'MATERIALIZED VIEW' AND oid = o.id)), ''))
        FROM o
        """;

    private const string SettingsSql = Subject + """
        SELECT format('ALTER %s %s OWNER TO %s', o.kind, o.name, owner::regrole) FROM o, owned
        UNION ALL SELECT format('COMMENT ON %s %s IS %L', o.kind, o.name, description)
            FROM o, pg_description WHERE (classoid, objoid, objsubid) = (o.class, o.id, o.col)
        UNION ALL SELECT format('COMMENT ON COLUMN %s.%I IS %L', o.name, attname, description)
            FROM o, cols, pg_description WHERE o.col = 0 AND (classoid, objoid, objsubid) = (o.class, o.id, attnum)
        UNION ALL SELECT format('SECURITY LABEL FOR %I ON %s IS %L', provider, CASE WHEN objsubid = o.col THEN o.kind || ' ' || o.name
                ELSE (SELECT format('COLUMN %s.%I', o.name, attname) FROM cols WHERE attnum = objsubid) END, label)
            FROM o, pg_seclabel WHERE (classoid, objoid) = (o.class, o.id) AND o.col IN (0, objsubid)
        UNION ALL SELECT format('ALTER TABLE %s ALTER %I %s', attrelid::regclass, attname, setting)
            FROM cols JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum), unnest(ARRAY[
                CASE WHEN attgenerated = '' THEN 'SET DEFAULT ' || pg_get_expr(adbin, adrelid) END,
                'SET STATISTICS ' || nullif(attstattarget, -1),
                'SET (' || array_to_string(attoptions, ', ') || ')',
                'SET STORAGE ' || CASE nullif(attstorage, typstorage) WHEN 'p' THEN 'PLAIN' WHEN 'e' THEN 'EXTERNAL'
                    WHEN 'm' THEN 'MAIN' WHEN 'x' THEN 'EXTENDED' END]) setting
            WHERE setting IS NOT NULL
        UNION ALL SELECT format('ALTER TABLE %s CLUSTER ON %I', indrelid::regclass, relname) FROM ix WHERE indisclustered
        UNION ALL SELECT format('ALTER TABLE %s REPLICA IDENTITY USING INDEX %I', indrelid::regclass, relname) FROM ix WHERE indisreplident
        UNION ALL SELECT format('ALTER INDEX %s SET (%s)', indexrelid::regclass, array_to_string(reloptions, ', '))
            FROM o, ix WHERE o.kind = 'CONSTRAINT' AND reloptions IS NOT NULL
        UNION ALL SELECT format('COMMENT ON INDEX %s IS %L', indexrelid::regclass, description)
            FROM o, ix, pg_description WHERE o.kind = 'CONSTRAINT' AND (classoid, objoid) = ('pg_class'::regclass, indexrelid)
        UNION ALL SELECT format('ALTER INDEX %s ALTER %s SET STATISTICS %s', indexrelid::regclass, attnum, attstattarget)
            FROM ix JOIN pg_attribute ON attrelid = indexrelid WHERE attstattarget >= 0
        UNION ALL SELECT format('ALTER TABLE %s %s %s %I', rel::regclass,
        """ + Switches.State + """
        , o.kind, item) FROM o, LATERAL (
                SELECT tgrelid, tgname, tgenabled FROM pg_trigger WHERE o.kind = 'TRIGGER' AND oid = o.id
                UNION ALL SELECT ev_class, rulename, ev_enabled FROM pg_rewrite WHERE o.kind = 'RULE' AND oid = o.id) s(rel, item, state) WHERE state <> 'O'
        """;

    // What ALTER DEFAULT PRIVILEGES gives to a new object is taken away first. A privilege is granted by its grantor where the user may act as that role.
    private const string GrantsSql = Subject + """
        , given AS (SELECT DISTINCT (aclexplode(defaclacl)).grantee FROM pg_default_acl
            WHERE defaclrole = (SELECT oid FROM pg_roles WHERE rolname = current_user)),
        lists(owner, acl, target, col) AS (
            SELECT owner, coalesce(acl, acldefault(CASE word WHEN 'TABLE' THEN 'r' ELSE 'f' END::"char", owner)), word || ' ' || o.name, ''
            FROM o, owned WHERE word IS NOT NULL AND (acl IS NOT NULL OR EXISTS (SELECT FROM given))
            UNION ALL SELECT relowner, attacl, 'TABLE ' || attrelid::regclass, format(' (%I)', attname)
            FROM cols JOIN pg_class c ON c.oid = attrelid WHERE cardinality(attacl) > 0)
        SELECT statement FROM (
            SELECT '', 0::bigint, 0::bigint, format('REVOKE ALL ON %s FROM PUBLIC, %s%s', target, owner::regrole,
                (SELECT string_agg(', ' || grantee::regrole, '') FROM given WHERE grantee <> 0)) FROM lists WHERE col = ''
            UNION ALL SELECT col, a.place, s.step, s.statement
            FROM lists, aclexplode(nullif(acl, '{}')) WITH ORDINALITY a(grantor, grantee, privilege, passes, place),
                LATERAL (SELECT grantor <> owner AND pg_has_role(grantor, 'MEMBER')) r(acts), unnest(ARRAY[
                    CASE WHEN acts THEN 'SET ROLE ' || grantor::regrole END,
                    format('GRANT %s%s ON %s TO %s%s', privilege, col, target, coalesce(nullif(grantee, 0)::regrole::text, 'PUBLIC'),
                        CASE WHEN passes THEN ' WITH GRANT OPTION' END),
                    CASE WHEN acts THEN format('SET ROLE %I', current_user) END]) WITH ORDINALITY s(statement, step)
            WHERE s.statement IS NOT NULL) steps(col, place, step, statement)
        ORDER BY col, place, step
        """;

    /// <summary>Null for a kind of object that we cannot bring back.</summary>
    public static Definition? Of(Session session, ObjectId id)
    {
        string[] subject = [id.Catalog, id.Oid, id.Column];
        ResultRow row = session.Query(CreateSql, subject)[0];
        return row[1].Length == 0 ? null : new(row[0], row[1], row[2], [.. session.Texts(SettingsSql, subject), .. session.Texts(GrantsSql, subject)]);
    }
}
