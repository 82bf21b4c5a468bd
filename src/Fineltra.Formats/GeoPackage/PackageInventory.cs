using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Goes through all tables and views, and sorts out what moves, what follows from that, and what cannot be moved.</summary>
internal sealed class PackageInventory(SqliteDatabase database, InputFile file, Walk walk)
{
    private static readonly Catalog Messages = new(typeof(PackageInventory));

    private readonly HashSet<(string Table, string Column)> _moved = [];

    /// <summary>In the order of the schema.</summary>
    public List<SqliteTable> Tables { get; } = database.Has("gpkg_contents") && database.Has("gpkg_spatial_ref_sys") ? SqliteTable.All(database)
        : throw (database.Has("geometry_columns") ? Messages.Refusal("gpkg.spatialite", file.At()) : Messages.Refusal("gpkg.other-database", file.At()));

    /// <summary>The geometry columns of each layer that moves or follows. Views come after all tables.</summary>
    public List<GeometryColumn[]> Take()
    {
        ILookup<string, object?[]> contents =
            database.Query("SELECT table_name, lower(data_type), min_x FROM gpkg_contents").ToLookup(row => SqliteTable.Folded($"{row[0]}"));
        List<GeometryColumn[]> layers = [];
        foreach (SqliteTable table in Tables.Where(table => !table.IsShadow || table.Listed.Length > 0).OrderBy(table => table.IsView))
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            GeometryColumn[] columns = [.. ColumnsOf(table)];
            Phrase? obstacle = table.Listed.Length > 0 ? ObstacleOf(table, columns)
                : OtherContent(table, contents[SqliteTable.Folded(table.Name)].FirstOrDefault());
            if (obstacle is not null)
            {
                walk.CannotMove(file, table.Name, obstacle);
            }
            else if (table.IsView)
            {
                AddView(columns, layers);
            }
            else if (columns.Length == 0 || !walk.Leaves(file, table.Name))
            {
                StrayGeometry.Find(database, table, columns, file, walk);
                GeometryColumn[] moving = WithoutLeft(columns);
                layers.Add(moving);
                _moved.UnionWith(moving.Select(column => (table.Name, column.Column.Name)));
            }
        }

        return layers.FindAll(columns => columns.Length > 0);
    }

    /// <summary>A column that is listed twice is still one column. One that is listed and does not exist holds nothing to move.</summary>
    private IEnumerable<GeometryColumn> ColumnsOf(SqliteTable table) =>
        from column in table.Columns
        let srs = table.SrsOf(column)
        where srs is not null
        select new GeometryColumn(file, table, column, srs.Value, table.Listed.Length > 1 ? $"{table.Name}.{column.Name}" : table.Name);

    /// <summary>Messages call one of several columns table.column, so <c>--leave</c> takes that name. A generated column cannot stay by itself.</summary>
    private GeometryColumn[] WithoutLeft(GeometryColumn[] columns)
    {
        GeometryColumn[] moving = Array.FindAll(columns, column => column.IsDerived || !walk.Leaves(file, column.Layer));
        return Array.TrueForAll(moving, column => column.IsDerived) ? [] : moving;
    }

    private static Phrase? OtherContent(SqliteTable table, object?[]? content) =>
        content is [_, "tiles" or "2d-gridded-coverage" or "gridded-coverage", _] ? Messages.Phrase("gpkg.raster")
        : table.Find("tile_data") is not null && table.Find("zoom_level") is not null ? Messages.Phrase("gpkg.tiles")
        : content is [_, not ("features" or "attributes" or "aspatial"), not null] ? Messages.Phrase("gpkg.other-content", content[1])
        : null;

    private Phrase? ObstacleOf(SqliteTable table, GeometryColumn[] columns)
    {
        if (table.Columns.Length == 0 || (!table.IsView && columns.Length > 0 && columns.All(column => column.IsDerived)))
        {
            return Messages.Phrase("gpkg.computed");
        }

        foreach (GeometryColumn column in columns.Where(column => !column.IsDerived))
        {
            if (table.RowId is null && (table.KeyIndex is null || column.Column.IsKey))
            {
                return Messages.Phrase("gpkg.no-key");
            }

            if (database.ObjectionTo($"UPDATE {table.Quoted} SET {SqliteDatabase.Quote(column.Column.Name)} = ?1") is { } reason)
            {
                return Messages.Phrase("gpkg.needs-gis", reason);
            }
        }

        return null;
    }

    /// <summary>A view follows the stored columns that it shows. If they stay, so does the view.</summary>
    private void AddView(GeometryColumn[] columns, List<GeometryColumn[]> layers)
    {
        foreach (GeometryColumn column in columns)
        {
            using sqlite3_stmt select = database.Prepare($"SELECT {column.Column.Sql} FROM {column.Table.Quoted} t");
            string? table = raw.sqlite3_column_table_name(select, 0).utf8_to_string(), origin = raw.sqlite3_column_origin_name(select, 0).utf8_to_string();
            if (table is null || origin is null || HasOwnGeometry(column.Table))
            {
                walk.CannotMove(file, column.Table.Name, Messages.Phrase("gpkg.computed"));
                return;
            }

            if (!_moved.Contains((table, origin)))
            {
                walk.Leaves(file, column.Table.Name);
                return;
            }
        }

        layers.Add(columns);
    }

    /// <summary>A blob that starts with "GP" is written out in its definition, as in one part of a UNION.</summary>
    private bool HasOwnGeometry(SqliteTable view) =>
        database.Value("SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = ?1 AND sql LIKE '%x''475000%'", view.Name) is not null;
}
