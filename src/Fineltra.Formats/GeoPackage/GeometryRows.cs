using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>
/// Reads and writes the blobs of one column by a row's number. That is its row id; the rows of a table without one are numbered in a
/// temporary table of their keys. So no row can be met twice, whatever is written meanwhile.
/// </summary>
internal sealed class GeometryRows : IDisposable
{
    private const string Keys = "temp.fineltra_keys";

    private readonly SqliteDatabase _database;
    private readonly GeometryColumn _column;
    private readonly sqlite3_stmt _select;
    private readonly sqlite3_stmt? _update;
    private long? _next = long.MinValue;

    public GeometryRows(SqliteDatabase database, GeometryColumn column, bool mayGrow)
    {
        (_database, _column) = (database, column);
        SqliteTable table = column.Table;
        (string number, string from, string row) = table.RowId is { } rowId ? ($"t.{rowId}", $"{table.Quoted} t", $"t.{rowId} = ?1") : NumberByKey();
        string id = table.Id is null ? "" : $", {table.IdSql}";
        _select = database.Prepare($"SELECT {number}, {column.Column.Sql}{id} FROM {from} WHERE {number} >= ?1 ORDER BY {number}");

        // A blob that keeps its length can be overwritten where it lies, unless an index or another column depends on it.
        bool inPlace = !mayGrow && table.RowId is not null && !table.Columns.Any(other => other.IsGenerated) && database.Value(
            "SELECT 1 FROM pragma_index_list(?1) i, pragma_index_xinfo(i.name) c WHERE i.partial OR c.cid = -2 OR c.name = ?2",
            table.Name,
            column.Column.Name) is null;
        _update = inPlace ? null : database.Prepare($"UPDATE OR FAIL {table.Quoted} AS t SET {SqliteDatabase.Quote(column.Column.Name)} = ?2 WHERE {row}");
    }

    /// <summary>Fills the piece with the next rows whose geometry is not null; false if there is none.</summary>
    public bool Read(BlobChunk piece)
    {
        piece.Clear();
        if (_next is not { } first)
        {
            return false;
        }

        _next = null;
        _database.Check(raw.sqlite3_bind_int64(_select, 1, first));
        while (_database.Step(_select))
        {
            long number = raw.sqlite3_column_int64(_select, 0);
            if (piece.IsFull)
            {
                _next = number;
                break;
            }

            int type = raw.sqlite3_column_type(_select, 1);
            if (type != raw.SQLITE_NULL)
            {
                piece.Add(number, type == raw.SQLITE_BLOB ? raw.sqlite3_column_blob(_select, 1) : [], _column.Table.Id is null ? [] : IdOfRow());
            }
        }

        _database.Check(raw.sqlite3_reset(_select));
        return piece.Rows.Length > 0;
    }

    /// <summary>Writes the blobs that have changed.</summary>
    public void Write(BlobChunk piece)
    {
        sqlite3_blob? open = null;
        try
        {
            foreach (ref readonly BlobRow row in piece.Rows)
            {
                if (!row.HasChanged)
                {
                    continue;
                }

                if (_update is not null)
                {
                    _database.Check(raw.sqlite3_bind_int64(_update, 1, row.Number));
                    _database.Check(raw.sqlite3_bind_blob(_update, 2, piece.BlobOf(row)));
                    _database.Run(_update);
                    continue;
                }

                _database.Check(open is null
                    ? raw.sqlite3_blob_open(_database.Handle, "main", _column.Table.Name, _column.Column.Name, row.Number, flags: 1, out open)
                    : raw.sqlite3_blob_reopen(open, row.Number));
                _database.Check(raw.sqlite3_blob_write(open, piece.BlobOf(row), 0));
            }
        }
        finally
        {
            open?.Dispose();
        }
    }

    public void Dispose()
    {
        _select.Dispose();
        _update?.Dispose();
    }

    /// <summary>As UTF-8, also in a database that stores UTF-16.</summary>
    private ReadOnlySpan<byte> IdOfRow()
    {
        raw.sqlite3_column_text(_select, 2);
        return raw.sqlite3_column_blob(_select, 2);
    }

    private (string Number, string From, string Row) NumberByKey()
    {
        SqliteTable table = _column.Table;
        List<object?[]> key = _database.Query("SELECT name, coll FROM pragma_index_xinfo(?1) WHERE key", table.KeyIndex);
        string columns = string.Join(", ", key.Select((part, i) => $"t.{SqliteDatabase.Quote($"{part[0]}")} AS k{i}"));
        _database.Execute($"DROP TABLE IF EXISTS {Keys}; CREATE TABLE {Keys} AS SELECT {columns} FROM {table.Quoted} t");
        return ("k.rowid", $"{Keys} k CROSS JOIN {table.Quoted} t ON {Match(i => $"k.k{i}")}", Match(i => $"(SELECT k{i} FROM {Keys} WHERE rowid = ?1)"));

        string Match(Func<int, string> value) =>
            string.Join(" AND ", key.Select((part, i) => $"t.{SqliteDatabase.Quote($"{part[0]}")} = {value(i)} COLLATE {SqliteDatabase.Quote($"{part[1]}")}"));
    }
}
