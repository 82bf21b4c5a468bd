using System.Buffers.Binary;
using System.Text;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>A row whose values are read and changed by name. It is for the catalogue, and too slow for features.</summary>
internal sealed class CatalogueRow
{
    private readonly Schema _schema;
    private readonly int[] _starts;

    public CatalogueRow(GdbTableReader table, byte[] bytes)
    {
        _schema = table.Schema;
        _starts = new int[_schema.Fields.Count];
        Bytes = bytes;
        table.Locate(bytes, table.Id, _starts);
    }

    public byte[] Bytes { get; private set; }

    /// <summary>Empty for a null.</summary>
    public ReadOnlySpan<byte> Value(string name, GdbFieldType type) =>
        StartOf(name, type) is >= 0 and int start ? _schema.Fields[_schema.IndexOf(name, type)].ValueAt(Bytes, start) : [];

    public string Text(string name) => _schema.TextEncoding.GetString(Value(name, GdbFieldType.Text));

    /// <summary>One character for each byte, so that what is not edited keeps its bytes.</summary>
    public string Xml(string name) => Encoding.Latin1.GetString(Value(name, GdbFieldType.Xml));

    public double Number(string name) =>
        StartOf(name, GdbFieldType.Double) is >= 0 and int start ? BinaryPrimitives.ReadDoubleLittleEndian(Bytes.AsSpan(start)) : double.NaN;

    public void SetText(string name, string text) => Replace(StartOf(name, GdbFieldType.Text), _schema.TextEncoding.GetBytes(text));

    public void SetXml(string name, string xml) => Replace(StartOf(name, GdbFieldType.Xml), Encoding.Latin1.GetBytes(xml));

    public void SetNumber(string name, double value)
    {
        if (StartOf(name, GdbFieldType.Double) is >= 0 and int start)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(Bytes.AsSpan(start), value);
        }
    }

    private int StartOf(string name, GdbFieldType type) => _schema.IndexOf(name, type) is >= 0 and int index ? _starts[index] : -1;

    private Range ContentAt(int start)
    {
        var reader = new ByteReader(Bytes, start);
        int length = reader.Count();
        return reader.Position..(reader.Position + length);
    }

    /// <summary>A null stays null.</summary>
    private void Replace(int start, byte[] content)
    {
        if (start >= 0)
        {
            Span<byte> length = stackalloc byte[Varint.MostBytes];
            Bytes = [.. Bytes.AsSpan(0, start), .. length[..Varint.WriteUnsigned(length, content.Length)], .. content, .. Bytes.AsSpan(ContentAt(start).End)];
            _schema.Locate(Bytes, _starts);
        }
    }
}
