using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.PostGis;

/// <summary>Any column of a table, as the reading of its rows needs it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Sql">The same as SQL.</param>
/// <param name="Type">As SQL. A geometry's is without its SRID, which is a CRS label and changes with the frame.</param>
/// <param name="BaseType">For a domain the type beneath it, and else its own; without a length or precision.</param>
/// <param name="Limited">The same with its length or precision.</param>
internal sealed record TableColumn(string Name, string Sql, string Type, string BaseType, string Limited)
{
    private const string ColumnsSql = """
        SELECT attname, quote_ident(attname), regexp_replace(format_type(atttypid, atttypmod), '(geometry\(\w+),\d+', '\1'),
            format_type(coalesce(d.typbasetype, atttypid), NULL), format_type(coalesce(d.typbasetype, atttypid), coalesce(d.typtypmod, atttypmod))
        FROM pg_attribute LEFT JOIN pg_type d ON d.oid = atttypid AND d.typtype = 'd'
        WHERE attrelid = $1::oid AND attnum > 0 AND NOT attisdropped ORDER BY attname
        """;

    public ValueKind Kind => BaseType switch
    {
        "smallint" or "integer" or "bigint" => ValueKind.Whole,
        "numeric" or "real" or "double precision" => ValueKind.Real,
        _ => ValueKind.Text,
    };

    public bool CanHoldNumber => Kind != ValueKind.Text || BaseType is "text" or "character varying" or "character";

    /// <summary>In the order of their names.</summary>
    public static List<TableColumn> AllOf(PostGisTable table, Session session) =>
        session.Query(ColumnsSql, table.Oid).ConvertAll(row => new TableColumn(row[0], row[1], row[2], row[3], row[4]));
}
