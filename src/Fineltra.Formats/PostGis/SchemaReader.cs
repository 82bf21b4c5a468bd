using System.Text;
using Fineltra.Files;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;

namespace Fineltra.Formats.PostGis;

/// <summary>
/// Hands over the rows of tables as objects, with their columns in the order of their names. A backup has lost the keys, the partitioning
/// and what is generated, so each table is read as its namesake in the moved schema, its model, says.
/// </summary>
internal sealed class SchemaReader(Session session, InputFile file, SridChange srids, ReadingWalk walk)
{
    private const int BatchBytes = 1 << 17;

    private readonly CoordinateBatch _batch = new();
    private readonly CopyBuffer _row = new();
    private readonly WkbReader _reader = new(walk.Densifier);
    private readonly WkbValues _values = new();

    private enum ColumnForm
    {
        Text,
        Bytes,
        Geometry,
    }

    /// <summary>The fates of the models' columns have been decided.</summary>
    public void Read(IEnumerable<PostGisTable> tables, List<PostGisTable> models)
    {
        Dictionary<string, PostGisTable> byLayer = models.DistinctBy(model => model.Layer).ToDictionary(model => model.Layer);
        List<PostGisTable> numbered = TableValues.Numbered(models);
        List<(string Name, string Type)> types = [];
        foreach (PostGisTable table in tables.Where(table => Backup.Takes(table) && table.Name != RunLog.Name)
            .OrderBy(table => table.Layer, StringComparer.Ordinal))
        {
            session.Layer = table.Layer;
            PostGisTable model = byLayer.GetValueOrDefault(table.Layer, table);
            SelectedColumn[] fields = [.. FieldsOf(table, model)];
            types.AddRange(fields.Select(field => ($"{table.Layer}.{field.Name}.type", field.Type)));

            // A row may have changed its partition, so those are read together.
            if (model.Router is null || model.Router == model)
            {
                int number = HasKey(model, fields) ? numbered.IndexOf(model) + 1 : 0;
                session.Copy($"COPY ({Select(table, model, fields)}) TO STDOUT (FORMAT binary)", copy => ReadRows(copy, table.Layer, number, fields));
            }
        }

        walk.Begin(_batch, file);
        _batch.Remainder.BeginLayer(null, types.Select(column => column.Name));
        for (int i = 0; i < types.Count; i++)
        {
            _batch.Remainder.AddText(i, Encoding.UTF8.GetBytes(types[i].Type));
        }

        _batch.Remainder.EndObject([], 0);
        walk.Move(_batch);
    }

    private static bool HasKey(PostGisTable model, SelectedColumn[] fields) =>
        model.Key.Split(", ").All(part => fields.Any(field => field.Sql == part && field.Form != ColumnForm.Geometry));

    /// <summary>An UPDATE changes the order of the rows. Sorted by their key, or else by their values, they come as in the backup.</summary>
    private static string Select(PostGisTable table, PostGisTable model, SelectedColumn[] fields)
    {
        bool hasKey = HasKey(model, fields);
        string keyList = string.Join(", ", model.Key.Split(", ").Select(part => $"t.{part}"));
        string order = hasKey ? keyList
            : string.Join(", ", fields.Index().Where(each => each.Item.Form == ColumnForm.Text).Select(each => each.Index + 2).DefaultIfEmpty(1));
        string list = string.Concat(fields.Select(field => field.Form == ColumnForm.Text ? $", t.{field.Sql}::text COLLATE \"C\"" : $", t.{field.Sql}"));
        return $"SELECT {(hasKey ? $"concat_ws(', ', {keyList})" : "''")}{list} FROM {(model.Router is null ? "ONLY " : "")}{table.Sql} t ORDER BY {order}";
    }

    private IEnumerable<SelectedColumn> FieldsOf(PostGisTable table, PostGisTable model)
    {
        foreach ((int index, TableColumn stored) in TableColumn.AllOf(table, session).Index())
        {
            ColumnFate fate = model.Columns.Find(column => column.Name == stored.Name)?.Fate ?? ColumnFate.Stays;
            PostGisColumn? geometry = table.Columns.Find(column => column.Name == stored.Name && column.IsGeometry);
            if (fate == ColumnFate.Moved && geometry is not null)
            {
                srids.Declare(geometry, file, walk);
                RemainderColumn[] aspects = [.. WkbValues.NamesOf(stored.Name).Select(name => new RemainderColumn(name))];
                yield return new(stored.Name, stored.Sql, stored.Type, ColumnForm.Geometry, aspects);
            }
            else if (fate != ColumnFate.Follows)
            {
                ColumnForm form = geometry is not null || stored.Type == "bytea" ? ColumnForm.Bytes : ColumnForm.Text;
                int number = TableValues.HasAddress(model, stored) ? index + 1 : 0;
                yield return new(stored.Name, stored.Sql, stored.Type, form, [new(stored.Name, number, stored.Kind)]);
            }
        }
    }

    private void ReadRows(Stream copy, string layer, int number, SelectedColumn[] fields)
    {
        walk.Begin(_batch, file);
        _batch.Remainder.BeginTable(layer, number, fields.SelectMany(field => field.Values));
        _row.SkipHeader(copy);
        int rows = 0;
        for (_row.Length = 0; _row.TakeRow(copy); _row.Length = 0)
        {
            _row.TakeField(copy, out Span<byte> id);
            _batch.BeginObject(layer, id);
            int first = _batch.Count;
            for (int i = 0, column = 0; i < fields.Length; column += fields[i++].Values.Length)
            {
                if (_row.TakeField(copy, out Span<byte> value) && !Add(fields[i].Form, column, value))
                {
                    throw RowSpool.Unreadable(_reader, file.At(0, layer, TextEncodings.Excerpt(id)));
                }
            }

            _batch.Remainder.EndObject(id, _batch.Count - first);
            rows++;
            if (_batch.Remainder.Bytes.Length + (16L * _batch.Count) >= BatchBytes)
            {
                HandOver(ref rows);
                walk.Begin(_batch, file);
            }
        }

        CopyBuffer.TakeEnd(copy);
        HandOver(ref rows);
    }

    private bool Add(ColumnForm form, int column, ReadOnlySpan<byte> value)
    {
        switch (form)
        {
            case ColumnForm.Text:
                _batch.Remainder.AddText(column, value);
                return true;
            case ColumnForm.Bytes:
                _batch.Remainder.AddBytes(column, value);
                return true;
            case ColumnForm.Geometry when _reader.Read(value, _batch):
                _values.Add(_reader.Densified.IsEmpty ? value : _reader.Densified, _batch.Remainder, column);
                return true;
            default:
                return false;
        }
    }

    private void HandOver(ref int rows)
    {
        walk.Move(_batch);
        walk.Advance(rows);
        rows = 0;
    }

    /// <summary>A geometry has several values, such as its type and its heights.</summary>
    private sealed record SelectedColumn(string Name, string Sql, string Type, ColumnForm Form, RemainderColumn[] Values);
}
