using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;
using Fineltra.Texts;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>A column that <c>gpkg_geometry_columns</c> lists.</summary>
/// <param name="File">The input.</param>
/// <param name="Table">Its table or view.</param>
/// <param name="Column">As the table spells it.</param>
/// <param name="Srs">Its <c>srs_id</c>.</param>
/// <param name="Layer">Its name in a message: the table's, and its own too where the table has several.</param>
internal sealed record GeometryColumn(InputFile File, SqliteTable Table, SqliteColumn Column, long Srs, string Layer)
{
    private static readonly Catalog Messages = new(typeof(GeometryColumn));

    /// <summary>Whether it only shows geometries that are stored in another column, and so must not be moved again.</summary>
    public bool IsDerived => Table.IsView || Column.IsGenerated;

    public Place At(string? id = null) => File.At(0, Layer, id);

    /// <summary>Adds the vertices of a blob, and returns the length of its header; 0 if it is no whole geometry.</summary>
    public static int Read(ReadOnlySpan<byte> blob, CoordinateBatch batch) =>
        GeometryBlob.HeaderLength(blob) is var header and > 0 && WkbWalker.Read(blob[header..], batch) ? header : 0;

    /// <summary>Adds the vertices of a row's blob, and returns the length of its header.</summary>
    public int Read(ReadOnlySpan<byte> blob, ReadOnlySpan<byte> id, WkbReader reader, CoordinateBatch batch) =>
        GeometryBlob.HeaderLength(blob) is var header and > 0 && reader.Read(blob[header..], batch)
            ? header
            : throw Unreadable(blob, id, reader);

    /// <summary>The geometries as they are stored now, without the empty ones.</summary>
    public IEnumerable<(long? Id, int Srs, Extent Extent)> Stored(SqliteDatabase database)
    {
        (var batch, var reader) = (new CoordinateBatch(), new WkbReader(null));
        using sqlite3_stmt rows = database.Prepare($"SELECT {Table.IdSql}, {Column.Sql} FROM {Table.Quoted} t WHERE {Column.Sql} IS NOT NULL");
        while (database.Step(rows))
        {
            batch.Reset(File.Name, 0);
            ReadOnlySpan<byte> blob = raw.sqlite3_column_blob(rows, 1);
            var key = new StoredValue(rows, 0);
            long? id = key.Type == raw.SQLITE_INTEGER ? key.Whole : null;
            Read(blob, key.Text, reader, batch);
            if (batch.Count > 0)
            {
                yield return (id, GeometryBlob.SrsOf(blob), WkbWalker.ExtentOf(batch.East, batch.North, batch.Kinds));
            }
        }
    }

    private FineltraException Unreadable(ReadOnlySpan<byte> blob, ReadOnlySpan<byte> id, WkbReader reader)
    {
        Place place = At(id.IsEmpty ? null : TextEncodings.Excerpt(id));
        return GeometryBlob.IsExtended(blob)
            ? Messages.Refusal("gpkg.vendor-geometry", place, Table.Name)
            : reader.PassedLimit(place) ?? Messages.Refusal("gpkg.geometry", place, Table.Name);
    }
}
