using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>
/// A curved segment, as in Esri's "Extended Shape Buffer Format": some doubles and flags after the vertices. It is moved through one or
/// two inner points, never through a centre, which may lie in another triangle or outside the mesh. The spans of points in its
/// methods hold the start, the inner points and the end; those of bytes are what it was read from.
/// </summary>
internal readonly struct CurvedSegment
{
    private const int ArcType = 1;
    private const int BezierType = 4;
    private const int EllipseType = 5;

    private readonly CurveForm _form;
    private readonly int _at;

    private CurvedSegment(int vertex, CurveForm form, int at) => (Vertex, _form, _at) = (vertex, form, at);

    [Flags]
    private enum ArcFlags
    {
        Empty = 0x1,
        CounterClockwise = 0x8,
        Minor = 0x10,
        Line = 0x20,
        Point = 0x40,
        InteriorPoint = 0x80,
    }

    [Flags]
    private enum EllipseFlags
    {
        Empty = 0x1,
        Line = 0x40,
        Point = 0x80,
        Circular = 0x100,
        AnglesForCentre = 0x600,
        CounterClockwise = 0x800,
        Minor = 0x1000,
        Complete = 0x2000,
    }

    private enum CurveForm
    {
        /// <summary>Degenerate, and without a position of its own.</summary>
        Straight,

        /// <summary>Degenerate, with a position that shapes nothing and follows the ends.</summary>
        StraightWithPoint,

        /// <summary>An arc that is empty or a point, and yet marked as having an interior point. GDAL takes its values for that, and Esri for angles.</summary>
        StraightWithPointOrAngles,
        ArcByPoint,
        ArcByCentre,
        Bezier,
        Ellipse,
        CompleteEllipse,
    }

    /// <summary>The index in its shape of the vertex that it starts at.</summary>
    public int Vertex { get; }

    public int InnerPoints => _form switch { <= CurveForm.StraightWithPointOrAngles => 0, CurveForm.Bezier or CurveForm.CompleteEllipse => 2, _ => 1 };

    /// <summary>The place in its row after its values and flags.</summary>
    public int End { get; private init; }

    public VertexKind InnerKind => _form is CurveForm.ArcByPoint or CurveForm.ArcByCentre ? VertexKind.ArcMiddle : VertexKind.CurveControl;

    public static CurvedSegment Read(ref ByteReader reader)
    {
        (int vertex, long type, int at) = (int.CreateSaturating(reader.Unsigned()), reader.Unsigned(), reader.Position);
        ByteReader.Require(type is ArcType or BezierType or EllipseType);
        ReadOnlySpan<double> values = MemoryMarshal.Cast<byte, double>(reader.Take(type switch { ArcType => 16, BezierType => 32, _ => 40 }));
        CurveForm form = type switch { ArcType => FormOf((ArcFlags)reader.Int32()), BezierType => CurveForm.Bezier, _ => FormOf((EllipseFlags)reader.Int32()) };
        var curve = new CurvedSegment(vertex, form, at) { End = reader.Position };
        foreach (double value in values)
        {
            ByteReader.Require(curve.InnerPoints == 0 || Math.Abs(value) < 1e15);
        }

        ByteReader.Require(form is not (CurveForm.Ellipse or CurveForm.CompleteEllipse) || (values[3] > 0 && values[4] > 0));
        return curve;
    }

    /// <summary>What no move changes and no position tells: its kind, and the direction of a whole circle.</summary>
    public ReadOnlySpan<byte> Nature(ReadOnlySpan<byte> bytes, bool isClosed) => _form switch
    {
        <= CurveForm.StraightWithPointOrAngles => "straight"u8,
        CurveForm.Bezier => "Bezier"u8,
        CurveForm.Ellipse => "ellipse"u8,
        CurveForm.CompleteEllipse => "whole ellipse"u8,
        _ when isClosed => FlagsOfArc(bytes).HasFlag(ArcFlags.CounterClockwise) ? "counter-clockwise circle"u8 : "clockwise circle"u8,
        _ => "arc"u8,
    };

    /// <summary>Fills in the inner points between the start and the end.</summary>
    public void FindInnerPoints(ReadOnlySpan<byte> bytes, Span<Position> points)
    {
        for (int i = 1; i <= InnerPoints; i++)
        {
            points[i] = _form switch
            {
                CurveForm.ArcByCentre => MiddleAround(Stored(bytes, 0), points[0], points[^1], FlagsOfArc(bytes).HasFlag(ArcFlags.CounterClockwise)),
                CurveForm.Ellipse or CurveForm.CompleteEllipse => points[0] + EllipticArc(bytes, points).At(i / (InnerPoints + 1.0)),
                _ => Stored(bytes, i - 1),
            };
        }
    }

    /// <summary>Changes the stored values so that it runs through the moved points.</summary>
    public void Refit(Span<byte> bytes, ReadOnlySpan<Position> before, ReadOnlySpan<Position> after)
    {
        Position shift = (after[0] - before[0] + (after[^1] - before[^1])) * 0.5;
        switch (_form)
        {
            case CurveForm.Straight:
            case CurveForm.StraightWithPointOrAngles when !((Stored(bytes, 0) - before[0]).Length < Stored(bytes, 0).Length):
            case var _ when before.SequenceEqual(after):
                break;
            case CurveForm.StraightWithPoint or CurveForm.StraightWithPointOrAngles:
                Store(bytes, 0, Stored(bytes, 0) + shift);
                break;
            case CurveForm.Bezier:
                Store(bytes, 0, after[1]);
                Store(bytes, 1, after[2]);
                break;
            case CurveForm.ArcByPoint or CurveForm.ArcByCentre:
                RefitArc(bytes, before, after);
                break;
            default:
                RefitEllipse(bytes, before, after, shift);
                break;
        }
    }

    /// <summary>Its area is that towards the chord.</summary>
    public Measures Measure(ReadOnlySpan<byte> bytes, ReadOnlySpan<Position> points)
    {
        (Position start, Position middle, Position end) = (points[0], points[1], points[^1]);
        switch (_form)
        {
            case CurveForm.ArcByPoint or CurveForm.ArcByCentre:
                double sign = start == end && !FlagsOfArc(bytes).HasFlag(ArcFlags.CounterClockwise) ? -1 : 1;
                return new(Arc.Length(start, middle, end), sign * Arc.SegmentArea(start, middle, end), Arc.ExtentOf(start, middle, end));
            case CurveForm.Bezier or CurveForm.Ellipse or CurveForm.CompleteEllipse:
                return Course(bytes, points).Measure(start);
            default:
                return new((end - start).Length, 0, Extent.Empty);
        }
    }

    /// <summary>The way from its start. That of a whole circle runs counter-clockwise, and a straight one stays at its start.</summary>
    public SmoothCurve Course(ReadOnlySpan<byte> bytes, ReadOnlySpan<Position> points)
    {
        switch (_form)
        {
            case CurveForm.ArcByPoint or CurveForm.ArcByCentre when ToCentre(points) is { Length: > 0 and < 1e12 } toCentre:
                double sweep = Arc.Length(points[0], points[1], points[2]) / toCentre.Length;
                bool isClockwise = points[0] != points[2] && Arc.IsClockwise(points[0], points[1], points[2]);
                return SmoothCurve.Elliptic(toCentre * -1, new(toCentre.North, -toCentre.East), isClockwise ? -sweep : sweep);
            case CurveForm.Bezier:
                return SmoothCurve.Bezier(points[0], points[1], points[2], points[3]);
            case CurveForm.Ellipse or CurveForm.CompleteEllipse:
                return EllipticArc(bytes, points);
            default:
                return default;
        }
    }

    private static CurveForm FormOf(ArcFlags flags) =>
        (flags & (ArcFlags.Empty | ArcFlags.Point)) != 0 ? (flags.HasFlag(ArcFlags.InteriorPoint) ? CurveForm.StraightWithPointOrAngles : CurveForm.Straight)
        : flags.HasFlag(ArcFlags.InteriorPoint) ? (flags.HasFlag(ArcFlags.Line) ? CurveForm.StraightWithPoint : CurveForm.ArcByPoint)
        : flags.HasFlag(ArcFlags.Line) ? CurveForm.Straight : CurveForm.ArcByCentre;

    private static CurveForm FormOf(EllipseFlags flags) =>
        (flags & (EllipseFlags.Empty | EllipseFlags.AnglesForCentre)) != 0 ? CurveForm.Straight
        : (flags & (EllipseFlags.Line | EllipseFlags.Point)) != 0 ? CurveForm.StraightWithPoint
        : flags.HasFlag(EllipseFlags.Complete) ? CurveForm.CompleteEllipse : CurveForm.Ellipse;

    /// <summary>Measured from the chord, so that a flat arc with a far centre stays exact.</summary>
    private static Position MiddleAround(Position centre, Position start, Position end, bool isCounterClockwise)
    {
        if (start == end)
        {
            return centre + (centre - start);
        }

        Position half = (end - start) * 0.5, outwards = new Position(half.North, -half.East) * ((isCounterClockwise ? 1 : -1) / half.Length);
        double depth = (start + half - centre).Dot(outwards), radius = double.Hypot(depth, half.Length);
        return start + half + (outwards * (depth > 0 ? half.Dot(half) / (radius + depth) : radius - depth));
    }

    private static ArcFlags ShapeOf(ReadOnlySpan<Position> arc) => arc[0] == arc[2] ? 0
        : (Arc.IsClockwise(arc[0], arc[1], arc[2]) ? 0 : ArcFlags.CounterClockwise) | ((arc[1] - arc[0]).Dot(arc[2] - arc[1]) >= 0 ? ArcFlags.Minor : 0);

    /// <summary>From an arc's start.</summary>
    private static Position ToCentre(ReadOnlySpan<Position> arc)
    {
        Position first = arc[1] - arc[0], chord = arc[2] - arc[0], across = (chord * first.Dot(first)) - (first * chord.Dot(chord));
        return chord == default ? first * 0.5 : new Position(across.North, -across.East) * (0.5 / first.Cross(chord));
    }

    private void RefitArc(Span<byte> bytes, ReadOnlySpan<Position> before, ReadOnlySpan<Position> after)
    {
        ArcFlags changed = ShapeOf(before) ^ ShapeOf(after), flags = (FlagsOfArc(bytes) & ~changed) | (ShapeOf(after) & changed);
        Position toCentre = ToCentre(after);

        // An arc that has become straight has no centre, and takes the other form.
        bool keepsCentre = _form == CurveForm.ArcByCentre && toCentre.Length < 1e12;
        Store(bytes, 0, keepsCentre ? after[0] + toCentre : after[1]);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[(_at + 16)..], (int)(keepsCentre ? flags : flags | ArcFlags.InteriorPoint));
    }

    private void RefitEllipse(Span<byte> bytes, ReadOnlySpan<Position> before, ReadOnlySpan<Position> after, Position shift)
    {
        Ellipse old = StoredEllipse(bytes);
        (Ellipse ellipse, bool isMirrored) = old.Mapped(before, after);
        if (!(ellipse.Ratio > 0 && ellipse.SemiMajor < 1e12))
        {
            // Its three points lie in a line, so it is too short or too flat to change its shape.
            (ellipse, isMirrored) = (old with { Centre = old.Centre + shift }, false);
        }

        EllipseFlags flags = FlagsOfEllipse(bytes) ^ (isMirrored ? EllipseFlags.CounterClockwise : 0);
        MemoryMarshal.Write(bytes[_at..], in ellipse);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[(_at + 40)..], (int)(ellipse.Ratio < 1 ? flags & ~EllipseFlags.Circular : flags));
    }

    private SmoothCurve EllipticArc(ReadOnlySpan<byte> bytes, ReadOnlySpan<Position> points)
    {
        EllipseFlags flags = FlagsOfEllipse(bytes);
        return StoredEllipse(bytes).Between(
            points[0], points[^1], flags.HasFlag(EllipseFlags.CounterClockwise), flags.HasFlag(EllipseFlags.Minor), _form == CurveForm.CompleteEllipse);
    }

    private Ellipse StoredEllipse(ReadOnlySpan<byte> bytes) => MemoryMarshal.Read<Ellipse>(bytes[_at..]);

    private Position Stored(ReadOnlySpan<byte> bytes, int index) => MemoryMarshal.Read<Position>(bytes[(_at + (16 * index))..]);

    private void Store(Span<byte> bytes, int index, Position point) => MemoryMarshal.Write(bytes[(_at + (16 * index))..], in point);

    private ArcFlags FlagsOfArc(ReadOnlySpan<byte> bytes) => (ArcFlags)BinaryPrimitives.ReadInt32LittleEndian(bytes[(_at + 16)..]);

    private EllipseFlags FlagsOfEllipse(ReadOnlySpan<byte> bytes) => (EllipseFlags)BinaryPrimitives.ReadInt32LittleEndian(bytes[(_at + 40)..]);
}
