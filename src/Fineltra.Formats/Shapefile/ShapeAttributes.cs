using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.Attributes;
using Fineltra.Geometry;

namespace Fineltra.Formats.Shapefile;

/// <summary>Shows the watch the rows of a <c>.dbf</c>, each with the box of its record. The files have been found whole.</summary>
internal sealed class ShapeAttributes(PartFile shapes, ShapeType type, RecordIndex? index)
{
    public void Show(AttributeTable table, AttributeFields fields, AttributeWatch watch, CancellationToken cancellation)
    {
        string layer = ShapeParser.LayerOf(shapes.File);
        for (long record = 0; record < table.Rows; record++)
        {
            if (!watch.Samples(record) || !watch.BeginRow(layer) || table.RowOf(record) is not [not (byte)'*', ..] row)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            fields.ShowTo(watch, row);
            if (watch.RowHoldsPosition)
            {
                watch.EndRow(shapes.At(record) with { Layer = layer }, BoxOf(record));
            }
        }
    }

    private Extent BoxOf(long record)
    {
        bool isPoint = type.Kind == ShapeKind.Point;
        Span<byte> start = stackalloc byte[isPoint ? ShapeParser.BoxAt + ShapeParser.PointSize : ShapeParser.CountsAt];
        if (index?[record] is not { } entry || entry.Length < start.Length + (isPoint ? 0 : sizeof(int))
            || entry.Offset + RecordReader.RecordHeaderSize + start.Length > shapes.Length)
        {
            return Extent.Empty;
        }

        shapes.Read(entry.Offset + RecordReader.RecordHeaderSize, start);
        ReadOnlySpan<byte> numbers = start[ShapeParser.BoxAt..];
        return BinaryPrimitives.ReadInt32LittleEndian(start) == (int)ShapeKind.Null ? Extent.Empty
            : isPoint ? Extent.Of(MemoryMarshal.Read<Position>(numbers))
            : MemoryMarshal.Read<Extent>(numbers);
    }
}
