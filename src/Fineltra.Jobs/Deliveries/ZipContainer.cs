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
    /// <summary>"Invalid argument", as for a negative offset.</summary>
    private const int InvalidOnUnix = 22, InvalidOnWindows = unchecked((int)0x8007_0057);

    private static readonly Catalog Messages = new(typeof(ZipContainer));

    private readonly List<Member> _members;
    private readonly string _comment;

    private ZipContainer(List<Member> members, string comment) => (_members, _comment) = (members, comment);

    /// <summary>An office document is a zip too, so the name counts unless it says nothing.</summary>
    public static bool Recognises(InputFile file) =>
        Path.GetExtension(file.Path).ToUpperInvariant() is ".ZIP" or "" && file.ReadHead(4) is [(byte)'P', (byte)'K', 3 or 5, 4 or 6];

    /// <summary>All that its directory can tell is judged before the first byte is written.</summary>
    public static ZipContainer Unpack(InputFile file, string folder, ZipAllowance allowance, CancellationToken cancellation)
    {
        InputFile place = file;
        try
        {
            using var stream = new BufferedStream(file.Open());
            allowance.Spend(file, new ZipDirectory(stream).Count(allowance.EntriesLeft), 0);
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, new NameEncoding());

            // Members that share their packed bytes are the means of a bomb in a single zip.
            if (archive.Entries.Any(entry => entry.Length < 0 || entry.CompressedLength < 0)
                || archive.Entries.Sum(entry => (double)entry.CompressedLength) > stream.Length)
            {
                throw Messages.Refusal("zip.damaged", file.At(), Messages.Phrase("zip.sizes"));
            }

            allowance.Spend(file, 0, archive.Entries.Sum(entry => (double)entry.Length));
            var container = new ZipContainer([.. archive.Entries.Select(entry => MemberOf(entry, file, folder))], archive.Comment);
            container.CheckNames(file, allowance);
            foreach ((ZipArchiveEntry entry, Member member) in archive.Entries.Zip(container._members))
            {
                cancellation.ThrowIfCancellationRequested();
                place = file.Inside(entry.FullName);
                string path = Path.Join(folder, member.Path);
                Directory.CreateDirectory(member.IsFolder ? path : Path.GetDirectoryName(path)!);
                if (!member.IsFolder)
                {
                    Extract(entry, path, place, cancellation);
                }
            }

            return container;
        }
        catch (Exception error) when (IsDamage(error))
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
            .Except(_members.Select(member => member.Path), StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal)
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

    /// <summary>The runtime goes wherever an offset leads, and on Unix its word for a file that may not grow is out of range too.</summary>
    private static bool IsDamage(Exception error) => error is InvalidDataException or EndOfStreamException or NotSupportedException or OverflowException
        || error is IOException { HResult: InvalidOnUnix or InvalidOnWindows } || (error is ArgumentOutOfRangeException && !FileErrors.Is(error));

    private static Member MemberOf(ZipArchiveEntry entry, InputFile zip, string folder)
    {
        bool isStored = entry.CompressedLength >= entry.Length;
        Member? member = SafePath.Of(entry.FullName) is { } safe ? new(entry.FullName, safe, entry.LastWriteTime, isStored) : null;
        return member is null || !SafePath.CanExist(folder, member.Path) || (member.IsFolder ? entry.Length > 0 : member.Path.Length == 0)
            ? throw Messages.Refusal("zip.unsafe-path", zip.At(), entry.FullName)
            : member.Path.AsSpan().Count('/') > Limits.Nesting ? throw ZipAllowance.TooDeep(zip.Inside(entry.FullName))
            : member;
    }

    /// <summary>The runtime does not check the checksum, and a flipped bit could be a wrong coordinate.</summary>
    private static void Extract(ZipArchiveEntry entry, string path, InputFile place, CancellationToken cancellation)
    {
        if (entry.IsEncrypted)
        {
            throw Messages.Refusal("zip.encrypted", place.At());
        }

        using Stream packed = entry.Open();
        using FileStream file = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        var checksum = new Crc32();
        byte[] buffer = new byte[Math.Min(entry.Length, 64 * 1024) + 1];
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

    /// <summary>Each name is one file or one folder. Folders that only the paths of others name count as members too.</summary>
    private void CheckNames(InputFile zip, ZipAllowance allowance)
    {
        Dictionary<string, bool> isFolder = new(StringComparer.OrdinalIgnoreCase);
        foreach (Member member in _members)
        {
            Take(member.Path, member.IsFolder);
        }

        foreach (Member member in _members)
        {
            for (int end = member.Path.LastIndexOf('/'); end > 0 && Take(member.Path[..end], asFolder: true); end = member.Path.LastIndexOf('/', end - 1))
            {
                allowance.Spend(zip, 1, 0);
            }
        }

        bool Take(string path, bool asFolder) =>
            isFolder.TryAdd(path, asFolder) || (asFolder && isFolder[path] ? false : throw Messages.Refusal("zip.same-name", zip.Inside(path).At()));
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
