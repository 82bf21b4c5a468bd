using System.Buffers.Binary;
using System.Globalization;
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
        List<string> columns = [];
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
                    break;
                case RemainderRecord.Column:
                    columns.Add(TextEncodings.Decode(bytes.AsSpan(0, length)));
                    break;
                case RemainderRecord.Object:
                    yield return new(layer, length == 0 ? null : TextEncodings.Decode(bytes.AsSpan(0, length)), number, [.. values]);
                    values.Clear();
                    break;
                case var record:
                    Add(values, record, columns[number], bytes.AsSpan(0, length));
                    break;
            }
        }
    }

    private static void Add(List<DataValue> values, RemainderRecord record, string name, ReadOnlySpan<byte> bytes)
    {
        if (record == RemainderRecord.Reals)
        {
            ReadOnlySpan<double> reals = MemoryMarshal.Cast<byte, double>(bytes);
            for (int i = 0; i < reals.Length; i++)
            {
                values.Add(new(reals.Length == 1 ? name : DataValue.Numbered(name, i), reals[i].ToString(CultureInfo.InvariantCulture)));
            }

            return;
        }

        values.Add(record switch
        {
            RemainderRecord.Whole => new(name, BinaryPrimitives.ReadInt64LittleEndian(bytes).ToString(CultureInfo.InvariantCulture)),
            RemainderRecord.Bytes =>
                new(name, bytes.Length <= 32 ? "0x" + Convert.ToHexString(bytes) : "SHA-256 " + Convert.ToHexString(SHA256.HashData(bytes))),
            _ => new(name, TextEncodings.Decode(bytes), record == RemainderRecord.Label ? ValueRole.Label : ValueRole.Data),
        });
    }
}
