using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Fineltra.Files;
using Fineltra.Formats.FileGdb.Shapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.FileGdb.Reading;

/// <summary>Hands over one table: its fields as an object, and then its rows. Unless it is to be moved, a geometry is a value like any other.</summary>
/// <remarks>The number is the table's in the addresses of its values.</remarks>
internal sealed class TableScanner(InputFile folder, TableFiles files, int number, CoordinateBatch batch, ReadingWalk walk)
{
    private const int PieceBytes = 64 << 10;

    private byte[] _text = new byte[64];

    public void Run(FeatureClass? moved, ReferenceChange change)
    {
        using GdbTableReader? table = files.Has(".gdbtable") && !files.Has(".cdf") && !files.Has(".subfile") ? new(files) : null;
        bool isReadable = table is { Schema: { HasRaster: false, IsNewer: false, StoresGeometryElsewhere: false }, Offsets.IsUndocumented: false };
        walk.Begin(batch, folder, files.Rows);
        (isReadable ? Describe(table!.Schema, isMoved: moved is not null) : DescribeFiles()).WriteTo(batch.Remainder, files.Name);
        if (isReadable)
        {
            ReadRows(table!, moved, change);
        }
        else
        {
            walk.Move(batch);
        }
    }

    private static Description Describe(Schema schema, bool isMoved)
    {
        var description = new Description();
        foreach (GdbField field in schema.Fields)
        {
            description.Add("field " + field.Name, string.Concat(
                field.Type.ToString(),
                field.Width > 0 ? FormattableString.Invariant($"({field.Width})") : "",
                field.IsNullable ? "" : ", not null",
                field.Default.Length > 0 ? ", default 0x" + Convert.ToHexString(field.Default) : "",
                field.Alias.Length > 0 && field.Alias != field.Name ? ", alias " + field.Alias : ""));
        }

        if (schema.Geometry is { Grid: var grid } geometry)
        {
            description.Add("XY scale", FormattableString.Invariant($"{grid.StepsPerUnit}"), isMoved ? ValueRole.Label : ValueRole.Data);
            if (!isMoved)
            {
                description.Add("coordinate system", geometry.Wkt);
                description.Add("XY origin", FormattableString.Invariant($"{grid.Origin.East} {grid.Origin.North}"));
                description.Add("Z origin and scale", FormattableString.Invariant($"{geometry.Heights.Origin} {geometry.Heights.StepsPerUnit}"));
                description.Add("M origin and scale", FormattableString.Invariant($"{geometry.Measures.Origin} {geometry.Measures.StepsPerUnit}"));
            }
        }

        return description;
    }

    private Description DescribeFiles()
    {
        var description = new Description();
        files.All.ForEach(file => description.AddFile(Path.GetFileName(file.Path).Split('.', 2)[1].ToLowerInvariant(), file));
        return description;
    }

    private void ReadRows(GdbTableReader table, FeatureClass? moved, ReferenceChange change)
    {
        GdbField[] fields = [.. table.Schema.Fields];
        FeatureDecoder? decoder = moved is null ? null : new(moved, table, batch, walk.Densifier, fields.Length);
        GeometryValues? geometry = moved is null ? null : new(moved, decoder!.Shapes, batch, fields, id => folder.At(0, files.Name, id), walk);
        CoordinateGrid? snapping = decoder?.Shapes.SnappingTo(change.TargetOf(moved!.Geometry.Grid));
        int[] starts = decoder?.Starts ?? new int[fields.Length];
        bool isUtf16 = table.Schema.TextEncoding.CodePage == 1200;
        Span<byte> id = stackalloc byte[12];
        int bytes = 0;
        IEnumerable<RemainderColumn> columns = fields.Select((field, i) => new RemainderColumn(field.Name, GdbValues.HasAddress(field) ? i + 1 : 0));
        batch.Remainder.BeginTable(files.Name, number, columns.Concat((geometry?.Columns ?? []).Select(name => new RemainderColumn(name))));
        while (table.TryRead(out ReadOnlySpan<byte> row))
        {
            bytes += 4 + row.Length;
            Shape shape = default;
            if (decoder is null)
            {
                table.Locate(row, table.Id, starts);
            }
            else
            {
                decoder.Decode(ref row, table.Id, out shape);
                geometry!.Add(row, shape, starts, table);
            }

            for (int i = 0; i < fields.Length; i++)
            {
                if (fields[i].Type == GdbFieldType.ObjectId)
                {
                    batch.Remainder.AddWhole(i, table.Id);
                }
                else if (starts[i] >= 0)
                {
                    Add(i, fields[i].Type, fields[i].ValueAt(row, starts[i]), isUtf16);
                }
            }

            Utf8Formatter.TryFormat(table.Id, id, out int digits);
            batch.Remainder.EndObject(id[..digits], shape.Points);
            if (bytes >= PieceBytes)
            {
                HandOver();
                walk.Begin(batch, folder, files.Rows);
            }
        }

        HandOver();
        geometry?.CheckExtentAndIndex();

        void HandOver()
        {
            batch.Grid = snapping;
            walk.Move(batch);
            walk.Advance(bytes);
            decoder?.Shapes.Clear();
            bytes = 0;
        }
    }

    private void Add(int column, GdbFieldType type, ReadOnlySpan<byte> value, bool isUtf16)
    {
        Remainder remainder = batch.Remainder;
        switch (type)
        {
            case GdbFieldType.Int16:
                remainder.AddWhole(column, BinaryPrimitives.ReadInt16LittleEndian(value));
                break;
            case GdbFieldType.Int32:
                remainder.AddWhole(column, BinaryPrimitives.ReadInt32LittleEndian(value));
                break;
            case GdbFieldType.Int64:
                remainder.AddWhole(column, BinaryPrimitives.ReadInt64LittleEndian(value));
                break;
            case GdbFieldType.Single:
                remainder.AddReals(column, BinaryPrimitives.ReadSingleLittleEndian(value));
                break;
            case GdbFieldType.Double or GdbFieldType.DateTime or GdbFieldType.Date or GdbFieldType.Time:
                remainder.AddReals(column, BinaryPrimitives.ReadDoubleLittleEndian(value));
                break;
            case GdbFieldType.Guid or GdbFieldType.GlobalId:
                Utf8Formatter.TryFormat(new Guid(value), _text, out int length, 'B');
                remainder.AddText(column, _text.AsSpan(0, length));
                break;
            case GdbFieldType.Text when isUtf16:
                _text = _text.Length < 2 * value.Length ? new byte[2 * value.Length] : _text;
                Utf8.FromUtf16(MemoryMarshal.Cast<byte, char>(value), _text, out _, out int written);
                remainder.AddText(column, _text.AsSpan(0, written));
                break;
            case GdbFieldType.Text or GdbFieldType.Xml:
                remainder.AddText(column, value);
                break;
            default:
                remainder.AddBytes(column, value);
                break;
        }
    }
}
