using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Shapefile;

/// <summary>A record and its row in the remainder. They are copied as they are, and spelled out only if somebody asks for the objects.</summary>
internal static class RecordRemainder
{
    public static void Write(Remainder remainder, ShapeChunk chunk, in ShapeRecord record, ShapeType type, ReadOnlySpan<byte> row)
    {
        ReadOnlySpan<byte> content = chunk.Bytes.Slice(record.Start, record.Length), parts = [], tail = content[sizeof(int)..];
        bool isNull = record.PointsStart == 0, isPoint = type.Kind == ShapeKind.Point;
        if (!isNull)
        {
            int pointsAt = record.PointsStart - record.Start;
            parts = isPoint ? [] : content[ShapeParser.CountsAt..pointsAt];
            tail = content[(pointsAt + (ShapeParser.PointSize * (isPoint ? 1 : record.PointCount)))..];
        }

        var head = new Head((uint)record.Number, isNull ? -1 : record.PointCount, parts.Length, tail.Length, row.Length);
        Span<byte> to = remainder.Extend(Unsafe.SizeOf<Head>() + parts.Length + tail.Length + row.Length);
        MemoryMarshal.Write(to, in head);
        parts.CopyTo(to[Unsafe.SizeOf<Head>()..]);
        tail.CopyTo(to[^(tail.Length + row.Length)..]);
        row.CopyTo(to[^row.Length..]);
    }

    /// <summary>They have no layer, since that is the file's name, which the result need not share.</summary>
    public static IEnumerable<DataObject> ObjectsIn(Stream remainder, ShapeType type, AttributeFields? fields)
    {
        byte[] start = new byte[Unsafe.SizeOf<Head>()], bytes = [];
        List<DataValue> values = [];
        while (remainder.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) > 0)
        {
            Head head = MemoryMarshal.Read<Head>(start);
            int length = head.Parts + head.Tail + head.Row;
            bytes = length > bytes.Length ? new byte[length] : bytes;
            remainder.ReadExactly(bytes, 0, length);
            values.Clear();
            if (head.Row > 0)
            {
                fields!.AddValues(bytes.AsSpan(length - head.Row, head.Row), head.Number, values);
            }

            if (head.Points >= 0)
            {
                AddShape(head, bytes, type, values);
            }

            yield return new(null, head.Number.ToString(CultureInfo.InvariantCulture), Math.Max(0, head.Points), [.. values]);
        }
    }

    private static void AddShape(Head head, ReadOnlySpan<byte> bytes, ShapeType type, List<DataValue> values)
    {
        if (type.Kind == ShapeKind.MultiPatch && MemoryMarshal.Cast<byte, int>(bytes[..head.Parts]) is [> 0 and int parts, .. var rest])
        {
            values.Add(new("Shape.Parts", string.Join(' ', rest[^parts..].ToArray())));
        }

        var tail = new RecordTail(bytes.Slice(head.Parts, head.Tail), type, type.Kind == ShapeKind.Point ? 1 : head.Points);
        AddEach("Shape.Z", tail.Heights, values);
        AddEach("Shape.M", tail.Measures, values);
    }

    private static void AddEach(string name, ReadOnlySpan<double> numbers, List<DataValue> values)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            if (ShapeParser.IsValue(numbers[i]))
            {
                values.Add(DataValue.Real(numbers.Length == 1 ? name : DataValue.Numbered(name, i), numbers[i]));
            }
        }
    }

    /// <summary>A null shape has -1 points. The last three are the lengths of what follows: counts and parts, the tail, and the row.</summary>
    private readonly record struct Head(uint Number, int Points, int Parts, int Tail, int Row);
}
