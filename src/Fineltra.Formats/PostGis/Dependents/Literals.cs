using System.Globalization;
using System.Text.RegularExpressions;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis.Dependents;

/// <summary>Names the definitions around the moved tables that spell out a position or the old SRID. They stay: nobody can tell what is meant.</summary>
internal sealed partial class Literals(Session session, SridChange srids, FormatOptions options)
{
    // The third column tells what becomes of an SRID: it stays, it is replaced where it is a label, or Views sees to it.
    private const string DefinitionsSql = """
        WITH RECURSIVE shown(oid) AS (
            SELECT unnest($2::oid[]) UNION SELECT r.ev_class FROM shown
            JOIN pg_depend d ON (d.refclassid, d.refobjid, d.classid) = ('pg_class'::regclass, shown.oid, 'pg_rewrite'::regclass)
            JOIN pg_rewrite r ON r.oid = d.objid AND r.rulename = '_RETURN'),
        own AS (SELECT oid FROM pg_namespace WHERE nspname::text = $1)
        SELECT pg_describe_object(catalog::regclass, id, 0), definition, srid FROM (
            SELECT 'pg_class', oid, pg_get_viewdef(oid), 'view' FROM pg_class
                WHERE relkind IN ('v', 'm') AND (oid IN (TABLE shown) OR relnamespace IN (TABLE own))
            UNION ALL SELECT 'pg_attrdef', d.oid, pg_get_expr(adbin, adrelid), CASE attgenerated WHEN '' THEN 'stays' ELSE 'label' END
                FROM pg_attrdef d JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum) WHERE adrelid IN (TABLE shown)
            UNION ALL SELECT 'pg_constraint', oid, pg_get_constraintdef(oid), 'label' FROM pg_constraint
                WHERE contype = 'c' AND conislocal AND conrelid = ANY ($2::oid[])
            UNION ALL SELECT 'pg_policy', oid, concat_ws(' ', pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid)), 'stays'
                FROM pg_policy WHERE polrelid = ANY ($2::oid[])
            UNION ALL SELECT 'pg_trigger', oid, pg_get_triggerdef(oid), 'stays' FROM pg_trigger WHERE NOT tgisinternal AND tgrelid IN (TABLE shown)
            UNION ALL SELECT 'pg_rewrite', oid, pg_get_ruledef(oid), 'stays' FROM pg_rewrite WHERE rulename <> '_RETURN' AND ev_class IN (TABLE shown)
            UNION ALL SELECT 'pg_proc', p.oid, pg_get_functiondef(p.oid), 'stays' FROM pg_proc p
                WHERE prokind IN ('f', 'p') AND (pronamespace IN (TABLE own) OR p.oid IN (SELECT tgfoid FROM pg_trigger WHERE tgrelid IN (TABLE shown)))
                AND NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid, deptype) = ('pg_proc'::regclass, p.oid, 'e'))
        ) found(catalog, id, definition, srid) ORDER BY 1
        """;

    private static readonly Catalog Messages = new(typeof(Literals));

    private readonly Extent _near = options.SourceFrame == Frame.Other ? options.Area : Switzerland.RangeOf(options.SourceFrame);

    public void Report(string schema, List<PostGisTable> moved, Walk walk)
    {
        session.Layer = null;
        foreach (ResultRow found in session.Query(DefinitionsSql, schema, Survey.ArrayOf(moved)))
        {
            (Place place, string sql) = (session.Name.At(0, found[0]), found[1]);
            if (PositionsIn(sql).Where(_near.Contains).Take(1).ToList() is [var position])
            {
                walk.Report(Messages.Warning("database.fixed-position", place, position));
            }
            else if (found[2] != "view" && srids.Mentions(found[2] == "label" ? srids.Relabel(sql) : sql))
            {
                walk.Report(Messages.Warning("database.fixed-srid", place, srids.Source, srids.Target));
            }
        }
    }

    /// <summary>The vertices of each geometry, which the server writes as EWKB in hexadecimal, and any two numbers that follow each other.</summary>
    private static List<Position> PositionsIn(string sql)
    {
        List<Position> positions = [];
        var batch = new CoordinateBatch();
        foreach (Match literal in Ewkb().Matches(sql))
        {
            batch.Reset("", 0);
            for (int i = 0, count = WkbWalker.Read(Convert.FromHexString(literal.ValueSpan[1..^1]), batch) ? batch.Count : 0; i < count; i++)
            {
                positions.Add(new(batch.East[i], batch.North[i]));
            }
        }

        double[] numbers = [.. Number().Matches(sql).Select(number => double.Parse(number.ValueSpan, CultureInfo.InvariantCulture))];
        return [.. positions, .. numbers.Zip(numbers.Skip(1), (east, north) => new Position(east, north))];
    }

    [GeneratedRegex("'0[01](?:[0-9A-F]{2}){20,}'")]
    private static partial Regex Ewkb();

    [GeneratedRegex(@"(?<![\w.])-?[0-9]+(?:\.[0-9]+)?(?![\w.])")]
    private static partial Regex Number();
}
