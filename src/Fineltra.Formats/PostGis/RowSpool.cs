using System.Buffers.Binary;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>The changed rows of one table, in the spool.</summary>
internal readonly record struct SpooledRows(long Start, long End, long Count);

/// <summary>
/// Moves the rows that a binary COPY sends, and keeps those that change in a temporary file, since one connection cannot copy both ways
/// at once. A row comes as its <c>ctid</c>, its name and its geometries, and goes back without the name.
/// </summary>
internal sealed class RowSpool(InputFile database, Walk walk, SridChange srids) : IDisposable
{
    private const int BatchBytes = 1 << 17;

    private static readonly Catalog Messages = new(typeof(RowSpool));

    private readonly BufferedStream _file = new(CreateFile(), BatchBytes);
    private readonly CoordinateBatch _batch = new();
    private readonly List<Blob> _blobs = [];
    private readonly List<int> _rowEnds = [];
    private readonly CopyBuffer _rows = new();
    private byte[] _name = new byte[64];

    /// <summary>Made at the first row, since the walk knows only then which vertices are to be inserted.</summary>
    private WkbReader Reader => field ??= new(walk.Densifier);

    /// <summary>For the geometry that a reader has just failed on.</summary>
    public static FineltraException Unreadable(WkbReader reader, Place place) => reader.PassedLimit(place) ?? Messages.Refusal("database.geometry", place);

    /// <summary>Takes in a table whose geometry columns have these names.</summary>
    public SpooledRows Fill(Stream copy, string[] layers)
    {
        long start = _file.Position, count = 0;
        _rows.SkipHeader(copy);
        for (bool more = true; more;)
        {
            walk.Begin(_batch, database);
            _rows.Length = 0;
            while (_rows.Length < BatchBytes && (more = ReadRow(copy, layers)))
            {
                _rowEnds.Add(_rows.Length);
            }

            walk.Move(_batch);
            count += KeepChanged();
            walk.Advance(_rowEnds.Count);
            _rowEnds.Clear();
            _blobs.Clear();
        }

        CopyBuffer.TakeEnd(copy);
        Reader.ReportSkipped(walk);
        return new(start, _file.Position, count);
    }

    public void Send(SpooledRows rows, Stream copy)
    {
        copy.Write(CopyBuffer.Header);
        _file.Position = rows.Start;
        for (long left = rows.End - rows.Start; left > 0; left -= BatchBytes)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            _rows.Length = (int)Math.Min(left, BatchBytes);
            _file.ReadExactly(_rows.Bytes);
            copy.Write(_rows.Bytes);
        }

        copy.Write([0xFF, 0xFF]);
    }

    /// <summary>What is still in the buffer is of no use, and may find the disk full.</summary>
    public void Dispose() => _file.UnderlyingStream.Dispose();

    /// <summary>It loses its name at once, so that not even a kill leaves it behind.</summary>
    private static FileStream CreateFile()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }

    private bool ReadRow(Stream copy, string[] layers)
    {
        if (!_rows.TakeRow(copy))
        {
            return false;
        }

        BinaryPrimitives.WriteInt16BigEndian(_rows.Bytes[^sizeof(short)..], (short)(1 + layers.Length));
        _rows.TakeField(copy, out _);
        int kept = _rows.Length;
        _rows.TakeField(copy, out Span<byte> name);
        _name = name.Length <= _name.Length ? _name : new byte[2 * name.Length];
        name.CopyTo(_name);
        _rows.Length = kept;
        foreach (string layer in layers)
        {
            if (_rows.TakeField(copy, out Span<byte> ewkb))
            {
                _batch.BeginObject(layer, _name.AsSpan(0, name.Length));
                (int start, int firstVertex) = (_rows.Length - ewkb.Length, _batch.Count);
                if (!Reader.Read(ewkb, _batch))
                {
                    throw Unreadable(Reader, database.At(0, layer, TextEncodings.Excerpt(_name.AsSpan(0, name.Length))));
                }

                if (!Reader.Densified.IsEmpty)
                {
                    _rows.ReplaceField(ewkb.Length, Reader.Densified);
                }

                _blobs.Add(new(start, _rows.Length - start, firstVertex, !Reader.Densified.IsEmpty));
            }
        }

        return true;
    }

    private int KeepChanged()
    {
        int start = 0, next = 0, count = 0;
        foreach (int end in _rowEnds)
        {
            bool changed = false;
            for (; next < _blobs.Count && _blobs[next].Start < end; next++)
            {
                Span<byte> ewkb = _rows.Bytes.Slice(_blobs[next].Start, _blobs[next].Length);
                changed |= WkbWalker.Write(ewkb, _batch, _blobs[next].FirstVertex).HasMoved | srids.Relabel(ewkb) | _blobs[next].IsDensified;
            }

            if (changed)
            {
                _file.Write(_rows.Bytes[start..end]);
                count++;
            }

            start = end;
        }

        return count;
    }

    private readonly record struct Blob(int Start, int Length, int FirstVertex, bool IsDensified);
}
