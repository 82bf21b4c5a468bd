using Fineltra.Files;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Brings GDB_Items and GDB_SpatialRefs up to date with the moved feature classes.</summary>
internal sealed class SystemTables(
    InputFile folder, GdbInventory inventory, Selection selection, ReferenceChange change, FormatOptions options, WritingWalk walk)
{
    private static readonly Catalog Messages = new(typeof(SystemTables));

    /// <summary>Of a row of GDB_SpatialRefs.</summary>
    public static CoordinateGrid GridOf(CatalogueRow row) => new(new(row.Number("FalseX"), row.Number("FalseY")), row.Number("XYUnits"));

    /// <summary>Returns whether it has written the table, which it does only if it changes.</summary>
    /// <param name="extents">Of the moved feature classes, in their order.</param>
    public bool RewriteItems(IReadOnlyList<Extent> extents)
    {
        Dictionary<int, Item> changed = [];
        for (int i = 0; i < extents.Count; i++)
        {
            FeatureClass moved = selection.Moved[i];
            Note(moved.Item, moved.Item.With(change, change.ShiftOf(moved.Geometry.Grid)).With(extents[i]));
        }

        foreach (Item dataset in inventory.Items.FindAll(item => item.IsDataset))
        {
            Note(dataset, Follow(dataset, extents));
        }

        if (changed.Count == 0)
        {
            return false;
        }

        using var reader = new GdbTableReader(inventory.ItemsTable);
        using var writer = new TableWriter(reader, walk, reader.Schema.Description.Length);
        List<string> stale = [];
        foreach (CatalogueRow row in reader.Rows())
        {
            if (changed.TryGetValue(reader.Id, out Item? item))
            {
                row.SetXml("Definition", item.Definition);
                if (change.ChangesFrame && row.Xml("Documentation").Contains(options.SourceFrame.Name()!, StringComparison.OrdinalIgnoreCase))
                {
                    stale.Add(item.Name);
                }
            }

            writer.Write(row, reader.Slot);
        }

        writer.Finish(reader.Schema.Description);
        if (stale.Count > 0)
        {
            walk.Report(Messages.Warning("gdb.stale-metadata", folder.At(), string.Join(", ", stale), options.SourceFrame.Name(), options.TargetFrame.Name()));
        }

        return true;

        void Note(Item before, Item after)
        {
            if (after.Definition != before.Definition)
            {
                changed[before.Id] = after;
            }
        }
    }

    /// <summary>The table lists each spatial reference once. Where a layer stays, the old rows stay for it, and new ones are added.</summary>
    public bool RewriteReferences(TableFiles table)
    {
        if (selection.Moved.TrueForAll(moved => change.ShiftOf(moved.Geometry.Grid) == default))
        {
            return false;
        }

        using var reader = new GdbTableReader(table);
        using var writer = new TableWriter(reader, walk, reader.Schema.Description.Length);
        List<CatalogueRow> added = [];
        foreach (CatalogueRow row in reader.Rows())
        {
            string wkt = row.Text("SRTEXT");
            CoordinateGrid grid = GridOf(row);
            bool isUsed = selection.Moved.Exists(
                moved => ReferenceChange.IsSameGrid(moved.Geometry.Grid, grid) && change.Relabels(moved.Geometry.Wkt) == change.Relabels(wkt));
            if (change.ShiftOf(grid) is var shift && shift != default && (isUsed || (!selection.KeepsAny && change.Relabels(wkt))))
            {
                CatalogueRow changed = selection.KeepsAny ? new(reader, [.. row.Bytes]) : row;
                changed.SetText("SRTEXT", change.Relabelled(wkt));
                changed.SetNumber("FalseX", grid.Origin.East + shift.East);
                changed.SetNumber("FalseY", grid.Origin.North + shift.North);
                added.AddRange(selection.KeepsAny ? [changed] : []);
            }

            writer.Write(row, reader.Slot);
        }

        added.ForEach(writer.Append);
        writer.Finish(reader.Schema.Description);
        return true;
    }

    /// <summary>A feature dataset follows its moved members. An empty one follows a change of its frame.</summary>
    private Item Follow(Item dataset, IReadOnlyList<Extent> extents)
    {
        Position? shift = null;
        Extent extent = Extent.Empty;
        bool hasAll = true;
        for (int i = 0; i < extents.Count; i++)
        {
            if (IsMember(selection.Moved[i].Item))
            {
                shift ??= change.ShiftOf(selection.Moved[i].Geometry.Grid);
                extent = extent.With(extents[i]);
                hasAll &= !extents[i].IsEmpty;
            }
        }

        List<Item> allKept = inventory.Items.FindAll(item => IsMember(item) && selection.Keeps(item));
        Item? kept = allKept.Find(item => item.IsFeatureClass) ?? allKept.FirstOrDefault();
        bool isRelabelled = change.Relabels(dataset.Wkt);
        if (shift is null)
        {
            return kept is null && isRelabelled && !walk.Leaves(folder, dataset.Name) ? dataset.With(change, options.FrameOffset) : dataset;
        }

        // Readers take a member's CRS from its dataset, so one of the members would be labelled wrongly.
        if (kept is { IsFeatureClass: true } && isRelabelled && walk.Log.Refusals.Count == 0)
        {
            throw Messages.Refusal("gdb.two-frames", folder.At(0, dataset.Name), kept.Name, dataset.Name);
        }

        if (kept is not null && shift != default(Position))
        {
            walk.Report(Messages.Warning("gdb.mixed-dataset", folder.At(0, dataset.Name), kept.Name));
        }

        return dataset.With(change, shift.Value).With(hasAll && kept is null ? extent : extent.With(dataset.Extent.Shifted(options.FrameOffset)));

        bool IsMember(Item item) => dataset.Name.Equals(item.Dataset, StringComparison.OrdinalIgnoreCase);
    }
}
