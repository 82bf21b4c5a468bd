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
        (double length, double area) = MeasureChords();
        Extent extent = Extent.Empty;
        Span<Position> buffer = stackalloc Position[4];
        int at = 0;
        foreach (Curve curve in curves)
        {
            if (curve.InnerPoints > 0)
            {
                while (_kinds[at + 1] is <= VertexKind.Next or VertexKind.Inserted)
                {
                    at++;
                }

                Span<Position> points = CopyTo(buffer[..(curve.InnerPoints + 2)], at);
                Measures bend = curve.Measure(row, points);
                (length, area, extent) = (length + bend.Length - (points[^1] - points[0]).Length, area + bend.Area, extent.With(bend.Extent));
                at += curve.InnerPoints + 1;
            }
        }

        return new(length, area, extent);
    }

    /// <summary>From the first vertex of each part, so that large coordinates cost no digits.</summary>
    private (double Length, double Area) MeasureChords()
    {
        ReadOnlySpan<double> east = _east, north = _north;
        ReadOnlySpan<VertexKind> kinds = _kinds;
        double length = 0, doubleArea = 0, originEast = 0, originNorth = 0, lastEast = 0, lastNorth = 0;
        for (int i = 0; i < kinds.Length; i++)
        {
            if (kinds[i] is VertexKind.Next or VertexKind.Inserted)
            {
                double stepEast = east[i] - lastEast, stepNorth = north[i] - lastNorth;
                length += Math.Sqrt((stepEast * stepEast) + (stepNorth * stepNorth));
                doubleArea += ((lastEast - originEast) * stepNorth) - ((lastNorth - originNorth) * stepEast);
                (lastEast, lastNorth) = (east[i], north[i]);
            }
            else if (kinds[i] < VertexKind.Next)
            {
                (originEast, originNorth) = (lastEast, lastNorth) = (east[i], north[i]);
            }
        }

        return (length, doubleArea / 2);
    }
}
