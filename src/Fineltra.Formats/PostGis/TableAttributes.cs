using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;

namespace Fineltra.Formats.PostGis;

/// <summary>Shows the watch the rows of a schema's tables, with or without geometry, before any is moved.</summary>
internal sealed class TableAttributes(Session session, InputFile file, AttributeWatch watch)
{
    // Numbers, texts, JSON and arrays, also behind a domain. A table that the user may not read whole is passed over, since a run does not need it.
    private const string ColumnsSql = """
        SELECT a.attrelid, a.attname FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_type t ON t.oid = a.atttypid
        WHERE a.attrelid = ANY ($1::oid[]) AND a.attnum > 0 AND NOT a.attisdropped
            AND (t.typcategory IN ('N', 'S')
                OR t.typname IN ('json', 'jsonb', 'xml', 'hstore', '_int4', '_int8', '_float4', '_float8', '_numeric', '_text', '_varchar'))
            AND has_table_privilege(c.oid, 'SELECT') AND has_schema_privilege(c.relnamespace, 'USAGE') AND NOT row_security_active(c.oid)
        ORDER BY a.attrelid, a.attnum
        """;

    private readonly CopyBuffer _row = new();
    private readonly CoordinateBatch _batch = new();

    /// <summary>Each table is read as its namesake among the models says, whose fates are decided. One whose geometry stays is right as it is.</summary>
    public static void Show(Session session, InputFile file, List<PostGisTable> tables, List<PostGisTable> models, Walk walk)
    {
        if (walk.Attributes is not { } watch)
        {
            return;
        }

        ILookup<string, PostGisTable> modelsOf = models.ToLookup(model => model.Layer);
        ILookup<string, string> columnsOf = session.Query(ColumnsSql, Survey.ArrayOf(tables)).ToLookup(row => row[0], row => row[1]);
        var attributes = new TableAttributes(session, file, watch);
        foreach (PostGisTable table in tables.Where(IsOfUser))
        {
            PostGisTable model = modelsOf[table.Layer].FirstOrDefault(table);
            PostGisColumn? geometry = table.Columns.Find(column => column.IsGeometry && model.Moved.Any(moved => moved.Name == column.Name));

            // A generated column follows what it is made from.
            string[] columns = [.. columnsOf[table.Oid].Except(model.Columns.Select(column => column.Name))];
            if (columns.Length > 0 && (geometry is not null || !model.Columns.Exists(column => column.IsGeometry && !column.IsGenerated)))
            {
                attributes.Show(table, geometry, columns);
            }
        }

        session.Layer = null;
    }

    private static bool IsOfUser(PostGisTable table) =>
        table is { Kind: TableKind.Plain, BelongsToExtension: false } && table.Name != RunLog.Name && !SystemTable.IsOne(table.Name);

    private void Show(PostGisTable table, PostGisColumn? geometry, string[] columns)
    {
        session.Layer = table.Layer;
        string id = table.Key.Length > 0 ? $"concat_ws(', ', {table.Key})" : "''";
        string values = string.Concat(columns.Select(column => $", {Session.Quote(column)}::text"));
        string all = $"SELECT {id}, {geometry?.Sql ?? "NULL::bytea"}{values} FROM ONLY {table.Sql}";
        string sample = FormattableString.Invariant(
            $"({all} LIMIT {AttributeWatch.FirstRows}) UNION ALL {all} TABLESAMPLE BERNOULLI ({100.0 / AttributeWatch.Step:F1}) REPEATABLE (0)");
        byte[][] names = Array.ConvertAll(columns, Encoding.UTF8.GetBytes);

        // Going back to the savepoint gives up the lock, of which a server has only so many.
        session.Execute("SAVEPOINT attributes");
        if (session.Try($"LOCK TABLE ONLY {table.Sql} IN ACCESS SHARE MODE NOWAIT") is null)
        {
            session.Copy($"COPY ({(watch.ReadsAllRows ? all : sample)}) TO STDOUT (FORMAT binary)", copy => ShowRows(copy, table, names));
        }

        session.ExecuteAll(["ROLLBACK TO SAVEPOINT attributes", "RELEASE SAVEPOINT attributes"]);
    }

    private void ShowRows(Stream copy, PostGisTable table, byte[][] names)
    {
        _row.SkipHeader(copy);
        for (_row.Length = 0; _row.TakeRow(copy); _row.Length = 0)
        {
            bool isWatched = watch.BeginRow(table.Layer);
            _row.TakeField(copy, out Span<byte> id);
            _row.TakeField(copy, out Span<byte> geometry);
            foreach (byte[] name in names)
            {
                if (_row.TakeField(copy, out Span<byte> value) && isWatched)
                {
                    watch.Add(name, value);
                }
            }

            if (watch.RowHoldsPosition)
            {
                _batch.Reset(file.Name, 0);
                watch.EndRow(file.At(0, table.Layer, TextEncodings.Excerpt(id)), WkbWalker.Read(geometry, _batch) ? _batch.ExtentFrom(0) : Extent.Empty);
            }
        }

        CopyBuffer.TakeEnd(copy);
    }
}
