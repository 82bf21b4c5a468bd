using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Reading;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb;

/// <summary>Rewrites the feature classes and the catalogue, and copies the rest of the folder.</summary>
internal sealed class Geodatabase(InputFile folder, FormatOptions options) : DataSet
{
    private readonly ReferenceChange _change = new(options);

    /// <summary>The depth is limited because a link may lead in a circle.</summary>
    public static IEnumerable<InputFile> FilesIn(InputFile folder)
    {
        var all = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8, AttributesToSkip = 0, IgnoreInaccessible = false };
        return Directory.GetFiles(folder.Path, "*", all).Order(StringComparer.Ordinal).Select(path => folder.Inside(Path.GetRelativePath(folder.Path, path)));
    }

    public override void Rewrite(Walk walk)
    {
        var inventory = new Inventory(folder);
        var selection = new Selection(folder, inventory, walk);
        Declare(selection, walk);
        Dictionary<TableFiles, List<InputFile>> written = [];
        List<Extent> extents = [];
        foreach (FeatureClass moved in selection.Moved)
        {
            using var table = new TableReader(moved.Files);
            using var layer = new LayerRewriter(folder, moved, table, _change, walk);
            extents.Add(layer.Rewrite(options.FrameOffset));
            written[moved.Files] = layer.Written;
        }

        var system = new SystemTables(folder, inventory, selection, _change, options, walk);
        if (system.RewriteItems(extents))
        {
            written[inventory.ItemsTable] = [inventory.ItemsTable.Rows, inventory.ItemsTable.Offsets];
        }

        if (inventory.Find("GDB_SpatialRefs") is { } references && system.RewriteReferences(references))
        {
            written[references] = [references.Rows, references.Offsets];
        }

        inventory.Tables.ForEach(table => CopyRest(table, written.GetValueOrDefault(table), walk));
        inventory.PlainFiles.ForEach(walk.Copy);
        inventory.Strangers.ForEach(name => FilesOf(folder.Inside(name)).ForEach(walk.Copy));
    }

    public override void Read(Walk walk)
    {
        var inventory = new Inventory(folder);
        var selection = new Selection(folder, inventory, walk);
        Declare(selection, walk);
        var batch = new CoordinateBatch();
        foreach (TableFiles table in inventory.Tables.FindAll(table => table.All.Count > 0 && !Catalogue.Has(table)))
        {
            new TableScanner(folder, table, batch, walk).Run(selection.Moved.Find(moved => moved.Files == table), _change);
        }

        walk.Begin(batch, folder);
        Catalogue.Describe(inventory, selection, batch.Remainder);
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
    }

    /// <summary>A table that is written anew has no gaps, so its list of them is left out.</summary>
    private static void CopyRest(TableFiles table, List<InputFile>? written, Walk walk)
    {
        foreach (InputFile file in table.All)
        {
            if (written is null || !(written.Contains(file) || file == table.Find(".freelist")))
            {
                if (TableFiles.Ends(file, ".atx") || TableFiles.Ends(file, ".spx"))
                {
                    IndexFile.ThrowIfCut(file, table.Name);
                }

                walk.Copy(file);
            }
        }
    }

    private static List<InputFile> FilesOf(InputFile stranger) => Directory.Exists(stranger.Path) ? [.. FilesIn(stranger)] : [stranger];

    private void Declare(Selection selection, Walk walk) =>
        selection.Moved.ForEach(moved => walk.Declare(DeclaredCrs.FromWkt(moved.Geometry.Wkt), folder.At(0, moved.Files.Name), options));
}
