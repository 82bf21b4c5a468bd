using System.Buffers.Binary;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>
/// Cuts a <c>.shp</c> into chunks of whole records, with all that lies between them. The index says where the records are; without
/// one, each must follow the last.
/// </summary>
internal sealed class RecordReader(PartFile file, RecordIndex? index)
{
    public const int RecordHeaderSize = 8;

    private const int ChunkSize = 256 * 1024;

    /// <summary>A vertex with Z and M takes 32 bytes, and a part 8 more.</summary>
    private const int MostRecordBytes = 40 * Limits.Vertices;
    private static readonly Catalog Messages = new(typeof(RecordReader));

    private readonly long? _indexed = index?.Count;
    private long _position = FileHeader.Size;
    private long _recordEnd = FileHeader.Size;
    private long _recordBytes;
    private int _firstNumber;
    private IndexEntry? _waiting;

    /// <summary>The records found so far.</summary>
    public long Count { get; private set; }

    /// <summary>The bytes that are in no record, once all are read.</summary>
    public long UnusedBytes => file.Length - FileHeader.Size - _recordBytes;

    /// <summary>Fills the chunk with what comes next; false at the end of the file.</summary>
    public bool Read(ShapeChunk chunk, CancellationToken cancellation)
    {
        Load(chunk, (int)Math.Min(ChunkSize, file.Length - _position));
        while ((_waiting ??= Next(cancellation)) is { } entry)
        {
            long start = entry.Offset - _position;
            if (start + RecordHeaderSize > chunk.Length)
            {
                chunk.Length = (int)Math.Min(start, chunk.Length);
                break;
            }

            int length = LengthOf(entry, chunk.Bytes[(int)start..]), end = (int)start + RecordHeaderSize + length;
            if (end > chunk.Length && start > 0)
            {
                chunk.Length = (int)start;
                break;
            }

            if (end > chunk.Length)
            {
                Load(chunk, end);
            }

            chunk.Add(entry.Record, (int)start + RecordHeaderSize, length);
            (_recordEnd, _waiting) = (_position + end, null);
            _recordBytes += RecordHeaderSize + length;
            Count++;
        }

        _position += chunk.Length;
        return chunk.Length > 0;
    }

    private void Load(ShapeChunk chunk, int length)
    {
        chunk.Reset(_position, length);
        file.Read(_position, chunk.Bytes, Count);
    }

    private IndexEntry? Next(CancellationToken cancellation)
    {
        if (index is null ? _recordEnd == file.Length : Count == _indexed)
        {
            return null;
        }

        IndexEntry entry = index?.Next(cancellation) ?? new(Count, _recordEnd, 0);
        return entry.Offset < _recordEnd ? throw file.Damaged(entry.Offset, entry.Record, Messages.Phrase("shp.fault.overlap"))
            : entry.Offset + RecordHeaderSize > file.Length ? throw file.Cut(entry.Offset + RecordHeaderSize + entry.Length, entry.Record)
            : entry;
    }

    private int LengthOf(IndexEntry entry, ReadOnlySpan<byte> header)
    {
        long length = FileHeader.Words(header[4..]);
        if (index is null)
        {
            // Some writers number from 0.
            int number = BinaryPrimitives.ReadInt32BigEndian(header);
            _firstNumber = Count == 0 ? Math.Clamp(number, 0, 1) : _firstNumber;
            if (number != Count + _firstNumber)
            {
                throw Messages.Refusal("shp.needs-index", file.At(entry.Record), entry.Offset);
            }
        }
        else
        {
            // Some writers count the record's header in one of the two lengths.
            length = Math.Abs(length - entry.Length) is 0 or RecordHeaderSize
                ? Math.Min(length, entry.Length)
                : throw file.Damaged(entry.Offset, entry.Record, Messages.Phrase("shp.fault.lengths", length, entry.Length));
        }

        long end = entry.Offset + RecordHeaderSize + length;
        return end > file.Length ? throw file.Cut(end, entry.Record)
            : length > MostRecordBytes ? throw Limits.TooManyVertices(file.At(entry.Record))
            : (int)length;
    }
}
