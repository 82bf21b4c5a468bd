namespace Fineltra.Formats.Tiff;

/// <summary>Appends values and directories to a TIFF, and fills in what points to them.</summary>
internal sealed class TiffWriter(Stream stream, TiffDialect dialect, long mostClassicBytes = uint.MaxValue)
{
    /// <summary>Where the offset of the next directory belongs.</summary>
    private long _link = dialect.Word;

    public TiffDialect Dialect => dialect;

    /// <summary>The type of an offset.</summary>
    public TiffFieldType Pointer => dialect.IsBig ? TiffFieldType.Long8 : TiffFieldType.Long;

    /// <summary>The most bytes that <see cref="Replace"/> appends.</summary>
    public static long GrowthBy(TiffField old, TiffField field) => Fits(old, field) ? 0 : field.Bytes.Length + 1;

    /// <summary>The bytes that <see cref="Replace"/> writes over.</summary>
    public static FileRange PlaceFor(TiffField old, TiffField field, TiffDialect dialect) =>
        Fits(old, field) ? new(old.At.Values, old.Bytes.Length) : new(old.At.Entry, dialect.EntryLength);

    public void WriteHeader()
    {
        byte[] header = new byte[2 * dialect.Word];
        header[0] = header[1] = (byte)(dialect.IsBigEndian ? 'M' : 'I');
        dialect.Write(header.AsSpan(2, 2), dialect.IsBig ? 43 : 42);
        dialect.Write(header.AsSpan(4, 2), dialect.IsBig ? 8 : 0);
        stream.Write(header);
    }

    /// <summary>Returns where the bytes start, which is an even offset.</summary>
    /// <exception cref="OverflowException">The file has outgrown a TIFF that is no BigTIFF.</exception>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        if (stream.Position % 2 == 1)
        {
            stream.WriteByte(0);
        }

        long at = stream.Position;
        stream.Write(bytes);
        return dialect.IsBig || stream.Position <= mostClassicBytes ? at : throw new OverflowException();
    }

    /// <summary>Adds a directory to the file's chain.</summary>
    public void AddImage(TagSet tags)
    {
        byte[] pointer = new byte[dialect.Word];
        dialect.Write(pointer, AppendDirectory(tags));
        Overwrite(_link, pointer);
        _link = stream.Position - dialect.Word;
    }

    public long AppendDirectory(TagSet tags)
    {
        byte[] count = new byte[dialect.CountLength];
        dialect.Write(count, tags.Fields.Count());
        return Append([.. count, .. tags.Fields.SelectMany(EntryOf), .. new byte[dialect.Word]]);
    }

    /// <summary>Gives a tag of a copied file other values: in place if they are as long, and otherwise at the file's end.</summary>
    public void Replace(TiffField old, TiffField field)
    {
        bool fits = Fits(old, field);
        Overwrite(fits ? old.At.Values : old.At.Entry, fits ? field.Bytes : EntryOf(field));
    }

    private static bool Fits(TiffField old, TiffField field) => old.Type == field.Type && old.Bytes.Length == field.Bytes.Length;

    private byte[] EntryOf(TiffField field)
    {
        byte[] entry = new byte[dialect.EntryLength];
        dialect.Write(entry.AsSpan(0, 2), (long)field.Tag);
        dialect.Write(entry.AsSpan(2, 2), (long)field.Type);
        dialect.Write(entry.AsSpan(4, dialect.Word), field.Count);
        if (field.Bytes.Length <= dialect.Word)
        {
            field.Bytes.CopyTo(entry, 4 + dialect.Word);
        }
        else
        {
            dialect.Write(entry.AsSpan(4 + dialect.Word), Append(field.Bytes));
        }

        return entry;
    }

    private void Overwrite(long at, ReadOnlySpan<byte> bytes)
    {
        long end = stream.Position;
        stream.Position = at;
        stream.Write(bytes);
        stream.Position = end;
    }
}
