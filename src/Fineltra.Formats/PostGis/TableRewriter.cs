using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>
/// Reads the geometries of tables, and later puts the moved ones back. A row is known by its <c>ctid</c>, its place in the table's file, so
/// it needs no key. That place holds as long as the table is locked and keeps its file.
/// </summary>
internal sealed class TableRewriter(Session session, string postGis, Walk walk, SridChange srids) : IDisposable
{
    private const string Staging = "pg_temp.fineltra_moved";

    private static readonly Catalog Messages = new(typeof(TableRewriter));

    private readonly RowSpool _spool = new(session.Name, walk, srids);
    private readonly Dictionary<PostGisTable, (SpooledRows Rows, string File)> _changes = [];

    public static FineltraException RowsChanged(Session session, PostGisTable table) =>
        Messages.Refusal("database.rows-changed", session.Name.At(0, table.Layer));

    public bool Changes(PostGisTable table) => _changes.ContainsKey(table);

    public void Read(PostGisTable table)
    {
        session.Layer = table.Layer;
        string name = table.Key.Length > 0 ? $"concat_ws(', ', {table.Key})" : "'ctid ' || ctid::text";
        string columns = string.Join(", ", table.Moved.Select(column => column.Sql));
        SpooledRows rows = default;
        session.Copy(
            $"COPY (SELECT ctid, {name}, {columns} FROM ONLY {table.Sql}) TO STDOUT (FORMAT binary)",
            copy => rows = _spool.Fill(copy, [.. table.Moved.Select(column => column.Layer)]));
        if (rows.Count > 0)
        {
            _changes[table] = (rows, FileOf(table));
        }
    }

    public void WriteAll()
    {
        int width = _changes.Keys.Select(table => table.Moved.Count()).DefaultIfEmpty().Max();
        session.Execute($"CREATE TABLE {Staging} (place tid{Each(width, i => $", g{i} {postGis}.geometry")})");
        session.ExecuteAll(Enumerable.Range(0, width).Select(i => $"ALTER TABLE {Staging} ALTER g{i} SET STORAGE EXTERNAL"));

        // Each row is fetched by its place. The other joins would copy all geometries once more.
        session.ExecuteAll(["SET enable_hashjoin = off", "SET enable_mergejoin = off"]);
        foreach ((PostGisTable table, (SpooledRows rows, string file)) in _changes)
        {
            session.Layer = table.Layer;
            PostGisColumn[] columns = [.. table.Moved];
            session.Copy($"COPY {Staging} (place{Each(columns.Length, i => $", g{i}")}) FROM STDIN (FORMAT binary)", copy => _spool.Send(rows, copy));
            string update = $"""
                UPDATE {table.Router?.Sql ?? "ONLY " + table.Sql} AS t SET {string.Join(", ", columns.Select((column, i) => $"{column.Sql} = m.g{i}"))}
                FROM {Staging} m WHERE t.ctid = m.place AND t.tableoid = $1::oid
                """;
            if (FileOf(table) != file || session.Execute(update, table.Oid) != rows.Count)
            {
                throw RowsChanged(session, table);
            }

            session.Execute($"TRUNCATE {Staging}");
            walk.Advance(table.Rows);
        }

        session.ExecuteAll(["RESET enable_hashjoin", "RESET enable_mergejoin", $"DROP TABLE {Staging}"]);
    }

    public void Dispose() => _spool.Dispose();

    private static string Each(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    private string FileOf(PostGisTable table) => session.Texts("SELECT pg_relation_filenode($1::oid)", table.Oid)[0];
}
