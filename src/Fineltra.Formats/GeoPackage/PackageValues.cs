using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>
/// Puts replacements into the tables. An address counts a table among <see cref="TablesOf"/>, a column among
/// <see cref="SqliteTable.StoredColumns"/>, and a row in the order of the row ids.
/// </summary>
internal sealed class PackageValues(SqliteDatabase database, Walk walk)
{
    /// <summary>The user's tables by their names. One without row ids has no fixed order of rows, and so no addresses.</summary>
    public static SqliteTable[] TablesOf(PackageInventory inventory) =>
    [
        .. inventory.Tables.Where(table => table is { RowId: not null, IsShadow: false } && !PackageReader.IsReserved(table.Name))
            .OrderBy(table => table.Name, StringComparer.Ordinal),
    ];

    public void Replace(PackageInventory inventory)
    {
        SqliteTable[] tables = TablesOf(inventory);

        // ili2db states the range of an attribute as a check.
        database.Execute("PRAGMA ignore_check_constraints = OFF");
        foreach (IGrouping<(int Table, int Column), ValueReplacement> group in ValueReplacement.ByColumn(walk.Replacements))
        {
            SqliteTable? table = tables.ElementAtOrDefault(group.Key.Table - 1);
            SqliteColumn column = table?.StoredColumns.ElementAtOrDefault(group.Key.Column - 1) ?? throw group.First().NotFound();
            Update(table, column, Locate(table, column, new(group)));
        }

        database.Execute("PRAGMA ignore_check_constraints = ON");
    }

    /// <summary>The number to store: of the storage class that the old value has, and within the column's type (GeoPackage 1.3, table 1).</summary>
    private static object NewValueOf(ValueReplacement replacement, StoredValue old, SqliteColumn column)
    {
        switch (old.Type)
        {
            case raw.SQLITE_INTEGER:
                replacement.Expect(old.Whole);
                return column.Type switch
                {
                    "BOOLEAN" => replacement.AsWhole(0, 1),
                    "TINYINT" => replacement.AsWhole(sbyte.MinValue, sbyte.MaxValue),
                    "SMALLINT" => replacement.AsWhole(short.MinValue, short.MaxValue),
                    "MEDIUMINT" => replacement.AsWhole(int.MinValue, int.MaxValue),
                    _ => replacement.AsWhole(long.MinValue, long.MaxValue),
                };
            case raw.SQLITE_FLOAT:
                replacement.Expect(old.Real);
                return column.Type == "FLOAT" ? (double)replacement.AsSingle() : replacement.AsDouble();
            case raw.SQLITE_TEXT:
                replacement.Expect(TextEncodings.Decode(old.Text));
                string text = Encoding.ASCII.GetString(replacement.SpelledLike(old.Text));
                bool isTooLong = column.CopiedType is ['T', 'E', 'X', 'T', '(', .. var digits, ')']
                    && int.TryParse(digits, CultureInfo.InvariantCulture, out int width) && text.Length > width;
                return isTooLong ? throw replacement.DoesNotFit() : text;
            default:
                throw replacement.NotFound();
        }
    }

    private List<RowChange> Locate(SqliteTable table, SqliteColumn column, ReplacementQueue waiting)
    {
        List<RowChange> changes = [];
        using sqlite3_stmt rows = database.Prepare($"SELECT t.{table.RowId}, {column.Sql} FROM {table.Quoted} t NOT INDEXED ORDER BY 1");
        for (long row = 1; !waiting.IsEmpty && database.Step(rows); row++)
        {
            if (waiting.TakeIn(row) is { } replacement)
            {
                changes.Add(new(replacement, new StoredValue(rows, 0).Whole, NewValueOf(replacement, new(rows, 1), column)));
            }
        }

        waiting.ThrowIfAnyIsLeft();
        return changes;
    }

    private void Update(SqliteTable table, SqliteColumn column, List<RowChange> changes)
    {
        string sql = $"UPDATE OR FAIL {table.Quoted} AS t SET {SqliteDatabase.Quote(column.Name)} = ?2 WHERE t.{table.RowId} = ?1";
        using sqlite3_stmt update = database.Prepare(sql);
        foreach (RowChange change in changes)
        {
            database.Bind(update, change.RowId, change.Value);
            try
            {
                database.Run(update);
            }
            catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_CONSTRAINT)
            {
                throw change.Replacement.DoesNotFit();
            }

            walk.Log.Replaced++;
        }
    }

    private readonly record struct RowChange(ValueReplacement Replacement, long RowId, object Value);
}
