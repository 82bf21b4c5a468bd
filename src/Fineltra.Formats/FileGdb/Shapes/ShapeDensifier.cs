using System.Buffers;
using System.Runtime.InteropServices;
using Fineltra.Formats.EsriShapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>Writes a row anew with the vertices of <c>--densify</c>, unmoved, so that all later steps take them like any other.</summary>
internal sealed class ShapeDensifier(ShapeReader shapes, CoordinateGrid grid, CoordinateBatch batch, Densifier densifier)
{
    private readonly Insertions _insertions = new(densifier);
    private readonly List<int> _curveEnds = [];
    private readonly List<long> _steps = [];
    private readonly ArrayBufferWriter<byte> _geometry = new(), _row = new();

    /// <summary>The insertions again, each after a vertex of the shape and not after a coordinate of the batch.</summary>
    private readonly List<Insertion> _added = [];

    private ReadOnlySpan<Insertion> Added => CollectionsMarshal.AsSpan(_added);

    /// <summary>Whether the geometry last read needs any vertex.</summary>
    public bool Needs(in Shape shape)
    {
        _curveEnds.Clear();
        int inner = 0;
        ReadOnlySpan<CurvedSegment> curves = shapes.CurvesOf(shape);
        foreach (CurvedSegment curve in curves)
        {
            inner += curve.InnerPoints;
            _curveEnds.Add(shape.FirstPoint + curve.Vertex + inner + 1);
        }

        bool needs = _insertions.AreAnyIn(batch, shape.FirstPoint, CollectionsMarshal.AsSpan(_curveEnds));
        _added.Clear();
        (inner, int passed) = (0, 0);
        foreach (Insertion insertion in _insertions.All)
        {
            while (passed < curves.Length && _curveEnds[passed] <= insertion.After)
            {
                inner += curves[passed++].InnerPoints;
            }

            _added.Add(insertion with { After = insertion.After - shape.FirstPoint - inner });
        }

        return needs;
    }

    /// <summary>The row with what it <see cref="Needs"/>, valid until the next call. Empty if the geometry has bytes of unknown meaning.</summary>
    public ReadOnlySpan<byte> Grown(ReadOnlySpan<byte> row, scoped in Shape shape)
    {
        _geometry.ResetWrittenCount();
        WriteHead(row, shape);
        WriteVertices(shapes.StepsOf(shape));
        var tail = new ShapeTail(row, shape);
        WriteValues(row[tail.Heights], areMeasures: false);
        WriteValues(row[tail.Measures], areMeasures: true);
        _geometry.Write(row[tail.Measures.End..tail.CurvesAt]);
        var reader = new ByteReader(row[..shape.End], tail.CurvesAt);
        foreach (CurvedSegment curve in shapes.CurvesOf(shape))
        {
            Put(_geometry, reader.Unsigned() + Insertions.CountBefore(Added, curve.Vertex));
            _geometry.Write(reader.Take(curve.End - reader.Position));
        }

        if (!tail.IsComplete || (reader.Remaining > 0 && !(shape.HasIds && TryWriteIds(row[reader.Position..shape.End], shape.Vertices))))
        {
            return [];
        }

        _row.ResetWrittenCount();
        _row.Write(row[..shape.PrefixAt]);
        Put(_row, _geometry.WrittenCount);
        _row.Write(_geometry.WrittenSpan);
        _row.Write(row[shape.End..]);
        return _row.WrittenSpan;
    }

    /// <summary>Once the grown row has been read: its new vertices lie on their segments, and not on the nearest step.</summary>
    public void Mark() => _insertions.MarkIn(batch);

    private static void Put(ArrayBufferWriter<byte> to, long number) => to.Advance(Varint.WriteUnsigned(to.GetSpan(Varint.MostBytes), number));

    private void PutDifferences(params ReadOnlySpan<long> pairs) =>
        _geometry.Advance(Varint.WriteDifferences(_geometry.GetSpan(pairs.Length * Varint.MostBytes), pairs));

    /// <summary>The size of the last part is not stored.</summary>
    private void WriteHead(ReadOnlySpan<byte> row, in Shape shape)
    {
        var reader = new ByteReader(row[..shape.VerticesAt], shape.Start);
        Put(_geometry, reader.Unsigned());
        Put(_geometry, reader.Unsigned() + _added.Count);
        _geometry.Write(reader.Take(shape.BoxEnd - reader.Position));
        for (int start = 0; reader.Remaining > 0;)
        {
            int end = start + (int)reader.Unsigned();
            Put(_geometry, end - start + Insertions.CountBefore(Added, end) - Insertions.CountBefore(Added, start));
            start = end;
        }
    }

    private void WriteVertices(ReadOnlySpan<long> steps)
    {
        _steps.Clear();
        int copied = 0;
        foreach ((int after, InsertedVertex vertex) in _added)
        {
            _steps.AddRange(steps[copied..(copied = 2 * (after + 1))]);
            Position near = (vertex.Position - grid.Origin) * grid.StepsPerUnit;
            _steps.AddRange((long)Math.Round(near.East), (long)Math.Round(near.North));
        }

        _steps.AddRange(steps[copied..]);
        PutDifferences(CollectionsMarshal.AsSpan(_steps));
    }

    /// <summary>A measure below its origin is none, and a vertex beside it gets none.</summary>
    private void WriteValues(ReadOnlySpan<byte> differences, bool areMeasures)
    {
        var reader = new ByteReader(differences);
        long from = 0;
        for (int vertex = 0, next = 0; reader.Remaining > 0; vertex++)
        {
            long to = from + reader.Signed(), last = from, least = Math.Min(from, to);
            for (; next < _added.Count && _added[next].After == vertex - 1; next++)
            {
                // From the lower end, so that it is the same step whichever way the segment runs.
                long value = least + (areMeasures && least < 0 ? 0 : (long)Math.Round(_added[next].Vertex.Interpolate(from - least, to - least)));
                PutDifferences(value - last);
                last = value;
            }

            PutDifferences(to - last);
            from = to;
        }
    }

    /// <summary>Each vertex has a number, and 0 is no id.</summary>
    private bool TryWriteIds(ReadOnlySpan<byte> ids, int vertices)
    {
        var reader = new ByteReader(ids);
        int passed = 0;
        foreach ((int after, _) in _added)
        {
            int start = reader.Position;
            if (!reader.TrySkipNumbers(after + 1 - passed))
            {
                return false;
            }

            _geometry.Write(ids[start..reader.Position]);
            Put(_geometry, 0);
            passed = after + 1;
        }

        _geometry.Write(ids[reader.Position..]);
        return reader.TrySkipNumbers(vertices - passed) && reader.Remaining == 0;
    }
}
