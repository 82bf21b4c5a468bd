namespace Fineltra.Formats.Attributes;

/// <summary>The tables in which SQLite, a GIS or ili2db keeps its own books. The ranges of a model and the extents of a style are no data.</summary>
internal static class SystemTable
{
    private static readonly string[] Prefixes = ["gpkg_", "gpkgext_", "sqlite_", "rtree_", "t_ili2db_", "gdb_", "layer_styles", "qgis_projects"];

    public static bool IsOne(string name) => Array.Exists(Prefixes, prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
}
