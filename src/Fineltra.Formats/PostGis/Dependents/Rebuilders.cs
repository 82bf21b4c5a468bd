using System.Text.RegularExpressions;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis.Dependents;

/// <summary>
/// Names the triggers, rules and views that build geometry from attributes. Those stay, so such a trigger puts a moved point back, and
/// such a view goes on showing the old place. It is judged by their text, since the catalogs do not tell what a function reads.
/// </summary>
internal sealed partial class Rebuilders(Session session, List<PostGisTable> moved)
{
    private const string Attributes = """
        SELECT string_agg(attname, E'\n') FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
        WHERE attnum > 0 AND NOT attisdropped AND t.typname NOT IN ('geometry', 'geography')
        """;

    // The third column tells whether NEW can be a row of a moved table.
    private const string WritersSql = $"""
        WITH near AS (
            SELECT c.oid, c.oid = ANY ($2::oid[]) OR c.relkind = 'v' AS holds FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE n.nspname::text = $1 OR c.oid = ANY ($2::oid[]))
        SELECT pg_describe_object(catalog::regclass, id, 0), definition, holds, ({Attributes} AND attrelid = near.oid) FROM near JOIN (
            SELECT 'pg_trigger', g.oid, tgrelid, prosrc FROM pg_trigger g JOIN pg_proc p ON p.oid = tgfoid
                WHERE NOT tgisinternal AND tgparentid = 0 AND tgenabled <> 'D'
            UNION ALL SELECT 'pg_rewrite', oid, ev_class, pg_get_ruledef(oid) FROM pg_rewrite
                WHERE rulename <> '_RETURN' AND ev_enabled <> 'D' AND ev_class IN (SELECT oid FROM near)
        ) found(catalog, id, relation, definition) ON relation = near.oid ORDER BY 1
        """;

    // The views with geometry that lie in the schema or read from it, each with the user's functions that it calls, whether it reads any
    // geometry, and the attributes that it reads.
    private const string ViewsSql = $"""
        WITH own AS (SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname::text = $1),
        used AS MATERIALIZED (
            SELECT r.ev_class AS reader, d.refclassid, d.refobjid, d.refobjsubid FROM pg_rewrite r
            JOIN pg_depend d ON (d.classid, d.objid) = ('pg_rewrite'::regclass, r.oid) WHERE r.rulename = '_RETURN' AND d.refobjid <> r.ev_class),
        columns AS (
            SELECT reader, bool_or(t.typname IN ('geometry', 'geography') OR b.typname IN ('geometry', 'geography')) AS spatial,
                string_agg(attname, E'\n') FILTER (WHERE coalesce(b.typname, t.typname) NOT IN ('geometry', 'geography')) AS attributes,
                bool_or(reader IN (TABLE own) OR attrelid IN (TABLE own)) AS near
            FROM used JOIN pg_attribute ON (refclassid, refobjid, refobjsubid) = ('pg_class'::regclass, attrelid, attnum)
            JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_type b ON b.oid = t.typbasetype GROUP BY reader),
        functions AS (
            SELECT reader, string_agg(prosrc, ' ') AS source FROM used JOIN pg_proc p ON (refclassid, refobjid) = ('pg_proc'::regclass, p.oid)
            WHERE NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid, deptype) = ('pg_proc'::regclass, p.oid, 'e')) GROUP BY reader)
        SELECT pg_describe_object('pg_class'::regclass, reader, 0), pg_get_viewdef(reader), source, spatial, attributes
        FROM columns LEFT JOIN functions USING (reader)
        WHERE near AND EXISTS (SELECT FROM pg_attribute JOIN pg_type t ON t.oid = atttypid WHERE attrelid = reader AND t.typname IN ('geometry', 'geography'))
        ORDER BY 1
        """;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline;

    private static readonly Catalog Messages = new(typeof(Rebuilders));

    private readonly HashSet<string> _geometries =
        Names(moved.SelectMany(table => table.Changing).Where(column => column.IsGeometry).Select(column => column.Name));
    private readonly HashSet<string> _tables = Names(moved.Select(table => table.Name));

    public void Report(string schema, Walk walk)
    {
        session.Layer = null;
        foreach (ResultRow writer in session.Query(WritersSql, schema, Survey.ArrayOf(moved)))
        {
            if (RebuiltBy(Noise().Replace(writer[1], " "), writer.Flag(2), Names(writer[3].Split('\n'))) is { } column)
            {
                walk.Report(Messages.Warning("database.puts-back", session.Name.At(0, writer[0]), column));
            }
        }

        foreach (ResultRow view in session.Query(ViewsSql, schema))
        {
            bool readsNoGeometry = !view.Flag(3) && !Mentions(view[2], _geometries) && !EmptyGeometry().IsMatch(view[1]);
            if (readsNoGeometry || Constructs(Noise().Replace(view[1], " "), Names(view[4].Split('\n'))))
            {
                walk.Report(Messages.Warning("database.view-of-attributes", session.Name.At(0, view[0])));
            }
        }
    }

    private static HashSet<string> Names(IEnumerable<string> names) => new(names, StringComparer.OrdinalIgnoreCase);

    private static bool Mentions(string sql, HashSet<string> names) => Word().Matches(sql).Any(word => names.Contains(word.Value.Trim('"')));

    /// <summary>From the start up to the end of the statement, or to a bracket that closes what was open before. Commas end it if asked.</summary>
    private static string ExpressionAt(string sql, int start, bool endsAtComma)
    {
        int end = start;
        for (int depth = 0; end < sql.Length && sql[end] != ';' && !(depth == 0 && (sql[end] == ')' || (endsAtComma && sql[end] == ','))); end++)
        {
            depth += sql[end] == '(' ? 1 : sql[end] == ')' ? -1 : 0;
        }

        return sql[start..end];
    }

    /// <summary>A comment, or the semicolon in <c>'SRID=2056;POINT('</c>, which ends no statement.</summary>
    [GeneratedRegex(@"--[^\n]*|/\*.*?\*/|;(?<='srid=[^;\n]*;)", AnyCase)]
    private static partial Regex Noise();

    /// <summary>A name that is not that of a function.</summary>
    [GeneratedRegex("""(?>"[^"]+"|\w+)(?!\s*\()""")]
    private static partial Regex Word();

    /// <summary>Where a statement gives a column its value: <c>NEW.geom :=</c>, <c>INTO NEW.geom</c>, or <c>geom =</c> in an UPDATE.</summary>
    [GeneratedRegex(
        """(?:^|;|\b(?:begin|then|else|loop))\s*new\s*\.\s*(?<new>"[^"]+"|\w+)\s*:?=|\binto\s+(?:strict\s+)?new\s*\.\s*(?<into>"[^"]+"|\w+)"""
        + """|(?:\bset\s|,)\s*(?<set>"[^"]+"|\w+)\s*=""",
        AnyCase)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\bst_(?:makepointm?|point[zm]{0,2}|makeenvelope|\w+from(?:e?wk[tb]|text|geojson|gml|kml)|wkttosql)\s*\(", AnyCase)]
    private static partial Regex Constructor();

    [GeneratedRegex(@"\bst_[xy](?:min|max)?\s*\(", AnyCase)]
    private static partial Regex Ordinate();

    [GeneratedRegex(@"(?:\bNULL|')::[\w.""]*geo(?:metry|graphy)", AnyCase)]
    private static partial Regex EmptyGeometry();

    /// <summary>The moved column that this function or rule fills from attributes, if any.</summary>
    private string? RebuiltBy(string sql, bool newIsMoved, HashSet<string> attributes)
    {
        foreach (Match assignment in Assignment().Matches(sql))
        {
            Group target = assignment.Groups.Values.Skip(1).First(group => group.Success);
            string column = target.Value.Trim('"');
            if (!_geometries.Contains(column) || !(target.Name == "set" ? Mentions(sql, _tables) : newIsMoved))
            {
                continue;
            }

            string value = target.Name == "into"
                ? sql[(sql.LastIndexOf(';', assignment.Index) + 1)..assignment.Index] + ExpressionAt(sql, assignment.Index + assignment.Length, false)
                : ExpressionAt(sql, assignment.Index + assignment.Length, endsAtComma: true);

            // A value that comes by way of variables names neither, and is judged by the function as a whole.
            bool viaVariables = !Mentions(value, _geometries) && !value.Trim().Equals("null", StringComparison.OrdinalIgnoreCase);
            if (Constructs(value, attributes)
                || (viaVariables && Mentions(value, attributes) && !ReadsGeometry(sql))
                || (viaVariables && Constructor().IsMatch(sql) && (Constructs(sql, attributes) || !Ordinate().IsMatch(sql))))
            {
                return column;
            }
        }

        return null;
    }

    /// <summary>Whether it takes the value of a moved column into a variable.</summary>
    private bool ReadsGeometry(string sql) =>
        sql.Split(';').Any(statement => (statement.Contains(":=", StringComparison.Ordinal) && Mentions(statement.Split(":=")[^1], _geometries))
            || (Word().Matches(statement).Select(word => word.Value.ToLowerInvariant()).SkipWhile(word => word != "select").Contains("into")
                && Mentions(Assignment().Replace(statement, " "), _geometries)));

    /// <summary>Whether it makes a geometry of attributes, and of no moved column.</summary>
    private bool Constructs(string sql, HashSet<string> attributes) => Constructor().Matches(sql)
        .Select(call => ExpressionAt(sql, call.Index + call.Length, endsAtComma: false))
        .Any(arguments => Mentions(arguments, attributes) && !Mentions(arguments, _geometries) && !Ordinate().IsMatch(arguments));
}
