using Fineltra.Files;
using Fineltra.Texts;
using Microsoft.Win32.SafeHandles;

namespace Fineltra.Formats.Tiff;

/// <summary>An open TIFF and its directories (TIFF 6.0, section 2). Several threads may read it at once.</summary>
internal sealed class TiffFile : IDisposable
{
    private const int MostDirectories = 4096;
    private static readonly Catalog Messages = new(typeof(TiffFile));

    private readonly FileStream _stream;
    private readonly SafeFileHandle _handle;

    /// <summary>Tags may share their values, but not so often that a small file fills the memory.</summary>
    private long _budget;

    public TiffFile(InputFile file)
    {
        (File, _stream) = (file, file.Open());
        (_handle, Length) = (_stream.SafeFileHandle, _stream.Length);
        _budget = (4 * Length) + (1 << 20);
        try
        {
            Dialect = TiffDialect.Of(Read(0, 4)) ?? throw Damaged(0, Messages.Phrase("tiff.no-header"));
            HashSet<long> seen = [];
            for (long at = Dialect.Read(Read(Dialect.Word, Dialect.Word)); at != 0 || seen.Count == 0;)
            {
                Directories.Add(seen.Add(at) && seen.Count <= MostDirectories ? ReadDirectory(at, out at) : throw BadDirectory(at));
            }
        }
        catch (FineltraException)
        {
            _stream.Dispose();
            throw;
        }
    }

    public InputFile File { get; }

    public long Length { get; }

    public TiffDialect Dialect { get; }

    public List<TagSet> Directories { get; } = [];

    /// <summary>Null if there is none. A program that copies tags may leave a pointer to EXIF's that leads nowhere.</summary>
    public TagSet? DirectoryAt(long at)
    {
        try
        {
            return ReadDirectory(at, out _);
        }
        catch (FineltraException)
        {
            return null;
        }
    }

    public void Read(long at, Span<byte> bytes)
    {
        ThrowIfBeyond(at, bytes.Length);
        for (int done = 0; done < bytes.Length;)
        {
            done += RandomAccess.Read(_handle, bytes[done..], at + done) is > 0 and int count
                ? count
                : throw Messages.Refusal("tiff.cut", File.At(), at + done, at + bytes.Length);
        }
    }

    public void ThrowIfBeyond(long at, long length, Place? place = null)
    {
        if (at < 0 || length < 0 || length > Length - at)
        {
            throw Messages.Refusal("tiff.cut", place ?? File.At(), Length, (decimal)(ulong)at + (ulong)length);
        }
    }

    /// <summary>Whether bytes of a tag also serve the header, a directory or another tag. Several directories may share the values of one tag.</summary>
    public bool Shares(TiffField owner, FileRange bytes) => bytes.Start < 2 * Dialect.Word || Directories.Exists(tags =>
        bytes.Overlaps(new(tags.Fields.Min(each => each.At.Entry) - Dialect.CountLength, Dialect.CountLength))
        || bytes.Overlaps(new(tags.Fields.Max(each => each.At.Entry) + Dialect.EntryLength, Dialect.Word))
        || tags.Fields.Any(other => other.At.Entry == owner.At.Entry
            ? owner.Bytes.Length > Dialect.Word && new FileRange(owner.At.Values, owner.Bytes.Length).Overlaps(new(owner.At.Entry, Dialect.EntryLength))
            : bytes.Overlaps(new(other.At.Entry, Dialect.EntryLength))
                || (new FileRange(other.At.Values, other.Bytes.Length) is var values && bytes.Overlaps(values) && (other.Tag, values) != (owner.Tag, bytes))));

    public FineltraException Damaged(long at, Phrase fault, Place? place = null) => Messages.Refusal("tiff.damaged", place ?? File.At(), at, fault);

    public FineltraException BadTag(TagSet tags, ImageTag tag) =>
        Damaged((tags[tag] ?? tags.Fields.First()).At.Entry, Messages.Phrase("tiff.bad-tag", (int)tag));

    public FineltraException BadDirectory(long at) => Damaged(at, Messages.Phrase("tiff.bad-directory"));

    public void Dispose() => _stream.Dispose();

    private TagSet ReadDirectory(long at, out long next)
    {
        (int word, int length) = (Dialect.Word, Dialect.EntryLength);
        long count = at < 2 * word ? 0 : Dialect.Read(Read(at, Dialect.CountLength)), first = at + Dialect.CountLength;
        byte[] entries = count is > 0 and <= ushort.MaxValue ? Read(first, (count * length) + word) : throw BadDirectory(at);
        var tags = new TagSet(Dialect);
        for (int start = 0; start < count * length; start += length)
        {
            ReadOnlySpan<byte> entry = entries.AsSpan(start, length);
            var tag = (ImageTag)Dialect.Read(entry[..2]);
            var type = (TiffFieldType)Dialect.Read(entry[2..4]);
            long values = Dialect.Read(entry.Slice(4, word)), bytes = values * TiffField.SizeOf(type);
            if (TiffField.SizeOf(type) == 0 || values is < 0 or > uint.MaxValue || tags[tag] is not null)
            {
                throw Damaged(first + start, Messages.Phrase("tiff.bad-tag", (int)tag));
            }

            long valuesAt = bytes <= word ? first + start + 4 + word : Dialect.Read(entry[(4 + word)..]);
            tags.Set(new(tag, type, Read(valuesAt, bytes)) { At = (first + start, valuesAt) });
        }

        next = Dialect.Read(entries.AsSpan(^word));
        return tags;
    }

    private byte[] Read(long at, long length)
    {
        ThrowIfBeyond(at, length);
        byte[] bytes = (_budget -= length) >= 0 && length < 1 << 30 ? new byte[length] : throw BadDirectory(at);
        Read(at, bytes);
        return bytes;
    }
}
