using System.Text;

namespace Fineltra.Formats.Tiff;

/// <summary>A tag's values, in the file's byte order.</summary>
internal sealed record TiffField(ImageTag Tag, TiffFieldType Type, byte[] Bytes)
{
    /// <summary>Where its entry and its values stand in the file that it was read from.</summary>
    public (long Entry, long Values) At { get; init; }

    public int Count => Bytes.Length / SizeOf(Type);

    public bool PointsToDirectory =>
        Type is TiffFieldType.Directory or TiffFieldType.Directory8 || Tag is ImageTag.Exif or ImageTag.Gps or ImageTag.Interoperability;

    /// <summary>0 for a type that TIFF does not have.</summary>
    public static int SizeOf(TiffFieldType type) => (int)type switch
    {
        1 or 2 or 6 or 7 => 1,
        3 or 8 => 2,
        4 or 9 or 11 or 13 => 4,
        5 or 10 or 12 or 16 or 17 or 18 => 8,
        _ => 0,
    };
}

/// <summary>An image file directory. It keeps every tag as bytes, so that those which nobody here knows stay as they are.</summary>
internal sealed class TagSet(TiffDialect dialect)
{
    private readonly Dictionary<ImageTag, TiffField> _fields = [];

    public TiffDialect Dialect => dialect;

    public IEnumerable<TiffField> Fields => _fields.Values.OrderBy(each => each.Tag);

    public TiffField? this[ImageTag tag] => _fields.GetValueOrDefault(tag);

    public long? Whole(ImageTag tag) => this[tag] is { Count: > 0 } field ? dialect.Read(field.Bytes.AsSpan(0, TiffField.SizeOf(field.Type))) : null;

    public long[] Wholes(ImageTag tag)
    {
        long[] values = new long[this[tag]?.Count ?? 0];
        if (this[tag] is { } field)
        {
            for (int i = 0, size = TiffField.SizeOf(field.Type); i < values.Length; i++)
            {
                values[i] = dialect.Read(field.Bytes.AsSpan(i * size, size));
            }
        }

        return values;
    }

    public double[] Reals(ImageTag tag) => this[tag]?.Type == TiffFieldType.Double ? Array.ConvertAll(Wholes(tag), BitConverter.Int64BitsToDouble) : [];

    public string Text(ImageTag tag) => Encoding.Latin1.GetString(this[tag]?.Bytes ?? []).TrimEnd('\0');

    public void Set(TiffField field) => _fields[field.Tag] = field;

    public void Set(ImageTag tag, TiffFieldType type, params ReadOnlySpan<long> values)
    {
        int size = TiffField.SizeOf(type);
        byte[] bytes = new byte[size * values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            dialect.Write(bytes.AsSpan(i * size, size), values[i]);
        }

        Set(new(tag, type, bytes));
    }

    public void SetReals(ImageTag tag, double[] values) => Set(tag, TiffFieldType.Double, Array.ConvertAll(values, BitConverter.DoubleToInt64Bits));

    public TagSet Where(Func<ImageTag, bool> keeps)
    {
        var copy = new TagSet(dialect);
        _fields.Values.Where(each => keeps(each.Tag)).ToList().ForEach(copy.Set);
        return copy;
    }

    public TagSet Without(params ImageTag[] tags) => Where(tag => Array.IndexOf(tags, tag) < 0);
}
