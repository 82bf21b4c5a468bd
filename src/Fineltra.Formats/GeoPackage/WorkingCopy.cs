using System.Buffers.Binary;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoPackage;

/// <summary>
/// The copy that becomes the result, or that is read in place of an input with a log: to read a log, SQLite would make files beside it.
/// Offsets are those of SQLite's file format, section 1.3.
/// </summary>
internal sealed class WorkingCopy(InputFile file, string path, Walk walk) : IDisposable
{
    private const string Log = "-wal", Journal = "-journal";
    private const int HeaderLength = 100;

    private static readonly Catalog Messages = new(typeof(WorkingCopy));
    private static readonly string[] Suffixes = [Log, "-shm", Journal];

    public static ReadOnlySpan<byte> Signature => "SQLite format 3\0"u8;

    public string Path { get; } = System.IO.Path.GetFullPath(path);

    /// <summary>Whether the input's journal mode is WAL, the only one that a file remembers.</summary>
    public bool UsesLog { get; private set; }

    public static IEnumerable<InputFile> CompanionsOf(InputFile file) => Suffixes.Select(suffix => Companion(file, suffix));

    /// <summary>Whether a log beside the input may hold changes that the file itself lacks.</summary>
    public static bool HasLog(InputFile file) => new FileInfo(Companion(file, Log).Path) is { Exists: true, Length: > 0 };

    /// <summary>Checks that the input is whole, and that it does not change during the work. A change may first show as damage.</summary>
    public static void Guard(InputFile file, Action work)
    {
        var before = StateOf(file);

        // A journal that is empty or starts with zeros has been settled. Playing back another may delete files that it names.
        if (before.HasJournal)
        {
            throw Messages.Refusal("gpkg.unfinished-change", file.At(), Companion(file, Journal).Name);
        }

        try
        {
            CheckHeader(file, HasLog(file));
            work();
        }
        catch (FineltraException) when (before != StateOf(file))
        {
            throw Messages.Refusal("gpkg.changing", file.At());
        }

        if (before != StateOf(file))
        {
            throw Messages.Refusal("gpkg.changing", file.At());
        }
    }

    /// <summary>Returns the log that was copied too, if there is one.</summary>
    public InputFile? Make()
    {
        InputFile? log = null;
        Guard(file, () =>
        {
            UsesLog = file.ReadHead(HeaderLength)[18] == 2;
            Copy(file, Path);
            if (HasLog(file))
            {
                Copy(log = Companion(file, Log), Path + Log);
            }
        });
        return log;
    }

    /// <summary>After an error, SQLite may have left its own files beside the copy.</summary>
    public void Dispose() => Array.ForEach(Suffixes, suffix => File.Delete(Path + suffix));

    private static InputFile Companion(InputFile file, string suffix)
    {
        // SQLite keeps them beside the file that a link leads to.
        var main = new FileInfo(file.Path);
        return new((main.LinkTarget is null ? file.Path : main.ResolveLinkTarget(returnFinalTarget: true)!.FullName) + suffix, file.Name + suffix);
    }

    /// <summary>A network drive may be slow to show a new time. The header counts the commits, and that of a log changes when it starts over.</summary>
    private static (PartState Main, PartState Log, bool HasJournal) StateOf(InputFile file) => (
        PartState.Of(Companion(file, "")), PartState.Of(Companion(file, Log)), PartState.Of(Companion(file, Journal)).Head is not (null or ['0', '0', ..]));

    private static void CheckHeader(InputFile file, bool hasLog)
    {
        ReadOnlySpan<byte> header = file.ReadHead(HeaderLength);
        if (!Signature.StartsWith(header[..Math.Min(header.Length, Signature.Length)]))
        {
            throw Messages.Refusal("gpkg.no-database", file.At());
        }

        using FileStream stream = file.Open();
        long expected = HeaderLength;
        if (header.Length == HeaderLength)
        {
            // The number of pages counts only where the two change counters agree, and a log may have a newer one.
            long pageSize = BinaryPrimitives.ReadUInt16BigEndian(header[16..]) is var size and > 1 ? size : 65_536;
            long pages = !hasLog && header[24..28].SequenceEqual(header[92..96]) ? BinaryPrimitives.ReadUInt32BigEndian(header[28..]) : 0;
            expected = pageSize * (pages > 0 ? pages : (stream.Length + pageSize - 1) / pageSize);
        }

        if (stream.Length < expected)
        {
            throw Messages.Refusal("gpkg.cut", file.At(), stream.Length, expected);
        }
    }

    private void Copy(InputFile part, string target)
    {
        using FileStream input = part.Open(), output = new(target, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        byte[] buffer = GC.AllocateUninitializedArray<byte>(1 << 18);
        for (int length; (length = input.Read(buffer)) > 0;)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            output.Write(buffer, 0, length);
            walk.Advance(length / 4);
        }
    }

    /// <summary>The same for a file that is missing and one that is empty: a GIS that only reads makes an empty log.</summary>
    private readonly record struct PartState(long Length, DateTime Written, string? Head)
    {
        public static PartState Of(InputFile part) => new FileInfo(part.Path) is { Exists: true, Length: > 0 } info
            ? new(info.Length, info.LastWriteTimeUtc, Convert.ToHexString(part.ReadHead(HeaderLength)))
            : default;
    }
}
