using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Moves a layer's geometry columns, and brings up to date what the GeoPackage's own tables say about it.</summary>
internal sealed class PackageLayerRewriter(SqliteDatabase database, Ili2dbMetadata ili2db, FormatOptions options, Walk walk)
{
    private const string OfLayer = "WHERE table_name = ?1 COLLATE NOCASE";

    private static readonly Catalog Messages = new(typeof(PackageLayerRewriter));

    private readonly ReferenceSystems _systems = new(database, options, walk);
    private readonly ILookup<(string, string), string> _extensions = (database.Has("gpkg_extensions")
        ? database.Query("SELECT table_name, column_name, extension_name FROM gpkg_extensions WHERE extension_name NOT LIKE 'gpkg%'")
        : []).ToLookup(row => (SqliteTable.Folded($"{row[0]}"), SqliteTable.Folded($"{row[1]}")), row => $"{row[2]}");

    private bool _anyHasMoved;

    public void Rewrite(GeometryColumn[] columns)
    {
        SqliteTable table = columns[0].Table;
        (Extent extent, bool hasMoved) = (Extent.Empty, false);
        foreach (GeometryColumn column in columns.Where(column => !column.IsDerived))
        {
            var mover = new ColumnMover(database, column, _systems, walk);
            mover.Run();
            (extent, hasMoved) = (extent.With(mover.Extent), hasMoved || mover.HasMoved);
        }

        _anyHasMoved |= hasMoved;
        hasMoved |= table.IsView && _anyHasMoved;
        foreach (GeometryColumn column in columns.Where(column => column.IsDerived && hasMoved))
        {
            Extent? found = null;
            bool hasEnded = true;
            if (table.IsView)
            {
                hasEnded = database.TryToEnd(() => found = ExtentOf(column));
            }
            else
            {
                found = ExtentOf(column);
            }

            if (found is not { } shown)
            {
                walk.CannotMove(column.File, table.Name, hasEnded ? Messages.Phrase("gpkg.mixed-view") : Messages.Phrase("gpkg.endless-view"));
                return;
            }

            RTreeIndex.Of(database, column)?.Finish(walk);
            extent = extent.With(shown);
        }

        if (hasMoved || options.ChangesFrame)
        {
            UpdateExtent(columns, extent);
            Array.ForEach(columns, WarnOfExtensions);
        }

        if (options.ChangesFrame)
        {
            Relabel(columns);
            ili2db.Follow(columns);
        }
    }

    /// <summary>The new extent of a column that shows other columns' geometries; null if some of them are still in the old frame.</summary>
    private Extent? ExtentOf(GeometryColumn column)
    {
        (Extent all, int? last) = (Extent.Empty, null);
        foreach ((_, int srs, Extent extent) in column.Stored(database))
        {
            if (options.ChangesFrame && srs != last && _systems.FrameOf(srs) == options.SourceFrame)
            {
                return null;
            }

            (all, last) = (all.With(extent), srs);
        }

        return all;
    }

    /// <summary>
    /// An extent that is not stored stays so, and one in a system that is not the layer's, such as degrees, stays as it is. That of an empty
    /// layer, like a model's range, can only follow the frame. So can one that also covers a column which is left.
    /// </summary>
    private void UpdateExtent(GeometryColumn[] columns, Extent data)
    {
        SqliteTable table = columns[0].Table;
        bool leavesSome = columns.Length < table.Columns.Count(column => table.SrsOf(column) is not null);
        if (database.Query($"SELECT min_x, min_y, max_x, max_y, srs_id FROM gpkg_contents {OfLayer}", table.Name)
                is [[double west, double south, double east, double north, var system], ..]
            && (system is not long id || Array.Exists(table.Listed, column => column.Srs == id) || !_systems.Contradicts(id)))
        {
            var stored = new Extent(west, south, east, north);
            Extent extent = data.IsEmpty || leavesSome || ili2db.IsDomain(columns, stored) ? stored.Shifted(options.FrameOffset).With(data) : data;
            database.Query(
                $"UPDATE gpkg_contents SET min_x = ?2, min_y = ?3, max_x = ?4, max_y = ?5 {OfLayer}",
                table.Name, extent.West, extent.South, extent.East, extent.North);
        }
    }

    /// <summary>Another author's extension of a geometry column, such as nga_geometry_index, may keep boxes of its own.</summary>
    private void WarnOfExtensions(GeometryColumn column)
    {
        foreach (string extension in _extensions[(SqliteTable.Folded(column.Table.Name), SqliteTable.Folded(column.Column.Name))])
        {
            walk.Report(Messages.Warning("gpkg.extension", column.At(), extension));
        }
    }

    private void Relabel(GeometryColumn[] columns)
    {
        string table = columns[0].Table.Name;
        foreach (GeometryColumn column in columns)
        {
            long srs = _systems.Follow(column.Srs, column.At());
            database.Query($"UPDATE gpkg_geometry_columns SET srs_id = ?3 {OfLayer} AND column_name = ?2 COLLATE NOCASE", table, column.Column.Name, srs);
        }

        if (database.Value($"SELECT srs_id FROM gpkg_contents {OfLayer}", table) is long listed && _systems.FrameOf(listed) == options.SourceFrame)
        {
            database.Query($"UPDATE gpkg_contents SET srs_id = ?2 {OfLayer}", table, (long)_systems.Follow(listed, columns[0].At()));
        }
    }
}
