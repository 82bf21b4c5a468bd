using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Fineltra.Formats.Seam;

/// <summary>A column of a <see cref="Remainder"/>.</summary>
/// <param name="Name">The name of its values.</param>
/// <param name="Number">Its part of their addresses, from 1.</param>
/// <param name="TypeOfText">The type of those that are added as text, for a format that is handed its numbers spelled out.</param>
internal readonly record struct RemainderColumn(string Name, int Number = 0, ValueKind TypeOfText = ValueKind.Text);

/// <summary>
/// All that a stretch of the data holds beside east and north, as bytes. Those of a data set's batches form one stream, cut anywhere.
/// Two data sets with equal streams differ in nothing but their coordinates. Only where they differ is the stream taken apart, by
/// <see cref="DataSet.ObjectsIn"/>. A format appends bytes of its own, or else writes the records that <see cref="RemainderRecords"/> reads.
/// </summary>
internal sealed class Remainder
{
    private byte[] _bytes = [];
    private int _length;

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    public void Clear() => _length = 0;

    public void Append(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Extend(bytes.Length));

    /// <summary>Makes it longer, and returns the new bytes to be filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Extend(int count)
    {
        if (count > _bytes.Length - _length)
        {
            Array.Resize(ref _bytes, Math.Max(_length + count, (int)Math.Min(Array.MaxLength, 2L * _bytes.Length)));
        }

        _length += count;
        return _bytes.AsSpan(_length - count, count);
    }

    /// <summary>Gives back the last bytes of an <see cref="Extend"/>.</summary>
    public void Shorten(int count) => _length -= count;

    /// <summary>The objects from here on are of this layer, and their values name these columns by index.</summary>
    public void BeginLayer(string? layer, IEnumerable<string> columns) => BeginTable(layer, 0, columns.Select(name => new RemainderColumn(name)));

    /// <summary>
    /// The same, for values that have a <see cref="ValueAddress"/>: the table's number, the count of objects from here on, and the column's
    /// number. Both numbers are compared with the rest, so they must be the same in a result, and whatever is left. 0 gives no address.
    /// </summary>
    public void BeginTable(string? layer, int number, IEnumerable<RemainderColumn> columns)
    {
        Write(RemainderRecord.Layer, number, Encoding.UTF8.GetBytes(layer ?? ""));
        foreach (RemainderColumn column in columns)
        {
            Write(RemainderRecord.Column, column.Number, [(byte)column.TypeOfText, .. Encoding.UTF8.GetBytes(column.Name)]);
        }
    }

    /// <summary>In UTF-8 or Windows-1252. For no value, add nothing.</summary>
    public void AddText(int column, ReadOnlySpan<byte> text) => Write(RemainderRecord.Text, column, text);

    public void AddWhole(int column, long value) => BinaryPrimitives.WriteInt64LittleEndian(Start(RemainderRecord.Whole, column, sizeof(long)), value);

    /// <summary>One value, or one for each vertex, such as the heights.</summary>
    public void AddReals(int column, params ReadOnlySpan<double> values) => Write(RemainderRecord.Reals, column, MemoryMarshal.AsBytes(values));

    public void AddBytes(int column, ReadOnlySpan<byte> bytes) => Write(RemainderRecord.Bytes, column, bytes);

    /// <summary>See <see cref="ValueRole.Label"/>.</summary>
    public void AddLabel(int column, ReadOnlySpan<byte> text) => Write(RemainderRecord.Label, column, text);

    /// <summary>The values since the last object belong to this one, and so do the next so many coordinates that are not auxiliary.</summary>
    public void EndObject(ReadOnlySpan<byte> id, int vertices) => Write(RemainderRecord.Object, vertices, id);

    private void Write(RemainderRecord record, int number, ReadOnlySpan<byte> bytes) => bytes.CopyTo(Start(record, number, bytes.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Start(RemainderRecord record, int number, int length)
    {
        Span<byte> bytes = Extend(RemainderRecords.HeadLength + length);
        bytes[0] = (byte)record;
        BinaryPrimitives.WriteInt32LittleEndian(bytes[1..], number);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[5..], length);
        return bytes[RemainderRecords.HeadLength..];
    }
}
