using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>A GeoPackage is copied, checked, and then changed in the copy. To be read, it is copied only if it has a log.</summary>
internal sealed class GeoPackageFile(InputFile file, FormatOptions options) : FileDataSet
{
    private static readonly Catalog Messages = new(typeof(GeoPackageFile));

    private string? _layer;

    public override void Rewrite(WritingWalk walk)
    {
        using var copy = new WorkingCopy(file, walk.PathOfCopy(file), walk);
        if (copy.Make() is { } log)
        {
            walk.Report(Messages.Note("gpkg.log-merged", log.At()));
        }

        Use(copy.Path, isImmutable: false, walk, database =>
        {
            database.Execute("PRAGMA cache_size = -4096; BEGIN");
            RewriteLayers(database, walk);
            database.Execute(copy.UsesLog ? "COMMIT; PRAGMA journal_mode = WAL" : "COMMIT");
        });
    }

    public override void Read(ReadingWalk walk)
    {
        if (!WorkingCopy.HasLog(file))
        {
            WorkingCopy.Guard(file, () => Use(file.Path, isImmutable: true, walk, database => ReadTables(database, walk)));
            return;
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("fineltra-");
        try
        {
            using var copy = new WorkingCopy(file, Path.Join(folder.FullName, "copy.gpkg"), walk);
            copy.Make();
            Use(copy.Path, isImmutable: false, walk, database => ReadTables(database, walk));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private void Use(string path, bool isImmutable, Walk walk, Action<SqliteDatabase> work)
    {
        _layer = null;
        try
        {
            using (var checking = new SqliteDatabase(path, walk.Cancellation, isImmutable))
            {
                PageCheck.Run(checking, file);
            }

            using var database = new SqliteDatabase(path, walk.Cancellation, isImmutable);
            work(database);
        }
        catch (SqliteException error)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            throw error.SqliteErrorCode switch
            {
                raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN or raw.SQLITE_BUSY => new IOException(error.Message, error),
                raw.SQLITE_CONSTRAINT => Messages.Refusal("gpkg.constraint", file.At(0, _layer), error.Message),
                _ => Messages.Refusal("gpkg.damaged", file.At(0, _layer), error.Message),
            };
        }
    }

    private void ReadTables(SqliteDatabase database, ReadingWalk walk) => new PackageReader(database, file, options, walk).Read(table => _layer = table);

    private void RewriteLayers(SqliteDatabase database, Walk walk)
    {
        var inventory = new PackageInventory(database, file, walk);
        List<GeometryColumn[]> layers = inventory.Take();
        PackageAttributes.Show(database, file, inventory, layers.SelectMany(columns => columns), walk);
        if (walk.Replacements.Count > 0)
        {
            new PackageValues(database, walk).Replace(inventory);
        }

        var ili2db = new Ili2dbMetadata(database, options);
        var rewriter = new PackageLayerRewriter(database, ili2db, options, walk);
        foreach (GeometryColumn[] columns in layers)
        {
            _layer = columns[0].Table.Name;
            rewriter.Rewrite(columns);
        }

        _layer = null;
        if (options.ChangesFrame && layers.Count > 0)
        {
            ili2db.FollowSettings(file, walk);
        }
    }
}
