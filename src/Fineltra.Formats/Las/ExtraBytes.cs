using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Las;

/// <summary>Shows the watch the attributes that a record of extra bytes describes (LAS 1.4, section 4.3), such as the scanner's position.</summary>
internal static class ExtraBytes
{
    private const int DescriptorLength = 192, TypeAt = 2, OptionsAt = 3, NameAt = 4, NameLength = 32, ScaleAt = 112, OffsetAt = 136;
    private const int HasScale = 8, HasOffset = 16, Types = 10;

    /// <summary>All points of a cloud have the same attributes, so a few tell.</summary>
    private const int MostPoints = 200;

    private static ReadOnlySpan<byte> SizeOfType => [1, 1, 2, 2, 4, 4, 8, 8, 4, 8];

    public static void Show(LasFile file, LasLayout layout, Walk walk)
    {
        if (walk.Attributes is not { } watch
            || layout.Records.Find(record => record is { User: "LASF_Spec", Id: 4, Length: <= ushort.MaxValue }) is not { } described)
        {
            return;
        }

        LasHeader header = layout.Header;
        byte[] descriptors = file.Read(described.PayloadStart, (int)described.Length), point = new byte[header.RecordLength];
        for (long number = 0; number < header.Count && watch.BeginRow(null); number += 1 + (header.Count / MostPoints))
        {
            file.Read(header.PointsStart + (number * point.Length), point);
            Add(watch, descriptors, point.AsSpan(PointFields.LengthOf(header.Format)));
            if (watch.RowHoldsPosition)
            {
                ReadOnlySpan<int> steps = MemoryMarshal.Cast<byte, int>(point);
                watch.EndRow(file.At(number + 1), Extent.Of(new Position(header.East.ValueOf(steps[0]), header.North.ValueOf(steps[1]))));
            }
        }
    }

    private static void Add(AttributeWatch watch, ReadOnlySpan<byte> descriptors, ReadOnlySpan<byte> values)
    {
        for (; descriptors.Length >= DescriptorLength; descriptors = descriptors[DescriptorLength..])
        {
            // Type 0 is so many bytes of no stated meaning. Those above 10 are arrays of two or three.
            (int code, int options) = (descriptors[TypeAt], descriptors[OptionsAt]);
            (int count, int type) = code == 0 ? (options, 0) : (1 + ((code - 1) / Types), (code - 1) % Types);
            int size = SizeOfType[type];
            if (code > 3 * Types || count * size > values.Length)
            {
                return;
            }

            for (int i = 0; size >= sizeof(int) && i < count; i++)
            {
                double scale = (options & HasScale) != 0 ? RealAt(descriptors, ScaleAt + (i * sizeof(double))) : 1;
                double offset = (options & HasOffset) != 0 ? RealAt(descriptors, OffsetAt + (i * sizeof(double))) : 0;
                watch.Add(descriptors.Slice(NameAt, NameLength).TrimEnd((byte)0), (ValueOf(type, values[(i * size)..]) * scale) + offset);
            }

            values = values[(count * size)..];
        }
    }

    private static double RealAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadDoubleLittleEndian(bytes[at..]);

    private static double ValueOf(int type, ReadOnlySpan<byte> bytes) => type switch
    {
        4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        5 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
        6 or 7 => BinaryPrimitives.ReadInt64LittleEndian(bytes),
        8 => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        _ => RealAt(bytes, 0),
    };
}
