namespace Fineltra.Formats.FileGdb.Tables;

internal sealed record GdbField(string Name, GdbFieldType Type, bool IsNullable)
{
    public string Alias { get; init; } = "";

    /// <summary>The most characters of a text; 0 for other types.</summary>
    public int Width { get; init; }

    /// <summary>As it is stored; empty if it has none.</summary>
    public byte[] Default { get; init; } = [];

    /// <summary>The bytes of a value, or -1 where its length comes first. The object id is not in the row.</summary>
    public int Size { get; } = Type switch
    {
        GdbFieldType.ObjectId => 0,
        GdbFieldType.Int16 => 2,
        GdbFieldType.Int32 or GdbFieldType.Single => 4,
        GdbFieldType.Double or GdbFieldType.DateTime or GdbFieldType.Int64 or GdbFieldType.Date or GdbFieldType.Time => 8,
        GdbFieldType.DateTimeOffset => 10,
        GdbFieldType.Guid or GdbFieldType.GlobalId => 16,
        _ => -1,
    };

    /// <summary>Its value in a row, without the length before it.</summary>
    public ReadOnlySpan<byte> ValueAt(ReadOnlySpan<byte> row, int start)
    {
        var reader = new ByteReader(row, start);
        int length = Size < 0 ? reader.Count() : Size;
        return row.Slice(reader.Position, length);
    }
}

/// <summary>In the order of their codes.</summary>
internal enum GdbFieldType : byte
{
    Int16,
    Int32,
    Single,
    Double,
    Text,
    DateTime,
    ObjectId,
    Geometry,
    Binary,
    Raster,
    Guid,
    GlobalId,
    Xml,
    Int64,
    Date,
    Time,
    DateTimeOffset,
}
