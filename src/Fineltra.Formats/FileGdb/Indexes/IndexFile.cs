using System.Buffers.Binary;
using Fineltra.Files;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Sorting;

namespace Fineltra.Formats.FileGdb.Indexes;

/// <summary>
/// An <c>.spx</c> or <c>.atx</c>: a B-tree in pages that count from 1, the root, and then a trailer. A page has the number of the next one
/// on its level, a count, references to rows or to pages, and then keys. An inner page has the last key of each child but the last.
/// </summary>
internal sealed class IndexFile
{
    private const int KeyBytes = 8;

    private readonly InputFile _file;
    private readonly string _table;
    private readonly byte[] _trailer;
    private readonly int _pageBytes;
    private readonly int _referenceBytes;

    /// <summary>Reads the trailer, which a file that is cut off lacks.</summary>
    public IndexFile(InputFile file, string table)
    {
        using var stored = new StoredFile(_file = file, _table = table);
        int version = BinaryPrimitives.ReadInt32LittleEndian(stored.Read(stored.Length - 4, 4));
        (_pageBytes, _referenceBytes, int trailerBytes) = version == 2 ? (65_536, 8, 30) : (4096, 4, 22);
        if (version is not (1 or 2) || stored.Length % _pageBytes != trailerBytes)
        {
            throw stored.Damaged("gdb.fault.index");
        }

        _trailer = stored.Read(stored.Length - trailerBytes, trailerBytes).ToArray();
        MostEntries = stored.Length / (KeyBytes + _referenceBytes);
    }

    /// <summary>How many entries the input has room for.</summary>
    public long MostEntries { get; }

    private int LeafHeaderBytes => 4 + (2 * _referenceBytes);

    private int PageKeys => (_pageBytes - LeafHeaderBytes) / (KeyBytes + _referenceBytes);

    private int KeysAt => LeafHeaderBytes + (PageKeys * _referenceBytes);

    /// <summary>It passes over a file that is no index.</summary>
    public static void ThrowIfCut(InputFile file, string table) =>
        _ = TableFiles.Ends(file, ".atx") || TableFiles.Ends(file, ".spx") ? new IndexFile(file, table) : null;

    /// <summary>Turns the bits of a double into a key that sorts as the double does, and back.</summary>
    public static long Ordered(long bits) => bits ^ ((bits >> 63) & long.MaxValue);

    /// <summary>Hands over the entries that a search can reach, if their keys have eight bytes. It passes over a page that cannot be.</summary>
    public void Read(Action<SortEntry> take, CancellationToken cancellation)
    {
        using var stored = new StoredFile(_file, _table);
        HashSet<int> seen = [];
        List<int> level = [1];
        for (int depth = BinaryPrimitives.ReadInt32LittleEndian(_trailer.AsSpan(6)); depth > 0 && level.Count > 0; depth--)
        {
            (List<int> pages, level) = (level, []);
            foreach (int number in pages)
            {
                cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<byte> page = number > 0 && number <= stored.Length / _pageBytes ? stored.Read((number - 1L) * _pageBytes, _pageBytes) : [];
                int count = page.IsEmpty ? -1 : Math.Min(BinaryPrimitives.ReadInt32LittleEndian(page[_referenceBytes..]), PageKeys), keysAt = KeysAt;
                for (int i = 0; depth > 1 && i <= count; i++)
                {
                    if (BinaryPrimitives.ReadInt32LittleEndian(page[(4 + ((i + 1) * _referenceBytes))..]) is var child && seen.Add(child))
                    {
                        level.Add(child);
                    }
                }

                for (int i = 0; depth == 1 && i < count; i++)
                {
                    take(new(
                        BinaryPrimitives.ReadInt64LittleEndian(page[(keysAt + (i * KeyBytes))..]),
                        BinaryPrimitives.ReadInt32LittleEndian(page[(LeafHeaderBytes + (i * _referenceBytes))..])));
                }
            }
        }
    }

    /// <summary>Writes its copy, with these entries.</summary>
    public void Rewrite(WritingWalk walk, EntrySorter entries, bool holdsDoubles)
    {
        using var copy = new FileStream(walk.PathOfCopy(_file), FileMode.CreateNew, FileAccess.Write, FileShare.None, 32 * 4096);
        byte[] page = new byte[_pageBytes];
        int keysAt = KeysAt, depth = 1, lastPage = 1;
        List<(int Page, long Key)> level = [];
        var leaf = new SortEntry[PageKeys];
        long total = entries.Count;
        for (long left = total; left > 0 || level.Count == 0; left -= PageKeys)
        {
            Span<SortEntry> taken = leaf.AsSpan(0, (int)Math.Min(left, PageKeys));
            entries.Take(taken);
            long key = 0;
            for (int i = 0; i < taken.Length; i++)
            {
                key = holdsDoubles ? Ordered(taken[i].Key) : taken[i].Key;
                Put(LeafHeaderBytes, i, taken[i].Id, key);
            }

            level.Add((Emit(taken.Length, isRoot: total <= PageKeys, isLast: left <= PageKeys), key));
        }

        for (; level.Count > 1; depth++)
        {
            List<(int Page, long Key)> children = level;
            level = [];

            // Shared out evenly, so that no page has only one child.
            for (int pages = (children.Count + PageKeys - 1) / PageKeys, first = 0; level.Count < pages;)
            {
                int count = (children.Count - first) / (pages - level.Count);
                for (int i = 0; i < count; i++)
                {
                    Put(4 + _referenceBytes, i, children[first + i].Page, i < count - 1 ? children[first + i].Key : 0);
                }

                first += count;
                level.Add((Emit(count - 1, isRoot: pages == 1, isLast: first == children.Count), children[first - 1].Key));
            }
        }

        _trailer[0] = KeyBytes;
        _trailer.AsSpan(6..^4).Clear();
        BinaryPrimitives.WriteInt32LittleEndian(_trailer.AsSpan(6), depth);
        BinaryPrimitives.WriteInt64LittleEndian(_trailer.AsSpan(10), total);
        copy.Position = (long)lastPage * _pageBytes;
        copy.Write(_trailer);

        void Put(int referencesAt, int index, int reference, long key)
        {
            BinaryPrimitives.WriteInt32LittleEndian(page.AsSpan(referencesAt + (index * _referenceBytes)), reference);
            BinaryPrimitives.WriteInt64LittleEndian(page.AsSpan(keysAt + (index * KeyBytes)), key);
        }

        int Emit(int count, bool isRoot, bool isLast)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            int number = isRoot ? 1 : ++lastPage;
            BinaryPrimitives.WriteInt32LittleEndian(page, isLast ? 0 : number + 1);
            BinaryPrimitives.WriteInt32LittleEndian(page.AsSpan(_referenceBytes), count);
            if (number <= 2)
            {
                copy.Position = (number - 1) * _pageBytes;
            }

            copy.Write(page);
            Array.Clear(page);
            return number;
        }
    }
}
