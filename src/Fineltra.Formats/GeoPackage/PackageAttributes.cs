using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Shows the watch the rows of the user's tables, with or without geometry, before any is moved.</summary>
internal sealed class PackageAttributes(SqliteDatabase database, InputFile file, AttributeWatch watch)
{
    private readonly CoordinateBatch _batch = new();

    public static void Show(SqliteDatabase database, InputFile file, PackageInventory inventory, IEnumerable<GeometryColumn> moved, Walk walk)
    {
        if (walk.Attributes is not { } watch)
        {
            return;
        }

        var attributes = new PackageAttributes(database, file, watch);
        ILookup<SqliteTable, GeometryColumn> geometries = moved.ToLookup(column => column.Table);
        foreach (SqliteTable table in inventory.Tables
            .Where(table => table is { IsView: false, IsVirtual: false, IsShadow: false } && !SystemTable.IsOne(table.Name)))
        {
            if (table.Listed.Length == 0 || geometries.Contains(table))
            {
                attributes.Show(table, geometries[table].FirstOrDefault(column => !column.IsDerived)?.Column);
            }
        }
    }

    private void Show(SqliteTable table, SqliteColumn? geometry)
    {
        // A generated column follows what it is made from, and a key with no index is the row's number.
        SqliteColumn[] columns = Array.FindAll(
            table.Columns, column => !column.IsGenerated && !(column.IsKey && table.KeyIndex is null) && table.SrsOf(column) is null);
        if (columns.Length == 0)
        {
            return;
        }

        byte[][] names = Array.ConvertAll(columns, column => Encoding.UTF8.GetBytes(column.Name));
        string list = string.Join(", ", [.. columns.Select(column => column.Sql), table.IdSql, geometry?.Sql ?? "NULL"]);
        using sqlite3_stmt rows = database.Prepare($"SELECT {list} FROM {table.Quoted} t NOT INDEXED {SampleOf(table)}");
        while (database.Step(rows))
        {
            if (watch.BeginRow(table.Name))
            {
                ShowRow(rows, table, names);
            }
        }
    }

    /// <summary>SQLite passes over the other rows without taking them apart.</summary>
    private string SampleOf(SqliteTable table) => watch.ReadsAllRows || table.RowId is not { } id ? "" : FormattableString.Invariant(
        $"WHERE +t.{id} % {AttributeWatch.Step} = 0 OR +t.{id} - (SELECT min({id}) FROM {table.Quoted}) < {AttributeWatch.FirstRows}");

    private void ShowRow(sqlite3_stmt rows, SqliteTable table, byte[][] names)
    {
        for (int i = 0; i < names.Length; i++)
        {
            var value = new StoredValue(rows, i);
            switch (value.Type)
            {
                case raw.SQLITE_INTEGER or raw.SQLITE_FLOAT:
                    watch.Add(names[i], value.Real);
                    break;
                case raw.SQLITE_TEXT:
                    watch.Add(names[i], value.Text);
                    break;
            }
        }

        if (watch.RowHoldsPosition)
        {
            _batch.Reset(file.Name, 0);
            Extent geometry = GeometryColumn.Read(new StoredValue(rows, names.Length + 1).Blob, _batch) > 0 ? _batch.ExtentFrom(0) : Extent.Empty;
            watch.EndRow(file.At(0, table.Name, TextEncodings.Excerpt(new StoredValue(rows, names.Length).Text)), geometry);
        }
    }
}
