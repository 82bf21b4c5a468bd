using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Hints;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Reads all that the user has put into a GeoPackage: the definitions as one object, and the tables by their names.</summary>
internal sealed class PackageReader(SqliteDatabase database, InputFile file, FormatOptions options, ReadingWalk walk)
{
    private readonly CoordinateBatch _batch = new();

    public static bool IsReserved(string name) =>
        name.StartsWith("gpkg_", StringComparison.OrdinalIgnoreCase) || name.StartsWith("sqlite_", StringComparison.OrdinalIgnoreCase);

    public void Read(Action<string> onTable)
    {
        var inventory = new PackageInventory(database, file, walk);
        ILookup<SqliteTable, GeometryColumn> moved =
            inventory.Take().SelectMany(columns => columns).Where(column => !column.IsDerived).ToLookup(column => column.Table);
        SqliteTable[] tables = [.. inventory.Tables.Where(table => moved.Contains(table) || (!table.IsView && !table.IsVirtual && !IsBookkeeping(table)))
            .OrderBy(table => table.Name, StringComparer.Ordinal)];
        HashSet<string> referredTo = [.. database.Query("""SELECT k."table" FROM sqlite_master m, pragma_foreign_key_list(m.name) k WHERE m.type = 'table'""")
            .Select(row => SqliteTable.Folded($"{row[0]}"))];
        var systems = new ReferenceSystems(database, options, walk);
        var ili2db = new Ili2dbMetadata(database, options);
        SqliteTable[] numbered = PackageValues.TablesOf(inventory);
        ReadDefinitions(tables);
        foreach (SqliteTable table in tables)
        {
            onTable(table.Name);

            // The running number is data where another table may refer to it.
            SqliteColumn? label = referredTo.Contains(SqliteTable.Folded(table.Name)) || database.Has("gpkgext_relations") ? null : RunningNumberOf(table);
            var reader = new PackageTableReader(database, table, [.. moved[table]], label, systems, walk);
            reader.Read(file, _batch, Array.IndexOf(numbered, table) + 1);
            if (moved[table].FirstOrDefault() is { } first)
            {
                CheckContents(table, systems.FrameOf(first.Srs), reader.Extent, systems);
                ili2db.Check([.. moved[table]], reader.Extent, walk);
            }
        }

        PackageAttributes.Show(database, file, inventory, moved.SelectMany(columns => columns), walk);
    }

    /// <summary>GDAL numbers the rows in "fid", and adds it to a table with no integer key.</summary>
    private static SqliteColumn? RunningNumberOf(SqliteTable table) =>
        table is { KeyIndex: null, RowId: not null } && table.Find("fid") is { IsKey: true } fid ? fid : null;

    private static bool IsOfIndex(string name) => name.StartsWith("rtree_", StringComparison.OrdinalIgnoreCase);

    private static bool IsBookkeeping(SqliteTable table) => IsReserved(table.Name) || (table.IsShadow && IsOfIndex(table.Name));

    /// <summary>The type of a geometry column may go from single to multi.</summary>
    private static IEnumerable<(string Name, string Type)> TypesOf(SqliteTable table)
    {
        SqliteColumn? number = RunningNumberOf(table);
        return table.StoredColumns.Where(column => column != number)
            .Select(column => ($"{table.Name}.{column.Name}.type", table.SrsOf(column) is null ? column.CopiedType : "GEOMETRY"));
    }

    /// <summary>Holds a layer's row in <c>gpkg_contents</c> against the frame of its geometry column and the extent of its data.</summary>
    private void CheckContents(SqliteTable table, Frame frame, Extent data, ReferenceSystems systems)
    {
        const string Sql = "SELECT min_x, min_y, max_x, max_y, srs_id FROM gpkg_contents WHERE table_name = ?1 COLLATE NOCASE";
        object?[]? row = database.Query(Sql, table.Name).FirstOrDefault();
        if (row is [double west, double south, double east, double north, _])
        {
            double millimetre = 1 / Rounding.PowersOfTen[options.MillimetreDecimals];
            StoredHint.CheckExtent(walk, file.At(0, table.Name), "gpkg_contents.min_x … max_y", new(west, south, east, north), data, millimetre);
        }

        if (row is [.., long system] && systems.FrameOf(system) is not Frame.Other and var listed && frame != Frame.Other && listed != frame)
        {
            walk.Stale(file.At(0, table.Name), "gpkg_contents.srs_id");
        }
    }

    /// <summary>The text of a definition is a label, since each program writes its own. The columns and their types are data.</summary>
    private void ReadDefinitions(SqliteTable[] tables)
    {
        List<object?[]> definitions = database.Query(
            """
            SELECT type || ' ' || name, sql, name, tbl_name FROM sqlite_master
            WHERE sql IS NOT NULL AND name NOT GLOB 'trigger_*_feature_count_*' ORDER BY 1
            """).FindAll(row => !IsReserved($"{row[3]}") && !IsOfIndex($"{row[2]}"));
        walk.Begin(_batch, file);
        (string Name, string Type)[] types = [.. tables.SelectMany(TypesOf)];
        _batch.Remainder.BeginLayer(null, [.. definitions.Select(row => $"{row[0]}"), .. types.Select(column => column.Name)]);
        for (int i = 0; i < definitions.Count; i++)
        {
            string[] words = $"{definitions[i][1]}".Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
            _batch.Remainder.AddLabel(i, Encoding.UTF8.GetBytes(string.Join(' ', words)));
        }

        for (int i = 0; i < types.Length; i++)
        {
            _batch.Remainder.AddText(definitions.Count + i, Encoding.UTF8.GetBytes(types[i].Type));
        }

        _batch.Remainder.EndObject([], 0);
        walk.Move(_batch);
    }
}
