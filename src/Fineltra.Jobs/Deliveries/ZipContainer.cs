using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using Fineltra.Files;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>Unpacks a zip, and packs the moved files again under the same names, in the same order.</summary>
internal sealed class ZipContainer
{
    /// <summary>A zip may expand to this many times its size, or to the bytes below if that is more. Real geodata reach about 30.</summary>
    private const int MostExpansion = 200;
    private const long AlwaysAllowedBytes = 1L << 30;
    private const int MostEntries = 1_000_000;
    private static readonly Catalog Messages = new(typeof(ZipContainer));

    private readonly List<Member> _members = [];
    private string _comment = "";

    /// <summary>An office document is a zip too, so the name counts unless it says nothing.</summary>
    public static bool Recognises(InputFile file) =>
        Path.GetExtension(file.Path).ToUpperInvariant() is ".ZIP" or "" && file.ReadHead(4) is [(byte)'P', (byte)'K', 3 or 5, 4 or 6];

    /// <summary>A folder as it is, or a zip unpacked into a work folder, for reading.</summary>
    public static InputFile AsFolder(InputFile delivery, Func<WorkFolder> work, CancellationToken cancellation)
    {
        if (Directory.Exists(delivery.Path))
        {
            return delivery;
        }

        string folder = Directory.CreateDirectory(work().PathOf(Path.GetRandomFileName())).FullName;
        Unpack(delivery, folder, cancellation);
        return delivery with { Path = folder };
    }

    public static ZipContainer Unpack(InputFile file, string folder, CancellationToken cancellation)
    {
        var container = new ZipContainer();
        InputFile place = file;
        try
        {
            using FileStream stream = file.Open();
            using var archive = new ZipArchive(new BufferedStream(stream), ZipArchiveMode.Read, leaveOpen: false, new NameEncoding());
            double expanded = archive.Entries.Sum(entry => (double)entry.Length);
            if (archive.Entries.Count > MostEntries || expanded > Math.Max(AlwaysAllowedBytes, (double)MostExpansion * stream.Length))
            {
                throw Messages.Refusal("zip.too-large", file.At(), MostExpansion, MostEntries);
            }

            container._comment = archive.Comment;
            HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                place = file.Inside(entry.FullName);
                string safe = SafePath.Of(entry.FullName) ?? throw Messages.Refusal("zip.unsafe-path", file.At(), entry.FullName);
                var member = new Member(entry.FullName, safe, entry.LastWriteTime, entry.CompressedLength >= entry.Length);
                container._members.Add(member);
                string path = Path.Join(folder, member.Path);
                Directory.CreateDirectory(member.IsFolder ? path : Path.GetDirectoryName(path)!);
                if (!member.IsFolder)
                {
                    Extract(entry, taken.Add(member.Path) ? path : throw Messages.Refusal("zip.same-name", place.At()), place, cancellation);
                }
            }

            return container;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or NotSupportedException or ArgumentOutOfRangeException)
        {
            throw Messages.Refusal("zip.damaged", place.At(), error.Message);
        }
    }

    /// <summary>Members that the folder lacks are left out, and further files in it come last.</summary>
    public void Pack(string folder, string path, CancellationToken cancellation)
    {
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create) { Comment = _comment };
        IEnumerable<Member> added = Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'))
            .Except(_members.Select(member => member.Path)).Order(StringComparer.Ordinal)
            .Select(name => new Member(name, name, _members[0].Time, IsStored: false));
        foreach (Member member in _members.Concat(added).Where(member => member.IsFolder || File.Exists(Path.Join(folder, member.Path))))
        {
            ZipArchiveEntry entry = archive.CreateEntry(member.Name, member.IsStored ? CompressionLevel.NoCompression : CompressionLevel.Optimal);
            entry.LastWriteTime = member.Time;
            if (!member.IsFolder)
            {
                using Stream content = File.OpenRead(Path.Join(folder, member.Path)), packed = entry.Open();
                content.CopyTo(packed, cancellation);
            }
        }
    }

    /// <summary>The runtime does not check the checksum, and a flipped bit could be a wrong coordinate.</summary>
    private static void Extract(ZipArchiveEntry entry, string path, InputFile place, CancellationToken cancellation)
    {
        if (entry.IsEncrypted)
        {
            throw Messages.Refusal("zip.encrypted", place.At());
        }

        using Stream packed = entry.Open();
        using FileStream file = new(path, FileMode.CreateNew, FileAccess.Write);
        var checksum = new Crc32();
        byte[] buffer = new byte[64 * 1024];
        for (int count; file.Position <= entry.Length && (count = packed.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            checksum.Append(buffer.AsSpan(0, count));
            file.Write(buffer, 0, count);
        }

        if (file.Position != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw Messages.Refusal("zip.damaged", place.At(), Messages.Phrase("zip.checksum"));
        }
    }

    private sealed record Member(string Name, string Path, DateTimeOffset Time, bool IsStored)
    {
        public bool IsFolder => Name[^1] is '/' or '\\';
    }

    /// <summary>For names that do not say that they are UTF-8: many are anyway, and Windows Explorer's are in code page 850.</summary>
    private sealed class NameEncoding : Encoding
    {
        public override int GetCharCount(byte[] bytes, int index, int count) => Of(bytes, index, count).GetCharCount(bytes, index, count);

        public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
            Of(bytes, byteIndex, byteCount).GetChars(bytes, byteIndex, byteCount, chars, charIndex);

        public override int GetMaxCharCount(int byteCount) => byteCount + 1;

        public override int GetByteCount(char[] chars, int index, int count) => UTF8.GetByteCount(chars, index, count);

        public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
            UTF8.GetBytes(chars, charIndex, charCount, bytes, byteIndex);

        public override int GetMaxByteCount(int charCount) => UTF8.GetMaxByteCount(charCount);

        private static Encoding Of(byte[] bytes, int index, int count) =>
            System.Text.Unicode.Utf8.IsValid(bytes.AsSpan(index, count)) ? UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(850)!;
    }
}
