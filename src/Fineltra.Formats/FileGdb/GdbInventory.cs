using Fineltra.Files;
using Fineltra.Formats.FileGdb.Reading;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>What a geodatabase holds: the files of its folder, its tables by the system catalogue, and its items.</summary>
internal sealed class GdbInventory
{
    private const int CatalogueNumber = 1;
    private static readonly Catalog Messages = new(typeof(GdbInventory));

    private readonly InputFile _folder;
    private readonly Dictionary<int, TableFiles> _tables = [];
    private readonly Dictionary<string, Item> _itemsByName = new(StringComparer.OrdinalIgnoreCase);

    public GdbInventory(InputFile folder)
    {
        _folder = folder;
        ListFiles();
        TableFiles catalogue = TableOf(CatalogueNumber);
        catalogue.Name = "GDB_SystemCatalog";
        using (var reader = new GdbTableReader(catalogue))
        {
            foreach (CatalogueRow row in reader.Rows())
            {
                TableOf(reader.Id).Name = row.Text("Name") is { Length: > 0 } name ? name : throw reader.File.Damaged("gdb.fault.row", reader.Id);
            }
        }

        Tables = [.. _tables.Values];
        Tables.Sort((one, other) => one.Number.CompareTo(other.Number));
        ItemsTable = Find("GDB_Items") ?? throw Messages.Refusal("gdb.version-9", folder.At());
        using var items = new GdbTableReader(ItemsTable);
        foreach (CatalogueRow row in items.Rows())
        {
            var item = new Item(items.Id, row.Text("Name"), row.Text("Path"), row.Xml("Definition"));
            Items.Add(item);

            // A domain or a feature dataset may have a table's name.
            if (item.IsFeatureClass || item.IsRaster || item.Kind == "DETableInfo")
            {
                _itemsByName[item.Name] = item;
            }
        }
    }

    /// <summary>A table that is listed may have no files.</summary>
    public List<TableFiles> Tables { get; }

    /// <summary>Those that have files and are no part of the catalogue.</summary>
    public List<TableFiles> UserTables => Tables.FindAll(table => table.All.Count > 0 && !Catalogue.Has(table));

    public TableFiles ItemsTable { get; }

    public List<Item> Items { get; } = [];

    /// <summary>The files that belong to no table and hold no coordinates.</summary>
    public List<InputFile> PlainFiles { get; } = [];

    /// <summary>The names of other files and folders.</summary>
    public List<string> Strangers { get; } = [];

    public TableFiles? Find(string name) => Tables.Find(table => table.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public Item? ItemOf(TableFiles table) => _itemsByName.GetValueOrDefault(table.Name);

    private TableFiles TableOf(int number) => _tables.TryGetValue(number, out TableFiles? table) ? table : _tables[number] = new(_folder, number);

    private void ListFiles()
    {
        string[] paths = Directory.GetFileSystemEntries(_folder.Path);
        Array.Sort(paths, StringComparer.Ordinal);
        foreach (string path in paths)
        {
            string name = Path.GetFileName(path);
            if (name.EndsWith(".lock", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            if (name.ToLowerInvariant() is "gdb" or "timestamps" or "thumbs.db" or "desktop.ini" or ".ds_store"
                || name.StartsWith("._", StringComparison.Ordinal))
            {
                PlainFiles.Add(_folder.Inside(name));
            }
            else if (TableFiles.NumberOf(name) is > 0 and int number && File.Exists(path))
            {
                TableOf(number).All.Add(_folder.Inside(name));
            }
            else
            {
                Strangers.Add(name);
            }
        }
    }
}
