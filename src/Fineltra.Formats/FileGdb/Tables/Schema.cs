using System.Text;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>A table's description of its fields, which says where the values of a row are.</summary>
internal sealed class Schema
{
    private const int HasUtf8 = 0x100;
    private const int HasGeometryOutOfLine = 0x400;

    private readonly GdbField[] _fields;
    private readonly int _flags;
    private readonly int _nullBytes;

    /// <param name="description">Without the length before it.</param>
    public Schema(byte[] description)
    {
        Description = description;
        var reader = new ByteReader(description);
        IsNewer = reader.Int32() is not (3 or 4 or 6);
        _flags = reader.Int32();
        List<GdbField> fields = [];
        for (int count = reader.UInt16(), nullable = 0; fields.Count < count && !IsNewer && !HasRaster;)
        {
            string name = reader.Utf16(reader.Byte()), alias = reader.Utf16(reader.Byte());
            var type = (GdbFieldType)reader.Byte();
            int width = type == GdbFieldType.Text ? reader.Int32() : reader.Byte(), flags = reader.Byte();
            byte[] initial = [];
            HasRaster = type == GdbFieldType.Raster;
            IsNewer = type > GdbFieldType.DateTimeOffset;
            if (type == GdbFieldType.Geometry)
            {
                ByteReader.Require(Geometry is null);
                Geometry = GeometryField.Read(ref reader, fields.Count, ranges: int.PopCount(_flags >>> 30));
            }
            else if (!IsNewer
                && type is not (GdbFieldType.ObjectId or GdbFieldType.Binary or GdbFieldType.Raster
                    or GdbFieldType.Guid or GdbFieldType.GlobalId or GdbFieldType.Xml))
            {
                long defaultLength = type == GdbFieldType.Text ? reader.Unsigned() : reader.Byte();
                initial = reader.Take((flags & 4) == 0 ? 0 : int.CreateSaturating(defaultLength)).ToArray();
            }

            fields.Add(new(name, type, IsNullable: (flags & 1) != 0) { Alias = alias, Width = type == GdbFieldType.Text ? width : 0, Default = initial });
            nullable += flags & 1;
            _nullBytes = (nullable + 7) / 8;
        }

        _fields = [.. fields];
    }

    public byte[] Description { get; }

    public IReadOnlyList<GdbField> Fields => _fields;

    public GeometryField? Geometry { get; }

    /// <summary>The fields after a raster are not read.</summary>
    public bool HasRaster { get; }

    /// <summary>Whether it has a version or a type of field that is not documented. The fields after that are not read.</summary>
    public bool IsNewer { get; }

    public bool StoresGeometryElsewhere => (_flags & HasGeometryOutOfLine) != 0;

    public Encoding TextEncoding => (_flags & HasUtf8) != 0 ? Encoding.UTF8 : Encoding.Unicode;

    /// <summary>-1 if there is none of this name and type.</summary>
    public int IndexOf(string? name, GdbFieldType type) =>
        Array.FindIndex(_fields, field => field.Type == type && field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Finds where the values of the first fields start in a row: -1 for a null.</summary>
    public void Locate(ReadOnlySpan<byte> row, Span<int> starts)
    {
        var reader = new ByteReader(row);
        ReadOnlySpan<byte> nulls = reader.Take(_nullBytes);
        for (int i = 0, bit = -1; i < starts.Length; i++)
        {
            GdbField field = _fields[i];
            if (field.IsNullable && ((nulls[++bit >> 3] >> (bit & 7)) & 1) != 0)
            {
                starts[i] = -1;
                continue;
            }

            starts[i] = reader.Position;
            reader.Take(field.Size < 0 ? reader.Count() : field.Size);
        }
    }
}
