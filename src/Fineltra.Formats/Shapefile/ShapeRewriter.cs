using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Shapefile;

/// <summary>Copies the records of a <c>.shp</c> with their points moved, and with a new box for each in which a point has moved.</summary>
internal sealed class ShapeRewriter(InputFile file, RecordReader reader, ShapeParser parser, Walk walk, Stream output, Stream? index)
{
    private Extent _extent = Extent.Empty;
    private bool _hasMoved;
    private bool _hasPassedOver;

    /// <summary>The bytes that <c>--densify</c> has added.</summary>
    public long Growth { get; private set; }

    /// <summary>Returns the box of the whole file, or null if nothing has moved.</summary>
    public Extent? Run()
    {
        Relay.Run(walk.Threads, () => new ShapeRunner(this, walk.Densifier is null ? null : new(parser, walk.Densifier)));
        if (_hasPassedOver)
        {
            walk.CannotDensify(file.At());
        }

        return _hasMoved ? _extent : null;
    }

    /// <summary>Writes the moved points over the old ones, and says whether any differs.</summary>
    private static bool Replace(Span<Vector128<double>> points, ReadOnlySpan<double> east, ReadOnlySpan<double> north, out Extent box)
    {
        Vector128<double> least = Vector128.Create(double.PositiveInfinity), most = -least, changes = Vector128<double>.Zero;
        for (int i = 0; i < points.Length; i++)
        {
            var moved = Vector128.Create(east[i], north[i]);
            Vector128<double> stays = Vector128.Equals(moved, points[i]);
            points[i] = Vector128.ConditionalSelect(stays, points[i], moved);
            changes |= ~stays;
            least = Vector128.MinNative(least, moved);
            most = Vector128.MaxNative(most, moved);
        }

        box = new(least[0], least[1], most[0], most[1]);
        return changes.AsInt64() != Vector128<long>.Zero;
    }

    private bool Read(ShapeChunk chunk, CoordinateBatch batch)
    {
        walk.Begin(batch, file);
        bool more = reader.Read(chunk, walk.Cancellation);
        walk.Advance(chunk.Length);
        return more;
    }

    private (Extent Extent, bool HasMoved) Move(ShapeChunk chunk, CoordinateBatch batch, RecordDensifier? densifier)
    {
        parser.Parse(chunk, batch);
        densifier?.Densify(chunk, batch);
        walk.Move(batch);
        Span<byte> bytes = chunk.Bytes;
        ReadOnlySpan<double> east = batch.MovedEast, north = batch.MovedNorth;
        (Extent extent, bool hasMoved, int first) = (Extent.Empty, false, 0);
        foreach (ref ShapeRecord record in chunk.Records)
        {
            Span<Vector128<double>> points = MemoryMarshal.Cast<byte, Vector128<double>>(bytes[record.PointsStart..])[..record.PointCount];
            if (Replace(points, east.Slice(first, points.Length), north.Slice(first, points.Length), out Extent box))
            {
                hasMoved = true;
                if (parser.HasBoxes)
                {
                    MemoryMarshal.Write(bytes[(record.Start + ShapeParser.BoxAt)..], in box);
                }
            }

            extent = extent.With(box);
            first += points.Length;
        }

        return (extent, hasMoved);
    }

    private void Write(ShapeChunk chunk, (Extent Extent, bool HasMoved) result, bool hasPassedOver)
    {
        output.Write(chunk.Bytes);
        _extent = _extent.With(result.Extent);
        _hasMoved |= result.HasMoved;
        _hasPassedOver |= hasPassedOver;
        if (index is not null && Growth + chunk.Growth > 0)
        {
            foreach (ShapeRecord record in chunk.Records)
            {
                RecordIndex.Correct(index, new(record.Number, chunk.Position + Growth + record.Start - RecordReader.RecordHeaderSize, record.Length));
            }
        }

        Growth += chunk.Growth;
    }

    private sealed class ShapeRunner(ShapeRewriter rewriter, RecordDensifier? densifier) : IRelayRunner
    {
        private readonly ShapeChunk _chunk = new();
        private readonly CoordinateBatch _batch = new();
        private (Extent, bool) _result;

        public bool Read() => rewriter.Read(_chunk, _batch);

        public void Work() => _result = rewriter.Move(_chunk, _batch, densifier);

        public void Write() => rewriter.Write(_chunk, _result, densifier is { HasPassedOver: true });
    }
}
