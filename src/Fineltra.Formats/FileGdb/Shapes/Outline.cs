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

    public Outline Slice(Range points) => new(_east[points], _north[points], _kinds[points]);

    /// <summary>Which of its points, and which of the curves, belong to each line or ring.</summary>
    public List<(Range Points, Range Curves)> Parts(ReadOnlySpan<CurvedSegment> curves)
    {
        List<(Range Points, Range Curves)> parts = [];
        for (int at = 1, first = 0, curve = 0, firstCurve = 0; at <= _kinds.Length; at++)
        {
            if (at == _kinds.Length || _kinds[at].StartsPart)
            {
                parts.Add((first..at, firstCurve..curve));
                (first, firstCurve) = (at, curve);
            }
            else if (IsInner(at) && !IsInner(at - 1))
            {
                curve = NextBent(curves, curve) + 1;
            }
        }

        return parts;
    }

    /// <summary>Its vertices, with each curve as so many chords.</summary>
    public List<Position> Flattened(ReadOnlySpan<byte> row, ReadOnlySpan<CurvedSegment> curves, int chords)
    {
        List<Position> flat = [];
        Span<Position> buffer = stackalloc Position[4];
        for (int at = 0, curve = 0; at < _kinds.Length; at++)
        {
            if (!IsInner(at))
            {
                flat.Add(new(_east[at], _north[at]));
            }
            else if (!IsInner(at - 1))
            {
                curve = NextBent(curves, curve);
                Span<Position> points = CopyTo(buffer[..(curves[curve].InnerPoints + 2)], at - 1);
                SmoothCurve course = curves[curve++].Course(row, points);
                for (int i = 1; i < chords; i++)
                {
                    flat.Add(points[0] + course.At((double)i / chords));
                }
            }
        }

        return flat;
    }

    /// <summary>
    /// Whether a curve ends where it starts. The points of a whole circle do not tell its direction, and its flags cannot be trusted
    /// to: GDAL marks every one as clockwise, holes too.
    /// </summary>
    public bool HasClosedCurve()
    {
        for (int at = 1, start = 0; at < _kinds.Length; at++)
        {
            if (!IsInner(at))
            {
                if (IsInner(at - 1) && _east[at] == _east[start] && _north[at] == _north[start])
                {
                    return true;
                }

                start = at;
            }
        }

        return false;
    }

    /// <summary>In the plane. The extent is that of the curves only.</summary>
    public Measures Measure(ReadOnlySpan<byte> row, ReadOnlySpan<CurvedSegment> curves)
    {
        Measures all = MeasureByDirection(row, curves);
        if (curves.IsEmpty || !HasClosedCurve())
        {
            return all;
        }

        double area = 0;
        foreach ((Range points, Range own) in Parts(curves))
        {
            double size = Math.Abs(Slice(points).MeasureByDirection(row, curves[own]).Area);
            area += _kinds[points.Start] == VertexKind.HoleStart ? size : -size;
        }

        return all with { Area = area };
    }

    private static int NextBent(ReadOnlySpan<CurvedSegment> curves, int from)
    {
        while (curves[from].InnerPoints == 0)
        {
            from++;
        }

        return from;
    }

    private bool IsInner(int at) => _kinds[at] is VertexKind.ArcMiddle or VertexKind.CurveControl;

    private Measures MeasureByDirection(ReadOnlySpan<byte> row, ReadOnlySpan<CurvedSegment> curves)
    {
        (double length, double area) = MeasureChords();
        Extent extent = Extent.Empty;
        Span<Position> buffer = stackalloc Position[4];
        int at = 0;
        foreach (CurvedSegment curve in curves)
        {
            if (curve.InnerPoints > 0)
            {
                while (_kinds[at + 1].IsVertex)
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
            else if (kinds[i].StartsPart)
            {
                (originEast, originNorth) = (lastEast, lastNorth) = (east[i], north[i]);
            }
        }

        return (length, doubleArea / 2);
    }
}
