using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Reading;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Locks;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb;

/// <summary>Rewrites the feature classes and the catalogue, and copies the rest of the folder.</summary>
internal sealed class Geodatabase(InputFile folder, FormatOptions options) : FileDataSet
{
    private readonly ReferenceChange _change = new(options);

    /// <summary>The depth is limited because a link may lead in a circle.</summary>
    public static IEnumerable<InputFile> FilesIn(InputFile folder)
    {
        var all = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8, AttributesToSkip = 0, IgnoreInaccessible = false };
        return Directory.GetFiles(folder.Path, "*", all).Order(StringComparer.Ordinal).Select(path => folder.Inside(Path.GetRelativePath(folder.Path, path)));
    }

    public override void Rewrite(WritingWalk walk)
    {
        EditLocks.WarnOfInput(walk, folder, EditLocks.OfArcGis(folder));
        var inventory = new GdbInventory(folder);
        var selection = new Selection(folder, inventory, walk);
        Declare(inventory, selection, walk);
        Dictionary<TableFiles, ILookup<int, BytePatch>> patches = GdbValues.Locate(inventory, selection, walk);
        Dictionary<TableFiles, List<InputFile>> written = [];
        List<Extent> extents = [];
        foreach (FeatureClass moved in selection.Moved)
        {
            using var table = new GdbTableReader(moved.Files);
            using var layer = new FeatureClassRewriter(folder, moved, table, _change, walk) { Patches = patches.GetValueOrDefault(moved.Files) };
            extents.Add(layer.Rewrite(options.FrameOffset));
            written[moved.Files] = layer.Written;
        }

        GdbAttributes.Show(folder, inventory, selection, walk);
        var system = new SystemTables(folder, inventory, selection, _change, options, walk);
        if (system.RewriteItems(extents))
        {
            written[inventory.ItemsTable] = [inventory.ItemsTable.Rows, inventory.ItemsTable.Offsets];
        }

        if (inventory.Find(Catalogue.References) is { } references && system.RewriteReferences(references))
        {
            written[references] = [references.Rows, references.Offsets];
        }

        inventory.Tables.ForEach(table => CopyRest(table, written.GetValueOrDefault(table), patches.GetValueOrDefault(table), walk));
        inventory.PlainFiles.ForEach(walk.Copy);
        inventory.Strangers.ForEach(name => FilesOf(folder.Inside(name)).ForEach(walk.Copy));
    }

    public override void Read(ReadingWalk walk)
    {
        var inventory = new GdbInventory(folder);
        var selection = new Selection(folder, inventory, walk);
        Declare(inventory, selection, walk);
        var batch = new CoordinateBatch();
        inventory.Tables.ForEach(table => table.All.ForEach(file => IndexFile.ThrowIfCut(file, table.Name)));
        foreach ((int index, TableFiles table) in inventory.UserTables.Index())
        {
            new TableScanner(folder, table, index + 1, batch, walk).Run(selection.Moved.Find(moved => moved.Files == table), _change);
        }

        walk.Begin(batch, folder);
        Catalogue.Describe(inventory, selection, batch.Remainder);
        Catalogue.Unlisted(inventory, selection).ForEach(moved => walk.Stale(folder.At(0, moved.Files.Name), Catalogue.References));
        foreach (string name in inventory.Strangers)
        {
            var description = new Description();
            foreach (InputFile file in FilesOf(folder.Inside(name)))
            {
                description.AddFile(Path.GetRelativePath(folder.Path, file.Path), file);
            }

            description.WriteTo(batch.Remainder, name);
        }

        walk.Move(batch);
        GdbAttributes.Show(folder, inventory, selection, walk);
    }

    /// <summary>A table that is written anew has no gaps, so its list of them is left out.</summary>
    private static void CopyRest(TableFiles table, List<InputFile>? written, ILookup<int, BytePatch>? patches, WritingWalk walk)
    {
        foreach (InputFile file in table.All)
        {
            if (written is null && patches is not null && file == table.Rows)
            {
                BytePatch.Copy(file, patches.SelectMany(row => row).OrderBy(patch => patch.Position), walk);
            }
            else if (written is null || !(written.Contains(file) || file == table.Find(".freelist")))
            {
                IndexFile.ThrowIfCut(file, table.Name);
                walk.Copy(file);
            }
        }
    }

    private static List<InputFile> FilesOf(InputFile stranger) => Directory.Exists(stranger.Path) ? [.. FilesIn(stranger)] : [stranger];

    /// <summary>A layer's CRS is stated in its table, in its item, and in that of its feature dataset.</summary>
    private void Declare(GdbInventory inventory, Selection selection, Walk walk)
    {
        List<Item> datasets = inventory.Items.FindAll(item => item.IsDataset);
        foreach (FeatureClass moved in selection.Moved)
        {
            var own = DeclaredCrs.FromWkt(moved.Geometry.Wkt);
            string? name = moved.Item.Dataset;
            DeclaredCrs[] others = [.. moved.Item.Systems, .. datasets.Find(item => item.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Systems ?? []];
            walk.Declare(own, folder.At(0, moved.Files.Name), options);
            if (Array.Find(others, crs => crs != DeclaredCrs.Undefined && (crs.Frame, crs.IsForeign) != (own.Frame, own.IsForeign)) is { } other)
            {
                walk.Declare(other, folder.At(0, moved.Files.Name), options);
            }
        }
    }
}
