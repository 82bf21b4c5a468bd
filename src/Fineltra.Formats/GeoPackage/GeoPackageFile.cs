using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>A GeoPackage is copied, checked, and then changed in the copy.</summary>
internal sealed class GeoPackageFile(InputFile file, FormatOptions options) : DataSet
{
    private static readonly Catalog Messages = new(typeof(GeoPackageFile));

    private string? _layer;

    public override void Rewrite(Walk walk)
    {
        using var copy = new WorkingCopy(file, walk);
        copy.Make();
        try
        {
            using (var checking = new Database(copy.Path, walk.Cancellation))
            {
                PageCheck.Run(checking, file);
            }

            using var database = new Database(copy.Path, walk.Cancellation);
            database.Execute("PRAGMA cache_size = -4096; BEGIN");
            RewriteLayers(database, walk);
            database.Execute(copy.UsesLog ? "COMMIT; PRAGMA journal_mode = WAL" : "COMMIT");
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

    private void RewriteLayers(Database database, Walk walk)
    {
        List<GeometryColumn[]> layers = new Inventory(database, file, walk).Take();
        var ili2db = new Ili2dbMetadata(database, options);
        var rewriter = new LayerRewriter(database, ili2db, options, walk);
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
