using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>Some points of a batch, before or after the move, that make whole lines or rings.</summary>
internal readonly ref struct Outline(ReadOnlySpan<double> east, ReadOnlySpan<double> north, ReadOnlySpan<VertexKind> kinds)
{
    private readonly ReadOnlySpan<double> _east = east;
    private readonly ReadOnlySpan<double> _north = north;
    private readonly ReadOnlySpan<VertexKind> _kinds = kinds;

    public static Outline Before(CoordinateBatch batch, int first, int count) =>
        new(batch.East.Slice(first, count), batch.North.Slice(first, count), batch.Kinds.Slice(first, count));

    public static Outline After(CoordinateBatch batch, int first, int count) =>
        new(batch.MovedEast.Slice(first, count), batch.MovedNorth.Slice(first, count), batch.Kinds.Slice(first, count));

    public bool IsSameAs(Outline other) => _east.SequenceEqual(other._east) && _north.SequenceEqual(other._north);

    /// <summary>Fills the buffer with the points from one on.</summary>
    public Span<Position> CopyTo(Span<Position> buffer, int first)
    {
        for (int i = 0; i < buffer.Length; i++)
        {
            buffer[i] = new(_east[first + i], _north[first + i]);
        }

        return buffer;
    }

    /// <summary>In the plane. The extent is that of the curves only.</summary>
    public Measures Measure(ReadOnlySpan<byte> row, ReadOnlySpan<Curve> curves)
    {
        Span<Position> buffer = stackalloc Position[4];
        double length = 0, doubleArea = 0;
        Extent extent = Extent.Empty;
        Position origin = default, previous = default;
        for (int i = 0, curve = 0; i < _east.Length; i++)
        {
            VertexKind kind = _kinds[i];
            if (kind < VertexKind.Next)
            {
                (origin, previous) = (new(_east[i], _north[i]), default);
                continue;
            }

            double curvedLength = 0;
            if (kind > VertexKind.Next)
            {
                while (curves[curve].InnerPoints == 0)
                {
                    curve++;
                }

                Measures bend = curves[curve].Measure(row, CopyTo(buffer[..(curves[curve].InnerPoints + 2)], i - 1));
                (curvedLength, doubleArea, extent) = (bend.Length, doubleArea + (2 * bend.Area), extent.With(bend.Extent));
                i += curves[curve++].InnerPoints;
            }

            var point = new Position(_east[i] - origin.East, _north[i] - origin.North);
            length += kind > VertexKind.Next ? curvedLength : (point - previous).Length;
            doubleArea += previous.Cross(point);
            previous = point;
        }

        return new(length, doubleArea / 2, extent);
    }
}
