using System.Buffers.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>Hands over each row of a table as an object, with its columns in the order of their names. Generated columns only repeat others.</summary>
internal sealed class PackageTableReader(
    SqliteDatabase database, SqliteTable table, GeometryColumn[] geometries, SqliteColumn? runningNumber, ReferenceSystems systems, ReadingWalk walk)
{
    private const int MostBytes = 1 << 17, MostVertices = 1 << 13;

    /// <summary>The names that follow those of <see cref="WkbValues"/> for a geometry that stays.</summary>
    private static readonly string[] KeptNames = ["E", "N", "srs_id"];

    private readonly WkbReader _reader = new(walk.Densifier);
    private readonly WkbValues _values = new();
    private readonly List<RemainderColumn> _names = [];
    private CoordinateBatch? _kept;
    private long _bytes;

    /// <summary>Around the vertices of the moved columns, once all rows are read.</summary>
    public Extent Extent { get; private set; } = Extent.Empty;

    /// <summary>The number is the table's in the addresses of its values, or 0.</summary>
    public void Read(InputFile file, CoordinateBatch batch, int number)
    {
        SqliteColumn[] columns = table.StoredColumns;
        ReadColumn[] fields = [.. columns.Select(FieldOf)];
        string list = string.Join(", ", columns.Select(column => Ili2dbMetadata.WithoutFrame(table, column)));
        using sqlite3_stmt rows = database.Prepare($"SELECT {list}, {table.IdSql} FROM {table.Quoted} t NOT INDEXED");
        walk.Begin(batch, file);
        batch.Remainder.BeginTable(table.Name, number, _names);
        while (database.Step(rows))
        {
            ReadRow(rows, fields, batch);
            if (batch.Count >= MostVertices || batch.Remainder.Bytes.Length >= MostBytes)
            {
                HandOver(batch);
                walk.Begin(batch, file);
            }
        }

        HandOver(batch);
        foreach (ReadColumn field in fields.Where(field => field.Index?.Fits() == false))
        {
            walk.Stale(field.Geometry!.At(), field.Index!.Name);
        }
    }

    /// <summary>Writers differ in the "T" and in the zeros that end the seconds, as in 2021-05-15 08:00:00.000Z.</summary>
    private static void AddTime(Remainder remainder, int column, ReadOnlySpan<byte> text)
    {
        const int Seconds = 19, Longest = 40;
        if (text.Length is < Seconds or > Longest || text[10] is not ((byte)' ' or (byte)'T') || text[16] != ':')
        {
            remainder.AddText(column, text);
            return;
        }

        Span<byte> plain = stackalloc byte[Longest];
        int zone = text[Seconds..].IndexOfAny("Z+-"u8) is >= 0 and int found ? Seconds + found : text.Length;
        int end = Seconds + (text[Seconds..zone].StartsWith((byte)'.') ? text[Seconds..zone].TrimEnd((byte)'0').TrimEnd((byte)'.').Length : zone - Seconds);
        text[..end].CopyTo(plain);
        text[zone..].CopyTo(plain[end..]);
        plain[10] = (byte)'T';
        remainder.AddText(column, plain[..(end + text.Length - zone)]);
    }

    private ReadColumn FieldOf(SqliteColumn column, int index)
    {
        GeometryColumn? geometry = Array.Find(geometries, geometry => geometry.Column.Name == column.Name);
        bool isListed = table.SrsOf(column) is not null;
        var field = new ReadColumn(_names.Count, geometry, geometry is null ? null : RTreeIndex.ToCheck(database, geometry))
        {
            IsListed = isListed,
            IsTime = column.Type == "DATETIME",
            IsRunningNumber = column == runningNumber,
        };
        int number = isListed || column.IsKey ? 0 : index + 1;
        _names.AddRange((isListed ? WkbValues.NamesOf(column.Name) : [column.Name]).Select(name => new RemainderColumn(name, number)));
        field.FirstKept = _names.Count;
        _names.AddRange(isListed && geometry is null ? KeptNames.Select(name => new RemainderColumn($"{column.Name}.{name}")) : []);
        if (geometry is not null)
        {
            Declare(field, geometry.Srs, []);
        }

        return field;
    }

    private void HandOver(CoordinateBatch batch)
    {
        walk.Move(batch);
        walk.Advance(_bytes);
        _bytes = 0;
    }

    private void ReadRow(sqlite3_stmt rows, ReadColumn[] fields, CoordinateBatch batch)
    {
        var key = new StoredValue(rows, fields.Length);
        Span<byte> digits = stackalloc byte[20];
        long number = key.Type == raw.SQLITE_INTEGER ? key.Whole : 0;
        ReadOnlySpan<byte> id = number != 0 && Utf8Formatter.TryFormat(number, digits, out int length) ? digits[..length] : key.Text;
        (Remainder remainder, int first) = (batch.Remainder, batch.Count);
        for (int i = 0; i < fields.Length; i++)
        {
            (ReadColumn field, var value) = (fields[i], new StoredValue(rows, i));
            switch (value.Type)
            {
                case raw.SQLITE_NULL:
                    break;
                case var type when field.Geometry is not null:
                    AddGeometry(field, type == raw.SQLITE_BLOB ? value.Blob : [], number, id, batch);
                    break;
                case raw.SQLITE_INTEGER when field.IsRunningNumber:
                    remainder.AddLabel(field.Column, id);
                    break;
                case raw.SQLITE_INTEGER:
                    remainder.AddWhole(field.Column, value.Whole);
                    break;
                case raw.SQLITE_FLOAT:
                    remainder.AddReals(field.Column, value.Real);
                    break;
                case raw.SQLITE_TEXT when field.IsTime:
                    AddTime(remainder, field.Column, value.Text);
                    break;
                case raw.SQLITE_TEXT:
                    remainder.AddText(field.Column, value.Text);
                    break;
                default:
                    AddBlob(field, value.Blob, remainder);
                    break;
            }
        }

        remainder.EndObject(id, batch.Count - first);
    }

    private void AddGeometry(ReadColumn field, ReadOnlySpan<byte> blob, long number, ReadOnlySpan<byte> id, CoordinateBatch batch)
    {
        GeometryColumn column = field.Geometry!;
        int first = batch.Count;
        batch.BeginObject(table.Name, id);
        int header = column.Read(blob, id, _reader, batch);
        _values.Add(_reader.Densified.IsEmpty ? blob[header..] : _reader.Densified, batch.Remainder, field.Column);
        _bytes += blob.Length;
        if (GeometryBlob.SrsOf(blob) != column.Srs)
        {
            Declare(field, GeometryBlob.SrsOf(blob), id);
        }

        // Programs differ in how closely they box an arc, so only the vertices count.
        Extent extent = WkbWalker.ExtentOf(batch.East[first..], batch.North[first..], []);
        if (!extent.IsEmpty)
        {
            Extent = Extent.With(extent);
            field.Index?.Add(number, extent);
            if (!GeometryBlob.Covers(blob, extent))
            {
                walk.Stale(column.At(TextEncodings.Excerpt(id)), "envelope");
            }
        }
    }

    /// <summary>A geometry that stays is all values, so that its byte order and envelope do not count either.</summary>
    private void AddBlob(ReadColumn field, ReadOnlySpan<byte> blob, Remainder remainder)
    {
        _bytes += blob.Length;
        if (field.IsListed)
        {
            (_kept ??= new()).Reset("", 0);
            if (GeometryColumn.Read(blob, _kept) is > 0 and int header)
            {
                _values.Add(blob[header..], remainder, field.Column);
                remainder.AddReals(field.FirstKept, _kept.East);
                remainder.AddReals(field.FirstKept + 1, _kept.North);
                remainder.AddWhole(field.FirstKept + 2, GeometryBlob.SrsOf(blob));
                return;
            }
        }

        remainder.AddBytes(field.Column, blob);
    }

    private void Declare(ReadColumn field, long srs, ReadOnlySpan<byte> id)
    {
        if (field.Declared.Add(srs))
        {
            systems.Tell(srs, field.Geometry!.At(id.IsEmpty ? null : TextEncodings.Excerpt(id)));
        }
    }

    /// <summary>A column, with its first index among the remainder's names. It has a geometry if that is moved.</summary>
    private sealed record ReadColumn(int Column, GeometryColumn? Geometry, RTreeIndex? Index)
    {
        public bool IsListed { get; init; }

        public bool IsTime { get; init; }

        public bool IsRunningNumber { get; init; }

        public int FirstKept { get; set; }

        public HashSet<long> Declared { get; } = [];
    }
}
