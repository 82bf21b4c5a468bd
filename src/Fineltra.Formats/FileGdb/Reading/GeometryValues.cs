using System.Buffers.Binary;
using System.Buffers.Text;
using System.Globalization;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Shapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Hints;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb.Reading;

/// <summary>Puts all of a geometry but east and north into the remainder, in columns after the fields, and checks what derives from those two.</summary>
internal sealed class GeometryValues(
    FeatureClass layer, ShapeReader shapes, CoordinateBatch batch, GdbField[] fields, Func<string?, Place> placeOf, ReadingWalk walk)
{
    private readonly DerivedField[] _derived = [.. layer.Derived];
    private readonly CoordinateGrid _grid = layer.Geometry.Grid;
    private readonly IndexedObjects _indexed = new();
    private double[] _values = [];
    private byte[] _curves = [];
    private Extent _extent = Extent.Empty;

    private enum GeometryAspect
    {
        Z,
        M,
        Parts,
        Curves,
        Extras,
    }

    public IEnumerable<string> Columns => ((string[])["Z", "M", "Parts", "Curves", "Extras"]).Select(name => $"{fields[layer.Geometry.Index].Name}.{name}");

    /// <summary>Of the grid, and no finer than a double can tell. A writer may have measured before it rounded.</summary>
    private double Step => Math.Max(1 / _grid.StepsPerUnit, 1e-14 * _grid.Origin.Length);

    /// <summary>Takes the geometry last decoded. The values that it has dealt with are null in <paramref name="starts"/> afterwards.</summary>
    public void Add(ReadOnlySpan<byte> row, in Shape shape, Span<int> starts, GdbTableReader table)
    {
        starts[layer.Geometry.Index] = -1;
        if (shape.Kind != GdbShapeKind.None)
        {
            batch.Remainder.AddText(layer.Geometry.Index, NameOf(shape.Kind));
        }

        if (shape.Vertices == 0)
        {
            return;
        }

        try
        {
            AddValues(row, shape);
            CheckBox(row, shape, table.Id);
        }
        catch (InvalidDataException)
        {
            throw table.File.Damaged("gdb.fault.geometry", table.Id);
        }

        if (shape.IsOutline && _derived.Length > 0)
        {
            CheckDerived(row, shape, starts, table.Id);
        }
    }

    /// <summary>The layer's extent may be too wide, as editors leave it.</summary>
    public void CheckExtentAndIndex()
    {
        if (!layer.Geometry.Extent.Grown(Step).Holds(_extent))
        {
            walk.Stale(placeOf(null), "Extent");
        }

        StoredHint.CheckExtent(walk, placeOf(null), "GDB_Items.Extent", layer.Item.Extent, _extent, Step);
        if (GridIndex.FileOf(layer) is { } file)
        {
            GridIndex.List(new(file, layer.Files.Name), layer.Geometry.CellSizes, _indexed, walk.Cancellation);

            // A cell's number is reckoned 2^29 cells away from the data, which costs digits.
            if (!_indexed.AreAllListed(Step + (1e-6 * layer.Geometry.CellSizes[0])))
            {
                walk.Stale(placeOf(null), IndexedObjects.Name);
            }
        }
    }

    private static ReadOnlySpan<byte> NameOf(GdbShapeKind kind) => kind switch
    {
        GdbShapeKind.Point => "point"u8,
        GdbShapeKind.MultiPoint => "multipoint"u8,
        GdbShapeKind.Line => "line"u8,
        GdbShapeKind.Polygon => "polygon"u8,
        _ => "multipatch"u8,
    };

    private int IndexOf(GeometryAspect column) => fields.Length + (int)column;

    private void AddValues(ReadOnlySpan<byte> row, in Shape shape)
    {
        var tail = new ShapeTail(row, shape);
        AddAxis(GeometryAspect.Z, row[tail.Heights], layer.Geometry.Heights, shape);
        AddAxis(GeometryAspect.M, row[tail.Measures], layer.Geometry.Measures, shape);
        if (shape.Kind == GdbShapeKind.MultiPatch)
        {
            batch.Remainder.AddBytes(IndexOf(GeometryAspect.Parts), row[shape.BoxEnd..shape.VerticesAt]);
        }

        ReadOnlySpan<CurvedSegment> curves = shapes.CurvesOf(shape);
        if (!curves.IsEmpty)
        {
            AddCurves(row, curves, shapes.StepsOf(shape));
        }

        if (row[(curves.IsEmpty ? tail.CurvesAt : curves[^1].End)..shape.End] is { IsEmpty: false } extras)
        {
            batch.Remainder.AddBytes(IndexOf(GeometryAspect.Extras), extras);
        }
    }

    /// <summary>A point's steps count from 1; those of other geometries are differences.</summary>
    private void AddAxis(GeometryAspect column, ReadOnlySpan<byte> bytes, AxisGrid grid, in Shape shape)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        _values = _values.Length < shape.Vertices ? new double[2 * shape.Vertices] : _values;
        Span<double> values = _values.AsSpan(0, shape.Vertices);
        var reader = new ByteReader(bytes);
        long steps = 0;
        for (int i = 0; i < values.Length; i++)
        {
            steps += shape.Kind == GdbShapeKind.Point ? reader.Unsigned() - 1 : reader.Signed();
            values[i] = grid.At(steps);
        }

        batch.Remainder.AddReals(IndexOf(column), values);
    }

    /// <summary>As in "3 arc, 7 Bezier": each by the vertex that it starts at, counted from 1.</summary>
    private void AddCurves(ReadOnlySpan<byte> row, ReadOnlySpan<CurvedSegment> curves, ReadOnlySpan<long> steps)
    {
        const int MostBytes = 40;
        _curves = _curves.Length < curves.Length * MostBytes ? new byte[2 * curves.Length * MostBytes] : _curves;
        int length = 0;
        foreach (CurvedSegment curve in curves)
        {
            Utf8Formatter.TryFormat(curve.Vertex + 1, _curves.AsSpan(length), out int digits);
            length += digits;
            Append(" "u8);
            Append(curve.Nature(row, isClosed: steps.Slice(2 * curve.Vertex, 2).SequenceEqual(steps.Slice(2 * (curve.Vertex + 1), 2))));
            Append(", "u8);
        }

        batch.Remainder.AddText(IndexOf(GeometryAspect.Curves), _curves.AsSpan(0, length - 2));

        void Append(ReadOnlySpan<byte> text)
        {
            text.CopyTo(_curves.AsSpan(length));
            length += text.Length;
        }
    }

    /// <summary>Curves may reach beyond the vertices. The box is stored as a corner and a size, each rounded.</summary>
    private void CheckBox(ReadOnlySpan<byte> row, in Shape shape, int id)
    {
        ReadOnlySpan<long> steps = shapes.StepsOf(shape);
        (long west, long south, long east, long north) = (steps[0], steps[1], steps[0], steps[1]);
        for (int i = 3; i < steps.Length; i += 2)
        {
            (west, south, east, north) = (Math.Min(west, steps[i - 1]), Math.Min(south, steps[i]), Math.Max(east, steps[i - 1]), Math.Max(north, steps[i]));
        }

        Extent extent = Extent.Of(_grid.At(west, south)).With(_grid.At(east, north));
        _extent = _extent.With(extent);
        _indexed.Add(id, extent);
        if (shape.Kind != GdbShapeKind.Point)
        {
            var reader = new ByteReader(row, shape.BoxAt);
            (west, south) = (reader.Unsigned(), reader.Unsigned());
            Extent box = Extent.Of(_grid.At(west, south)).With(_grid.At(west + reader.Unsigned(), south + reader.Unsigned()));
            if (!box.Grown(2 * Step).Holds(extent) || (shape.Curves == 0 && !extent.Grown(2 * Step).Holds(box)))
            {
                Stale(id, "Extent");
            }
        }
    }

    private void CheckDerived(ReadOnlySpan<byte> row, in Shape shape, Span<int> starts, int id)
    {
        (double length, double area, _) = Outline.Before(batch, shape.FirstPoint, shape.Points).Measure(row, shapes.CurvesOf(shape));
        foreach (DerivedField field in _derived)
        {
            if (starts[field.Index] < 0)
            {
                // A null does not follow the move, so it is a datum.
                batch.Remainder.AddText(field.Index, "null"u8);
                continue;
            }

            double stored = Math.Abs(BinaryPrimitives.ReadDoubleLittleEndian(row[starts[field.Index]..]));
            if (!(field.IsArea ? Math.Abs(stored - Math.Abs(area)) <= length * Step : Math.Abs(stored - length) <= 2 * shape.Points * Step))
            {
                Stale(id, fields[field.Index].Name);
            }

            starts[field.Index] = -1;
        }
    }

    private void Stale(int id, string name) => walk.Stale(placeOf(id.ToString(CultureInfo.InvariantCulture)), name);
}
