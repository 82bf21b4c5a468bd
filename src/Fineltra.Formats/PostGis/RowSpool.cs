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
/// at once. A row comes as its <c>ctid</c>, its name and its geometries, and goes back without the name. See "Binary Format" in COPY's manual.
/// </summary>
internal sealed class RowSpool(InputFile database, Walk walk, SridChange srids) : IDisposable
{
    private const int BatchBytes = 1 << 17;

    private static readonly Catalog Messages = new(typeof(RowSpool));

    /// <summary>The signature, no flags and no extension.</summary>
    private static readonly byte[] Header = [.. "PGCOPY\n"u8, 0xFF, 13, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    private readonly FileStream _file = CreateFile();
    private readonly CoordinateBatch _batch = new();
    private readonly List<Blob> _blobs = [];
    private readonly List<int> _rowEnds = [];
    private byte[] _rows = new byte[2 * BatchBytes];
    private byte[] _name = new byte[64];
    private int _length;

    /// <summary>Takes in a table whose geometry columns have these names.</summary>
    public SpooledRows Fill(Stream copy, string[] layers)
    {
        long start = _file.Position, count = 0;
        copy.ReadExactly(_rows.AsSpan(0, Header.Length));
        for (bool more = true; more;)
        {
            walk.Begin(_batch, database);
            _length = 0;
            while (_length < BatchBytes && (more = ReadRow(copy, layers)))
            {
                _rowEnds.Add(_length);
            }

            walk.Move(_batch);
            count += KeepChanged();
            walk.Advance(_rowEnds.Count);
            _rowEnds.Clear();
            _blobs.Clear();
        }

        // An error of the server may still follow the last row.
        copy.CopyTo(Stream.Null, 1);
        return new(start, _file.Position, count);
    }

    public void Send(SpooledRows rows, Stream copy)
    {
        copy.Write(Header);
        _file.Position = rows.Start;
        for (long left = rows.End - rows.Start; left > 0; left -= BatchBytes)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            Span<byte> piece = _rows.AsSpan(0, (int)Math.Min(left, BatchBytes));
            _file.ReadExactly(piece);
            copy.Write(piece);
        }

        copy.Write([0xFF, 0xFF]);
    }

    public void Dispose() => _file.Dispose();

    /// <summary>It loses its name at once, so that not even a kill leaves it behind.</summary>
    private static FileStream CreateFile()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, BatchBytes);
        File.Delete(path);
        return file;
    }

    private bool ReadRow(Stream copy, string[] layers)
    {
        Span<byte> fields = Take(copy, sizeof(short));
        if (BinaryPrimitives.ReadInt16BigEndian(fields) < 0)
        {
            return false;
        }

        BinaryPrimitives.WriteInt16BigEndian(fields, (short)(1 + layers.Length));
        TakeField(copy);
        int kept = _length;
        Span<byte> name = TakeField(copy);
        _name = name.Length <= _name.Length ? _name : new byte[2 * name.Length];
        name.CopyTo(_name);
        _length = kept;
        foreach (string layer in layers)
        {
            if (TakeField(copy) is { Length: > 0 } ewkb)
            {
                _batch.BeginObject(layer, _name.AsSpan(0, name.Length));
                _blobs.Add(new(_length - ewkb.Length, ewkb.Length, _batch.Count));
                if (!WkbWalker.Read(ewkb, _batch))
                {
                    throw Messages.Refusal("database.geometry", database.At(0, layer, TextEncodings.Excerpt(_name.AsSpan(0, name.Length))));
                }
            }
        }

        return true;
    }

    /// <summary>A field is its length and its bytes. NULL has the length -1.</summary>
    private Span<byte> TakeField(Stream copy) => Take(copy, Math.Max(0, BinaryPrimitives.ReadInt32BigEndian(Take(copy, sizeof(int)))));

    /// <summary>The buffer grows only as the bytes arrive.</summary>
    private Span<byte> Take(Stream copy, int count)
    {
        for (int left = count; left > 0;)
        {
            if (_length == _rows.Length)
            {
                Array.Resize(ref _rows, (int)Math.Min(Array.MaxLength, 2L * _length));
            }

            int read = copy.ReadAtLeast(_rows.AsSpan(_length, Math.Min(left, _rows.Length - _length)), 1);
            (_length, left) = (_length + read, left - read);
        }

        return _rows.AsSpan(_length - count, count);
    }

    private int KeepChanged()
    {
        int start = 0, next = 0, count = 0;
        foreach (int end in _rowEnds)
        {
            bool changed = false;
            for (; next < _blobs.Count && _blobs[next].Start < end; next++)
            {
                Span<byte> ewkb = _rows.AsSpan(_blobs[next].Start, _blobs[next].Length);
                changed |= WkbWalker.Write(ewkb, _batch, _blobs[next].FirstVertex).HasMoved | srids.Relabel(ewkb);
            }

            if (changed)
            {
                _file.Write(_rows, start, end - start);
                count++;
            }

            start = end;
        }

        return count;
    }

    private readonly record struct Blob(int Start, int Length, int FirstVertex);
}
