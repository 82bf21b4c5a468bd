using System.Runtime.InteropServices;
using Fineltra.Formats.EsriShapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>
/// Decodes the geometries of one batch. Each has its type, counts, a box, the sizes of its parts, and its vertices as differences in steps
/// of the grid. It keeps the steps and curves for <see cref="ShapeWriter"/>.
/// </summary>
internal sealed class ShapeReader(CoordinateGrid grid, CoordinateBatch batch)
{
    /// <summary>On a finer grid, rounding a double would disturb a coordinate that has not moved.</summary>
    private const double MostStepsPerUnitToSnap = 1e7;

    private readonly List<CurvedSegment> _curves = [];
    private readonly List<PartStart> _parts = [];
    private long[] _steps = new long[1024];
    private int _stepCount;

    /// <summary>The curves' inner points in the batch.</summary>
    public List<int> OffGrid { get; } = [];

    /// <summary>What the batch is to be rounded to, if the copy has this grid.</summary>
    public CoordinateGrid? SnappingTo(CoordinateGrid target) => grid.StepsPerUnit <= MostStepsPerUnitToSnap ? target with { OffGrid = OffGrid } : null;

    /// <summary>Takes the geometry last read out of the batch again.</summary>
    public void TakeBack(in Shape shape)
    {
        CollectionsMarshal.SetCount(_curves, shape.FirstCurve);
        CollectionsMarshal.SetCount(OffGrid, OffGrid.Count - (shape.Points - shape.Vertices));
        _stepCount = shape.FirstStep;
        batch.Truncate(shape.FirstPoint);
    }

    public void Clear()
    {
        _curves.Clear();
        OffGrid.Clear();
        _stepCount = 0;
    }

    public Span<long> StepsOf(in Shape shape) => _steps.AsSpan(shape.FirstStep, 2 * shape.Vertices);

    public ReadOnlySpan<CurvedSegment> CurvesOf(in Shape shape) => CollectionsMarshal.AsSpan(_curves).Slice(shape.FirstCurve, shape.Curves);

    /// <summary>Adds the geometry at a place of a row to the batch. False if it has too many vertices.</summary>
    public bool TryRead(ReadOnlySpan<byte> row, int at, out Shape shape)
    {
        var reader = new ByteReader(row, at);
        int length = reader.Count();
        shape = new() { PrefixAt = at, Start = reader.Position, End = reader.Position + length };
        (shape.FirstStep, shape.FirstPoint, shape.FirstCurve) = (_stepCount, batch.Count, _curves.Count);
        reader = new(row[..shape.End], shape.Start);
        shape.Type = length == 0 ? 0 : reader.Unsigned();
        shape.Kind = KindOf(shape.Type);
        if (shape.Kind == GdbShapeKind.Point)
        {
            ReadPoint(ref reader, ref shape);
        }
        else if (shape.Kind != GdbShapeKind.None && (shape.Vertices = reader.Count()) is > 0 and <= Limits.Vertices)
        {
            ReadParts(ref reader, ref shape);
            shape.VerticesAt = reader.Position;
            reader.ReadDifferences(NewSteps(shape.Vertices));
            shape.VerticesEnd = reader.Position;
            ReadTail(row[..shape.End], shape);
            AddParts(row, shape);
        }

        shape.Points = batch.Count - shape.FirstPoint;
        return shape.Vertices <= Limits.Vertices;
    }

    private static GdbShapeKind KindOf(long type) => (type & 0xFF) switch
    {
        0 => GdbShapeKind.None,
        1 or 9 or 11 or 21 or 52 => GdbShapeKind.Point,
        8 or 18 or 20 or 28 or 53 => GdbShapeKind.MultiPoint,
        3 or 10 or 13 or 23 or 50 => GdbShapeKind.Line,
        5 or 15 or 19 or 25 or 51 => GdbShapeKind.Polygon,
        31 or 32 or 54 => GdbShapeKind.MultiPatch,
        _ => throw new InvalidDataException(),
    };

    private Span<long> NewSteps(int vertices)
    {
        if ((_stepCount += 2 * vertices) > _steps.Length)
        {
            Array.Resize(ref _steps, Math.Max(_stepCount, 2 * _steps.Length));
        }

        return _steps.AsSpan((_stepCount - (2 * vertices)).._stepCount);
    }

    /// <summary>A point's steps count from 1, and 0 marks an empty one.</summary>
    private void ReadPoint(ref ByteReader reader, ref Shape shape)
    {
        shape.BoxAt = shape.BoxEnd = shape.VerticesAt = reader.Position;
        (long east, long north) = (reader.Unsigned(), reader.Unsigned());
        shape.VerticesEnd = reader.Position;
        if (east != 0 && north != 0)
        {
            Span<long> steps = NewSteps(shape.Vertices = 1);
            (steps[0], steps[1]) = (east - 1, north - 1);
            Add(steps, VertexKind.Point);
        }
    }

    private void ReadParts(ref ByteReader reader, ref Shape shape)
    {
        if (shape.Kind == GdbShapeKind.MultiPatch)
        {
            // Its size when unpacked, which the move does not change.
            reader.Unsigned();
        }

        int parts = shape.Kind == GdbShapeKind.MultiPoint ? 1 : reader.Count(), left = shape.Vertices;
        shape.Curves = shape.HasCurves ? reader.Count() : 0;
        shape.BoxAt = reader.Position;
        ByteReader.Require(reader.TrySkipNumbers(4));
        shape.BoxEnd = reader.Position;
        ByteReader.Require(parts is > 0 and <= Limits.Vertices && shape.Vertices <= reader.Remaining / 2);
        VertexKind first = shape.Kind switch
        {
            GdbShapeKind.MultiPoint => VertexKind.Point,
            GdbShapeKind.Line => VertexKind.LineStart,
            _ => VertexKind.RingStart,
        };
        _parts.Clear();
        for (int part = 1; part <= parts; part++)
        {
            int size = part < parts ? reader.Count() : left;
            ByteReader.Require((left -= size) >= 0);
            _parts.Add(new(size, first));
        }

        bool afterFirstRing = false;
        for (int part = 0; shape.Kind == GdbShapeKind.MultiPatch && part < parts; part++)
        {
            // The higher bits hold its material and priority.
            _parts[part] = new(_parts[part].Size, PatchParts.StartOf((int)(reader.Unsigned() & 0xF), ref afterFirstRing));
        }
    }

    private void ReadTail(ReadOnlySpan<byte> row, in Shape shape)
    {
        // The vertices must leave room for the heights, and no more than a geometry without any extras needs.
        int left = shape.End - shape.VerticesEnd;
        ByteReader.Require(shape.HasZ ? left >= shape.Vertices : shape.HasM || shape.Type > 0xFF || shape.Kind == GdbShapeKind.MultiPatch || left == 0);
        if (shape.Curves > 0)
        {
            var tail = new ShapeTail(row, shape);
            ByteReader.Require(tail.IsComplete);
            var reader = new ByteReader(row, tail.CurvesAt);
            for (int i = 0; i < shape.Curves; i++)
            {
                _curves.Add(CurvedSegment.Read(ref reader));
            }
        }
    }

    private void AddParts(ReadOnlySpan<byte> row, in Shape shape)
    {
        ReadOnlySpan<long> steps = StepsOf(shape);
        ReadOnlySpan<CurvedSegment> curves = CurvesOf(shape);
        int vertex = 0, curve = 0, firstOfShape = batch.Count;
        bool mindsDirection = false;
        foreach ((int size, VertexKind first) in _parts)
        {
            (int end, int firstPoint, int firstCurve) = (vertex + size, batch.Count, curve);
            for (; curve < curves.Length && curves[curve].Vertex < end - 1; curve++)
            {
                int next = curves[curve].Vertex + 1;
                ByteReader.Require(next > vertex);
                Add(steps[(2 * vertex)..(2 * next)], VertexKind.Next);
                AddInnerPoints(row, curves[curve], steps[(2 * next)..]);
                vertex = next;
            }

            Add(steps[(2 * vertex)..(2 * end)], first == VertexKind.Point ? first : VertexKind.Next);
            vertex = end;
            if (size > 0)
            {
                batch.CorrectKind(firstPoint, first);
            }

            if (size > 0 && shape.Kind == GdbShapeKind.Polygon && _parts.Count > 1)
            {
                // A hole runs counter-clockwise, and comes after an outer ring that does not.
                bool isCounterClockwise = Outline.Before(batch, firstPoint, batch.Count - firstPoint).Measure(row, curves[firstCurve..curve]).Area > 0;
                batch.CorrectKind(firstPoint, mindsDirection && isCounterClockwise ? VertexKind.HoleStart : first);
                mindsDirection |= !isCounterClockwise;
            }
        }

        ByteReader.Require(curve == curves.Length);
        bool hasCurvedRings = shape.Kind == GdbShapeKind.Polygon && _parts.Count > 1 && curve > 0;
        if (hasCurvedRings && Outline.Before(batch, firstOfShape, batch.Count - firstOfShape).HasClosedCurve())
        {
            RingNesting.MarkHoles(batch, firstOfShape, row, curves);
        }
    }

    private void AddInnerPoints(ReadOnlySpan<byte> row, in CurvedSegment curve, ReadOnlySpan<long> end)
    {
        Span<Position> points = stackalloc Position[4];
        points = points[..(curve.InnerPoints + 2)];
        points[0] = new(batch.East[^1], batch.North[^1]);
        points[^1] = grid.At(end[0], end[1]);
        curve.FindInnerPoints(row, points);
        foreach (Position point in points[1..^1])
        {
            ByteReader.Require(double.IsFinite(point.Length));
            OffGrid.Add(batch.Add(point.East, point.North, curve.InnerKind));
        }
    }

    private void Add(ReadOnlySpan<long> steps, VertexKind kind)
    {
        (CoordinateGrid from, CoordinateBatch to) = (grid, batch);
        for (int i = 1; i < steps.Length; i += 2)
        {
            Position point = from.At(steps[i - 1], steps[i]);
            to.Add(point.East, point.North, kind);
        }
    }

    private readonly record struct PartStart(int Size, VertexKind First);
}
