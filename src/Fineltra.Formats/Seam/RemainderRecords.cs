using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Fineltra.Files;

namespace Fineltra.Formats.Seam;

internal enum RemainderRecord : byte
{
    Layer,
    Column,
    Text,
    Whole,
    Reals,
    Bytes,
    Label,
    Object,
}

/// <summary>Reads the records of a <see cref="Remainder"/>: each is a kind, a number, a length, and so many bytes.</summary>
internal static class RemainderRecords
{
    public const int HeadLength = 9;

    public static IEnumerable<DataObject> ObjectsIn(Stream remainder)
    {
        byte[] head = new byte[HeadLength], bytes = [];
        string? layer = null;
        (int table, long row) = (0, 1);
        List<RemainderColumn> columns = [];
        List<DataValue> values = [];
        while (remainder.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false) > 0)
        {
            int number = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(1)), length = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(5));
            bytes = length > bytes.Length ? new byte[length] : bytes;
            remainder.ReadExactly(bytes, 0, length);
            switch ((RemainderRecord)head[0])
            {
                case RemainderRecord.Layer:
                    (layer, columns) = (length == 0 ? null : TextEncodings.Decode(bytes.AsSpan(0, length)), []);
                    (table, row) = (number, 1);
                    break;
                case RemainderRecord.Column:
                    columns.Add(new(TextEncodings.Decode(bytes.AsSpan(1, length - 1)), number, (ValueKind)bytes[0]));
                    break;
                case RemainderRecord.Object:
                    yield return new(layer, length == 0 ? null : TextEncodings.Decode(bytes.AsSpan(0, length)), number, [.. values]);
                    values.Clear();
                    row++;
                    break;
                case var record:
                    RemainderColumn column = columns[number];
                    ValueAddress address = table > 0 && column.Number > 0 ? ValueAddress.Of(row, column.Number, table) : default;
                    Add(values, record, column, address, bytes.AsSpan(0, length));
                    break;
            }
        }
    }

    private static void Add(List<DataValue> values, RemainderRecord record, RemainderColumn column, ValueAddress address, ReadOnlySpan<byte> bytes)
    {
        string name = column.Name;
        if (record == RemainderRecord.Reals)
        {
            ReadOnlySpan<double> reals = MemoryMarshal.Cast<byte, double>(bytes);
            for (int i = 0; i < reals.Length; i++)
            {
                var value = DataValue.Real(reals.Length == 1 ? name : DataValue.Numbered(name, i), reals[i]);
                values.Add(reals.Length == 1 ? value with { Address = address } : value);
            }

            return;
        }

        values.Add(record switch
        {
            RemainderRecord.Whole => DataValue.Whole(name, BinaryPrimitives.ReadInt64LittleEndian(bytes)) with { Address = address },
            RemainderRecord.Bytes => new(name, ShortFormOf(bytes)) { Type = ValueKind.Bytes },
            RemainderRecord.Label => new(name, TextEncodings.Decode(bytes), ValueRole.Label),
            _ => new(name, TextEncodings.Decode(bytes)) { Type = column.TypeOfText, Address = address },
        });
    }

    private static string ShortFormOf(ReadOnlySpan<byte> bytes) =>
        bytes.Length <= 32 ? "0x" + Convert.ToHexString(bytes) : "SHA-256 " + Convert.ToHexString(SHA256.HashData(bytes));
}
