using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Reads all that the user has put into a GeoPackage: the definitions as labels of one object, and the tables by their names.</summary>
internal sealed class PackageReader(Database database, InputFile file, FormatOptions options, Walk walk)
{
    private readonly CoordinateBatch _batch = new();

    public void Read(Action<string> onTable)
    {
        GeometryColumn[] moved = [.. new Inventory(database, file, walk).Take().SelectMany(columns => columns).Where(column => !column.IsDerived)];
        var systems = new ReferenceSystems(database, options, walk);
        ReadDefinitions();
        foreach (Table table in Table.All(database, withShadows: true).OrderBy(table => table.Name, StringComparer.Ordinal))
        {
            onTable(table.Name);
            GeometryColumn[] geometries = Array.FindAll(moved, column => column.Table.Name == table.Name);
            if (geometries.Length > 0 || (!table.IsView && !table.IsVirtual && !IsBookkeeping(table)))
            {
                new TableReader(database, table, geometries, systems, walk).Read(file, _batch);
            }
        }
    }

    private static bool IsReserved(string name) =>
        name.StartsWith("gpkg_", StringComparison.OrdinalIgnoreCase) || name.StartsWith("sqlite_", StringComparison.OrdinalIgnoreCase);

    private static bool IsOfIndex(string name) => name.StartsWith("rtree_", StringComparison.OrdinalIgnoreCase);

    private static bool IsBookkeeping(Table table) => IsReserved(table.Name) || (table.IsShadow && IsOfIndex(table.Name));

    private void ReadDefinitions()
    {
        List<object?[]> definitions = database.Query(
            """
            SELECT type || ' ' || name, sql, name, tbl_name FROM sqlite_master
            WHERE sql IS NOT NULL AND name NOT GLOB 'trigger_*_feature_count_*' ORDER BY 1
            """).FindAll(row => !IsReserved($"{row[3]}") && !IsOfIndex($"{row[2]}"));
        walk.Begin(_batch, file);
        _batch.Remainder.BeginLayer(null, definitions.Select(row => $"{row[0]}"));
        for (int i = 0; i < definitions.Count; i++)
        {
            string[] words = $"{definitions[i][1]}".Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
            _batch.Remainder.AddLabel(i, Encoding.UTF8.GetBytes(string.Join(' ', words)));
        }

        _batch.Remainder.EndObject([], 0);
        walk.Move(_batch);
    }
}
