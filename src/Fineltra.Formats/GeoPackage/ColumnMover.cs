using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Moves the geometries of one column, with their envelopes, their SRS ids and their spatial index.</summary>
internal sealed class ColumnMover(SqliteDatabase database, GeometryColumn column, ReferenceSystems systems, Walk walk)
{
    /// <summary>One piece may be read while another is written, and both go through one connection.</summary>
    private readonly Lock _connection = new();
    private readonly RTreeIndex? _index = RTreeIndex.Of(database, column);
    private readonly int _target = systems.Declare(column);

    /// <summary>Of all geometries afterwards.</summary>
    public Extent Extent { get; private set; } = Extent.Empty;

    public bool HasMoved { get; private set; }

    public void Run()
    {
        using (var rows = new GeometryRows(database, column, mayGrow: walk.Densifier is not null))
        {
            Relay.Run(walk.Threads, () => new BlobRunner(this, rows, new(walk.Densifier)));
        }

        if (HasMoved)
        {
            _index?.Finish(walk);
        }
    }

    private bool Read(GeometryRows rows, BlobChunk piece, CoordinateBatch batch)
    {
        walk.Begin(batch, column.File);
        lock (_connection)
        {
            bool any = rows.Read(piece);
            walk.Advance(piece.Length * 2L / 3);
            return any;
        }
    }

    private void Move(BlobChunk piece, WkbReader reader, CoordinateBatch batch)
    {
        foreach (ref BlobRow row in piece.Rows)
        {
            batch.BeginObject(column.Layer, piece.IdOf(row));
            row.HeaderLength = column.Read(piece.BlobOf(row), piece.IdOf(row), reader, batch);
            if (!reader.Densified.IsEmpty)
            {
                piece.ReplaceWkb(ref row, reader.Densified);
            }
        }

        Relabel(piece);
        if (batch.Count > 0)
        {
            walk.Move(batch);
        }

        int vertex = 0;
        foreach (ref BlobRow row in piece.Rows)
        {
            Span<byte> blob = piece.BlobOf(row);
            WkbChange change = WkbWalker.Write(blob[row.HeaderLength..], batch, vertex);
            row.Extent = WkbWalker.MovedExtent(batch, vertex, change.Vertices);
            vertex += change.Vertices;
            if (change.HasMoved)
            {
                GeometryBlob.SetEnvelope(blob, row.Extent);
                row.HasMoved = row.HasChanged = true;
            }
        }
    }

    /// <summary>A blob should have its column's SRS id. One with another is held against the mesh too.</summary>
    private void Relabel(BlobChunk piece)
    {
        (long last, int next) = (column.Srs, _target);
        foreach (ref BlobRow row in piece.Rows)
        {
            Span<byte> blob = piece.BlobOf(row);
            int srs = GeometryBlob.SrsOf(blob);
            if (srs != last)
            {
                lock (_connection)
                {
                    (last, next) = (srs, systems.Follow(srs, column.At(TextEncodings.Excerpt(piece.IdOf(row)))));
                }
            }

            if (next != srs)
            {
                GeometryBlob.SetSrs(blob, next);
                row.HasChanged = true;
            }
        }
    }

    private void Write(GeometryRows rows, BlobChunk piece, WkbReader reader)
    {
        lock (_connection)
        {
            reader.ReportSkipped(walk);
            rows.Write(piece);
            foreach (ref readonly BlobRow row in piece.Rows)
            {
                HasMoved |= row.HasMoved;
                if (!row.Extent.IsEmpty)
                {
                    Extent = Extent.With(row.Extent);
                    _index?.Add(row.Number, row.Extent);
                }
            }
        }
    }

    private sealed class BlobRunner(ColumnMover mover, GeometryRows rows, WkbReader reader) : IRelayRunner
    {
        private readonly BlobChunk _piece = new();
        private readonly CoordinateBatch _batch = new();

        public bool Read() => mover.Read(rows, _piece, _batch);

        public void Work() => mover.Move(_piece, reader, _batch);

        public void Write() => mover.Write(rows, _piece, reader);
    }
}
