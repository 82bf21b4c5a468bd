using System.Globalization;
using System.Text;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.PostGis;

/// <summary>
/// Puts replacements into the tables. An address counts a table among <see cref="Numbered"/>, a column among <see cref="TableColumn.AllOf"/>,
/// and a row in the order of the primary key. That order holds as long as the table is locked.
/// </summary>
internal sealed class TableValues(Session session, Walk walk)
{
    private readonly List<ColumnChange> _changes = [];

    /// <summary>After <see cref="Check"/>: the tables that will be written.</summary>
    public IEnumerable<PostGisTable> Tables => _changes.Select(change => change.Table);

    /// <summary>The tables whose values have addresses, by their names. They have a primary key that no run changes.</summary>
    public static List<PostGisTable> Numbered(IEnumerable<PostGisTable> tables) =>
    [
        .. tables.Where(table => table is { Kind: TableKind.Plain, Key.Length: > 0, Name: not RunLog.Name } && Backup.Takes(table))
            .Where(table => !table.Columns.Exists(column => IsInKey(table, column.Sql) || IsInKey(table, column.Name)))
            .OrderBy(table => table.Layer, StringComparer.Ordinal),
    ];

    /// <summary>A key, a geometry and a generated column have no address.</summary>
    public static bool HasAddress(PostGisTable table, TableColumn column) =>
        column.CanHoldNumber && !IsInKey(table, column.Sql) && !table.Columns.Exists(special => special.Name == column.Name);

    /// <summary>Throws if an old value is not there, or a new one does not fit. It writes nothing, so it serves a dry run too.</summary>
    /// <param name="tables">All of the schema.</param>
    /// <param name="take">Readies a table for being read and written.</param>
    public void Check(List<PostGisTable> tables, Action<PostGisTable> take)
    {
        List<PostGisTable> numbered = Numbered(tables);
        foreach (IGrouping<(int Table, int Column), ValueReplacement> group in ValueReplacement.ByColumn(walk.Replacements))
        {
            PostGisTable table = numbered.ElementAtOrDefault(group.Key.Table - 1) ?? throw group.First().NotFound();
            session.Layer = table.Layer;
            take(table);
            TableColumn column = TableColumn.AllOf(table, session).ElementAtOrDefault(group.Key.Column - 1) ?? throw group.First().NotFound();
            string rows = Survey.ArrayOf(group.Select(each => each.Old.Address.Row.ToString(CultureInfo.InvariantCulture)));
            List<string> found = session.Texts(
                $"""
                SELECT n.old FROM unnest($1::bigint[]) WITH ORDINALITY w(number, place) LEFT JOIN {NumberedRows(table, $"t.{column.Sql}::text")} n(old, number)
                USING (number) ORDER BY w.place
                """,
                rows);
            _changes.Add(new(table, column, rows, [.. group.Zip(found, (replacement, old) => NewTextOf(replacement, old, column))]));
            walk.Log.Replaced += found.Count;
        }
    }

    /// <summary>It changes the places of rows, so the geometries must have been written. The triggers must be off.</summary>
    public void WriteAll()
    {
        foreach ((PostGisTable table, TableColumn column, string rows, string[] texts) in _changes)
        {
            session.Layer = table.Layer;

            // A cast to a type of limited length would cut a text in silence. The assignment refuses it.
            string update = $"""
                UPDATE ONLY {table.Sql} AS target SET {column.Sql} = w.new::{(column.Kind == ValueKind.Text ? "pg_catalog.text" : column.BaseType)}
                FROM unnest($1::bigint[], $2::pg_catalog.text[]) w(number, new) JOIN {NumberedRows(table, "t.ctid")} n(place, number) USING (number)
                WHERE target.ctid = n.place
                """;
            if (session.Execute(update, rows, Survey.ArrayOf(texts.Select(text => $"\"{text}\""))) != texts.Length)
            {
                throw TableRewriter.RowsChanged(session, table);
            }
        }
    }

    private static bool IsInKey(PostGisTable table, string column) => table.Key.Split(", ").Contains(column);

    private static string NumberedRows(PostGisTable table, string value) =>
        $"(SELECT {value}, pg_catalog.row_number() OVER (ORDER BY {table.Key}) FROM ONLY {table.Sql} t)";

    /// <summary>The server would round a number that has too many decimals, so the limits of the type are checked here.</summary>
    private static string NewTextOf(ValueReplacement replacement, string old, TableColumn column)
    {
        replacement.Expect(old);
        int[] limits = [.. column.Limited.Split('(', ',', ')').Skip(1).SkipLast(1).Select(part => int.Parse(part, CultureInfo.InvariantCulture))];
        IFormattable? number = column.BaseType switch
        {
            "smallint" => replacement.AsWhole(short.MinValue, short.MaxValue),
            "integer" => replacement.AsWhole(int.MinValue, int.MaxValue),
            "bigint" => replacement.AsWhole(long.MinValue, long.MaxValue),
            "real" => replacement.AsSingle(),
            "double precision" => replacement.AsDouble(),
            _ => null,
        };
        if (number is not null)
        {
            return number.ToString(null, CultureInfo.InvariantCulture);
        }

        string text = Encoding.ASCII.GetString(replacement.SpelledLike(Encoding.UTF8.GetBytes(old), limits is [_, int decimals] ? decimals : null));
        bool fits = limits switch
        {
            [int precision, int scale] => scale >= 0 && text.TrimStart('-', '0').Split('.')[0].Length <= precision - scale,
            [int length] => text.Length <= length,
            _ => true,
        };
        return fits ? text : throw replacement.DoesNotFit();
    }

    /// <summary>The numbers of the rows are an array for the server, in the order of the texts.</summary>
    private sealed record ColumnChange(PostGisTable Table, TableColumn Column, string Rows, string[] Texts);
}
