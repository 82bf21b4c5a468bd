using System.Buffers;
using System.Buffers.Binary;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>Puts the moved coordinates of a batch back into their rows: first <see cref="Settle"/>, and then <see cref="Write"/>.</summary>
internal sealed class ShapeWriter(ShapeReader shapes, CoordinateBatch batch, CoordinateGrid grid, bool keepsOrigin)
{
    private byte[] _encoded = [];

    /// <summary>In steps, around the geometry last settled, and its curves.</summary>
    public (long West, long South, long East, long North) Box { get; private set; }

    /// <summary>Of the geometry last settled, if it has curves or was to be measured.</summary>
    public Measures Measures { get; private set; }

    /// <summary>Rounds the moved vertices to steps, and refits the curves in the row. Returns whether anything has changed.</summary>
    public bool Settle(Span<byte> row, in Shape shape, bool measure)
    {
        bool hasChanged = Round(shape);
        ReadOnlySpan<CurvedSegment> curves = shapes.CurvesOf(shape);
        Outline after = Outline.After(batch, shape.FirstPoint, shape.Points);
        if (!curves.IsEmpty && Outline.Before(batch, shape.FirstPoint, shape.Points) is var before && !before.IsSameAs(after))
        {
            Refit(row, curves, before, after);
            hasChanged = true;
        }

        Measures = measure || !curves.IsEmpty ? after.Measure(row, curves) : default;
        if (!curves.IsEmpty && Measures.Extent.Shifted(grid.Origin * -1) is { IsEmpty: false } reach)
        {
            // A curve that only touches a line of the grid, but for rounding, does not widen the box.
            const double Slack = 0.01;
            double scale = grid.StepsPerUnit;
            Box = (
                Math.Min(Box.West, (long)Math.Floor((reach.West * scale) + Slack)),
                Math.Min(Box.South, (long)Math.Floor((reach.South * scale) + Slack)),
                Math.Max(Box.East, (long)Math.Ceiling((reach.East * scale) - Slack)),
                Math.Max(Box.North, (long)Math.Ceiling((reach.North * scale) - Slack)));
        }

        return hasChanged;
    }

    /// <summary>Writes the row with its length, its new box and its new vertices.</summary>
    public void Write(ReadOnlySpan<byte> row, in Shape shape, ArrayBufferWriter<byte> output)
    {
        ReadOnlySpan<long> steps = shapes.StepsOf(shape);
        ReadOnlySpan<byte> head = row[shape.Start..shape.BoxAt], parts = row[shape.BoxEnd..shape.VerticesAt];
        int most = parts.Length + ((steps.Length + 4) * Varint.MostBytes), length = 0;
        Span<byte> encoded = _encoded.Length < most ? _encoded = new byte[most + 4096] : _encoded;
        bool isPoint = shape.Kind == GdbShapeKind.Point;
        ReadOnlySpan<long> numbers = isPoint ? [steps[0] + 1, steps[1] + 1] : [Box.West, Box.South, Box.East - Box.West, Box.North - Box.South];
        foreach (long number in numbers)
        {
            length += Varint.WriteUnsigned(encoded[length..], number);
        }

        Append(parts, encoded, ref length);
        length += isPoint ? 0 : Varint.WriteDifferences(encoded[length..], steps);

        Span<byte> to = output.GetSpan(4 + row.Length + Varint.MostBytes + length);
        int at = 4;
        Append(row[..shape.PrefixAt], to, ref at);
        at += Varint.WriteUnsigned(to[at..], head.Length + length + shape.End - shape.VerticesEnd);
        Append(head, to, ref at);
        Append(encoded[..length], to, ref at);
        Append(row[shape.VerticesEnd..], to, ref at);
        BinaryPrimitives.WriteInt32LittleEndian(to, at - 4);
        output.Advance(at);
    }

    private static void Append(ReadOnlySpan<byte> bytes, Span<byte> to, ref int at)
    {
        bytes.CopyTo(to[at..]);
        at += bytes.Length;
    }

    private static void Refit(Span<byte> row, ReadOnlySpan<CurvedSegment> curves, Outline before, Outline after)
    {
        Span<Position> old = stackalloc Position[4], moved = stackalloc Position[4];
        int inner = 0;
        foreach (CurvedSegment curve in curves)
        {
            int count = curve.InnerPoints + 2;
            curve.Refit(row, before.CopyTo(old[..count], curve.Vertex + inner), after.CopyTo(moved[..count], curve.Vertex + inner));
            inner += curve.InnerPoints;
        }
    }

    private bool Round(in Shape shape)
    {
        Span<long> steps = shapes.StepsOf(shape);
        int first = shape.FirstPoint;
        ReadOnlySpan<VertexKind> kinds = batch.Kinds.Slice(first, shape.Points);
        (long west, long east, bool eastChanged) = Round(batch.East[first..], batch.MovedEast[first..], kinds, grid.Origin.East, steps);
        (long south, long north, bool northChanged) = Round(batch.North[first..], batch.MovedNorth[first..], kinds, grid.Origin.North, steps[1..]);
        Box = (west, south, east, north);
        return eastChanged || northChanged;
    }

    /// <summary>One axis, into every second step. A value that has not moved keeps its step, which a double cannot always tell.</summary>
    private (long Least, long Most, bool HasChanged) Round(
        ReadOnlySpan<double> before, ReadOnlySpan<double> after, ReadOnlySpan<VertexKind> kinds, double origin, Span<long> steps)
    {
        (double scale, bool mayKeep) = (grid.StepsPerUnit, keepsOrigin);
        long least = long.MaxValue, most = long.MinValue, changes = 0;
        for (int i = 0, at = 0; i < kinds.Length; i++)
        {
            if (kinds[i].IsVertex)
            {
                long step = mayKeep && after[i] == before[i] ? steps[at] : (long)Math.Round((after[i] - origin) * scale);
                changes |= step ^ steps[at];
                steps[at] = step;
                at += 2;
                (least, most) = (Math.Min(least, step), Math.Max(most, step));
            }
        }

        return (least, most, changes != 0);
    }
}
