using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Shapefile;

/// <summary>Hands over the records of a <c>.shp</c> with their rows, and checks their boxes and indexes to within <paramref name="slack"/>.</summary>
internal sealed class ShapeScanner(PartFile file, ShapeParser parser, AttributeTable? table, List<Companion> indexes, ReadingWalk walk, double slack)
{
    private const int MostRemainderBytes = 256 << 10;

    private readonly ShapeChunk _chunk = new();
    private readonly CoordinateBatch _batch = new();
    private readonly IndexedObjects? _indexed = indexes.Count > 0 ? new() : null;

    /// <summary>The remainder starts with <paramref name="start"/>. The file's box may be too wide, as editors leave it.</summary>
    public void Run(RecordReader reader, ReadOnlySpan<byte> start, Extent fileBox)
    {
        RecordDensifier? densifier = walk.Densifier is null ? null : new(parser, walk.Densifier);
        Extent extent = Extent.Empty;
        walk.Begin(_batch, file.File);
        _batch.Remainder.Append(start);
        HandOver();
        while (reader.Read(_chunk, walk.Cancellation))
        {
            walk.Advance(_chunk.Length);
            parser.Parse(_chunk, _batch);
            densifier?.Densify(_chunk, _batch);
            extent = extent.With(CheckBoxes());
            foreach (ref ShapeRecord record in _chunk.Records)
            {
                RecordRemainder.Write(_batch.Remainder, _chunk, record, parser.Type, table is null ? [] : table.RowOf(record.Number));
                if (_batch.Remainder.Bytes.Length > MostRemainderBytes)
                {
                    HandOver();
                }
            }

            HandOver();
        }

        if (!fileBox.Grown(slack).Holds(extent))
        {
            walk.Stale(file.At(null), "Extent");
        }

        foreach (Companion index in indexes.FindAll(index => !SpatialIndexes.Fits(index, extent, _indexed!, slack)))
        {
            walk.Stale(index.File.At(), IndexedObjects.Name);
        }
    }

    private void HandOver()
    {
        walk.Move(_batch);
        walk.Begin(_batch, file.File);
    }

    /// <summary>Returns the extent of the chunk.</summary>
    private Extent CheckBoxes()
    {
        Extent all = Extent.Empty;
        ReadOnlySpan<byte> bytes = _chunk.Bytes;
        foreach (ref ShapeRecord record in _chunk.Records)
        {
            var extent = Extent.Of(MemoryMarshal.Cast<byte, Position>(bytes[record.PointsStart..])[..record.PointCount]);
            all = all.With(extent);
            _indexed?.Add(record.Number, extent);
            if (parser.HasBoxes && record.PointCount > 0 && MemoryMarshal.Read<Extent>(bytes[(record.Start + ShapeParser.BoxAt)..]) is var box
                && !(box.Grown(slack).Holds(extent) && extent.Grown(slack).Holds(box)))
            {
                walk.Stale(file.At(record.Number), "Extent");
            }
        }

        return all;
    }
}
