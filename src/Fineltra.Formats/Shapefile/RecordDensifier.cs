using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.EsriShapes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Shapefile;

/// <summary>Gives the records of a chunk the vertices of <c>--densify</c>, unmoved, so that all later steps take them like any other.</summary>
internal sealed class RecordDensifier(ShapeParser parser, Densifier densifier)
{
    private readonly Insertions _insertions = new(densifier);
    private readonly ArrayBufferWriter<byte> _grown = new();

    /// <summary>Whether a MultiPatch would have got a vertex.</summary>
    public bool HasPassedOver { get; private set; }

    /// <summary>Takes a chunk that has been parsed into the batch, and brings both up to date.</summary>
    public void Densify(ShapeChunk chunk, CoordinateBatch batch)
    {
        if (parser.Type.Kind == ShapeKind.MultiPatch)
        {
            HasPassedOver = HasPassedOver || _insertions.AreAnyIn(batch, 0);
        }
        else if (_insertions.AreAnyIn(batch, 0))
        {
            Grow(chunk);
            batch.Truncate(0);
            parser.Parse(chunk, batch);
            _insertions.MarkIn(batch);
        }
    }

    private static double ValueAt(InsertedVertex vertex, double from, double to) =>
        !ShapeParser.IsValue(from) ? from : !ShapeParser.IsValue(to) ? to : Math.Clamp(vertex.Interpolate(from, to), Math.Min(from, to), Math.Max(from, to));

    private void Grow(ShapeChunk chunk)
    {
        _grown.ResetWrittenCount();
        ReadOnlySpan<byte> bytes = chunk.Bytes;
        ReadOnlySpan<Insertion> left = _insertions.All;
        int copied = 0, first = 0;
        foreach (ref ShapeRecord record in chunk.Records)
        {
            int start = record.Start + _grown.WrittenCount - copied, count = Insertions.CountBefore(left, first + record.PointCount);
            if (count > 0)
            {
                _grown.Write(bytes[copied..record.Start]);
                Write(bytes, record, left[..count], first);
                left = left[count..];
                (copied, record.Length, record.HasGrown) = (record.Start + record.Length, _grown.WrittenCount - start, true);
            }

            record.Start = start;
            first += record.PointCount;
        }

        _grown.Write(bytes[copied..]);
        chunk.Grow(_grown.WrittenSpan);
        foreach (ShapeRecord record in chunk.Records)
        {
            if (record.HasGrown)
            {
                BinaryPrimitives.WriteInt32BigEndian(chunk.Bytes[(record.Start - sizeof(int))..], record.Length / 2);
            }
        }
    }

    /// <summary>The record's first point is at <paramref name="first"/> in the batch.</summary>
    private void Write(ReadOnlySpan<byte> bytes, in ShapeRecord record, ReadOnlySpan<Insertion> added, int first)
    {
        int countAt = record.Start + ShapeParser.CountsAt + sizeof(int), tailAt = record.PointsStart + (record.PointCount * ShapeParser.PointSize);
        _grown.Write(bytes[record.Start..countAt]);
        Put(record.PointCount + added.Length);
        foreach (int start in MemoryMarshal.Cast<byte, int>(bytes[(countAt + sizeof(int))..record.PointsStart]))
        {
            Put(start + Insertions.CountBefore(added, first + start));
        }

        Merge(MemoryMarshal.Cast<byte, Position>(bytes[record.PointsStart..tailAt]), added, first, (vertex, _, _) => vertex.Position);
        var tail = new RecordTail(bytes[tailAt..(record.Start + record.Length)], parser.Type, record.PointCount);
        _grown.Write(tail.HeightRange);
        Merge(tail.Heights, added, first, ValueAt);
        _grown.Write(tail.MeasureRange);
        Merge(tail.Measures, added, first, ValueAt);
        _grown.Write(tail.Rest);
    }

    private void Merge<T>(ReadOnlySpan<T> values, ReadOnlySpan<Insertion> added, int first, Func<InsertedVertex, T, T, T> between)
        where T : struct
    {
        for (int i = 0, next = 0; i < values.Length; i++)
        {
            Put(values[i]);
            for (; next < added.Length && added[next].After == first + i; next++)
            {
                Put(between(added[next].Vertex, values[i], values[i + 1]));
            }
        }
    }

    private void Put<T>(T value)
        where T : struct => _grown.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
}
