using System.Text;
using Fineltra.Files;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Decides which tables are moved, and names to the walk what holds coordinates and stays.</summary>
internal sealed class Selection
{
    private const string RasterPrefix = "fras_";
    private static readonly Catalog Messages = new(typeof(Selection));

    private readonly InputFile _folder;
    private readonly GdbInventory _inventory;
    private readonly Walk _walk;
    private readonly HashSet<string> _staying = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Item> _rasters;
    private readonly List<Item> _controllers;
    private readonly List<Item> _representations;

    public Selection(InputFile folder, GdbInventory inventory, Walk walk)
    {
        (_folder, _inventory, _walk) = (folder, inventory, walk);
        _rasters = inventory.Items.FindAll(item => item.IsRaster);
        _controllers = inventory.Items.FindAll(item => item.IsController);
        _representations = inventory.Items.FindAll(item => item.IsRepresentation);
        _rasters.ForEach(raster => Keep(MosaicOf(raster.Name) ?? raster.Name, raster, Messages.Phrase("gdb.what.raster")));
        _controllers.ForEach(controller => Keep(controller.Name, controller, Messages.Phrase("gdb.what.controller")));
        inventory.Strangers.ForEach(name => walk.CannotMove(folder, name, Messages.Phrase("gdb.what.stranger")));
        inventory.Tables.ForEach(Decide);
    }

    public List<FeatureClass> Moved { get; } = [];

    public bool KeepsAny => _staying.Count > 0;

    public bool Keeps(Item item) => _staying.Contains(item.Name);

    /// <summary>A mosaic's tables are named AMD_, its name, and three letters.</summary>
    private string? MosaicOf(string table) =>
        table.Length > 8 && table[^4] == '_' && table.StartsWith("AMD_", StringComparison.OrdinalIgnoreCase)
            ? _rasters.Find(raster => raster.Name.Equals(table[4..^4], StringComparison.OrdinalIgnoreCase))?.Name
            : null;

    /// <summary>The name of the raster that a table is a part of. Its pixels are in fras_ras_, fras_aux_, fras_blk_ and fras_bnd_.</summary>
    private string? RasterOf(string table)
    {
        bool isSide = table.Length > RasterPrefix.Length + 4 && table.StartsWith(RasterPrefix, StringComparison.OrdinalIgnoreCase);
        string main = isSide ? table[(RasterPrefix.Length + 4)..] : table;
        return MosaicOf(main)
            ?? _rasters.Find(raster => raster.Name.Equals(main, StringComparison.OrdinalIgnoreCase))?.Name
            ?? (isSide ? _inventory.Find(main)?.Name : null);
    }

    /// <summary>The tables that ArcGIS hides are named by their owner's number, as in T_1_DirtyAreas.</summary>
    private Item? ControllerOf(string table) => table.Split('_') is [var prefix, { Length: > 0 } number, ..]
        ? _controllers.Find(item => prefix == "T" ? item.Kind == "DETopology" && item["TopologyID"] == number : item["DSID"] == number)
        : null;

    private bool IsLeft(string name, Item? item) => _walk.Leaves(_folder, name) || (item?.Dataset is { } dataset && _walk.Leaves(_folder, dataset));

    private void Keep(string name, Item? item, Phrase what)
    {
        if (_staying.Add(name) && !IsLeft(name, item))
        {
            _walk.CannotMove(_folder, name, what);
        }
    }

    private void Decide(TableFiles table)
    {
        Item? item = _inventory.ItemOf(table);
        if (RasterOf(table.Name) is { } raster)
        {
            Keep(raster, item, Messages.Phrase("gdb.what.raster"));
        }
        else if (item is { IsFeatureClass: true } && IsLeft(table.Name, item))
        {
            _staying.Add(table.Name);
        }
        else if (table.Has(".cdf"))
        {
            if (item?.Kind != "DETableInfo")
            {
                Keep(table.Name, item, Messages.Phrase("gdb.what.compressed"));
            }
        }
        else if (item is not null || table.Has(".gdbtable") || table.Has(".gdbtablx"))
        {
            using var reader = new GdbTableReader(table);
            Decide(table, item, reader);
        }
    }

    private void Decide(TableFiles table, Item? item, GdbTableReader reader)
    {
        Schema schema = reader.Schema;
        if (schema.HasRaster || schema.IsNewer)
        {
            Keep(table.Name, item, schema.HasRaster ? Messages.Phrase("gdb.what.raster") : Messages.Phrase("gdb.what.undocumented"));
        }
        else if (item is { IsFeatureClass: true })
        {
            GeometryField geometry = schema.Geometry ?? throw reader.File.Damaged("gdb.fault.header");
            List<DerivedField> derived = [];
            if ((ObstacleIn(table, item, reader) ?? AddDerived(table, item, schema, derived)) is { } obstacle)
            {
                Keep(table.Name, item, obstacle);
            }
            else
            {
                Moved.Add(new(table, item, geometry, derived));
            }
        }
        else if (schema.Geometry is not null && table != _inventory.ItemsTable)
        {
            Item? controller = ControllerOf(table.Name);
            Keep(controller?.Name ?? table.Name, controller, Messages.Phrase("gdb.what.hidden"));
        }
    }

    private Phrase? ObstacleIn(TableFiles table, Item item, GdbTableReader reader) => item["FeatureType"] switch
    {
        "esriFTAnnotation" or "esriFTCoverageAnnotation" => Messages.Phrase("gdb.what.annotation"),
        "esriFTDimension" => Messages.Phrase("gdb.what.dimension"),
        not ("" or "esriFTSimple" or "esriFTSimpleJunction" or "esriFTSimpleEdge" or "esriFTComplexEdge") => Messages.Phrase("gdb.what.undocumented"),
        _ when reader.Schema.StoresGeometryElsewhere || reader.Offsets.IsUndocumented || table.Has(".subfile") => Messages.Phrase("gdb.what.undocumented"),
        _ when HasOverrides(reader) => Messages.Phrase("gdb.what.overrides"),
        _ => null,
    };

    /// <summary>An override is an opaque blob that may hold a second geometry.</summary>
    private bool HasOverrides(GdbTableReader reader)
    {
        if (_representations.Count == 0)
        {
            return false;
        }

        GdbField[] overrides = [.. reader.Schema.Fields.Where(field => field.Type == GdbFieldType.Binary
            && (field.Name.Contains("Override", StringComparison.OrdinalIgnoreCase)
            || _representations.Exists(item => item["OverrideFieldName"].Equals(field.Name, StringComparison.OrdinalIgnoreCase))))];
        return overrides.Length > 0 && reader.Rows().Any(row => overrides.Any(field => !row.Value(field.Name, field.Type).IsEmpty));
    }

    /// <summary>Returns what stands in the way, if anything.</summary>
    private static Phrase? AddDerived(TableFiles table, Item item, Schema schema, List<DerivedField> derived)
    {
        foreach (bool isArea in (ReadOnlySpan<bool>)[false, true])
        {
            string name = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(item[isArea ? "AreaFieldName" : "LengthFieldName"]));
            if (schema.IndexOf(name, GdbFieldType.Double) is >= 0 and int index)
            {
                if (IndexList.FilesOver(table, name) is not { } indexes)
                {
                    return Messages.Phrase("gdb.what.index", name);
                }

                derived.Add(new(index, isArea, indexes));
            }
        }

        return null;
    }
}
