using System.Runtime.InteropServices;

namespace Fineltra.Formats.Shapefile;

/// <summary>What follows a record's points: heights and measures, each after its range unless the record is a point, and perhaps more.</summary>
internal readonly ref struct RecordTail
{
    public RecordTail(ReadOnlySpan<byte> bytes, ShapeType type, int points)
    {
        int range = type.Kind == ShapeKind.Point ? 0 : ShapeParser.RangeSize, size = range + (points * sizeof(double));
        if (type.HasZ && bytes.Length >= size)
        {
            HeightRange = bytes[..range];
            Heights = MemoryMarshal.Cast<byte, double>(bytes[range..size]);
            bytes = bytes[size..];
        }

        if (type.MayHaveM && bytes.Length >= size)
        {
            MeasureRange = bytes[..range];
            Measures = MemoryMarshal.Cast<byte, double>(bytes[range..size]);
            bytes = bytes[size..];
        }

        Rest = bytes;
    }

    public ReadOnlySpan<byte> HeightRange { get; }

    public ReadOnlySpan<double> Heights { get; }

    public ReadOnlySpan<byte> MeasureRange { get; }

    public ReadOnlySpan<double> Measures { get; }

    public ReadOnlySpan<byte> Rest { get; }
}
