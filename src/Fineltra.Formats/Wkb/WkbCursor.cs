using System.Buffers.Binary;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Wkb;

/// <summary>The grammar of ISO WKB and of PostGIS's EWKB. It checks the structure, and tells a visitor where the vertices are.</summary>
internal ref struct WkbCursor(ReadOnlySpan<byte> wkb)
{
    private const uint EwkbHeight = 0x8000_0000, EwkbMeasure = 0x4000_0000, EwkbSrid = 0x2000_0000;

    private readonly ReadOnlySpan<byte> _wkb = wkb;
    private int _at, _vertices;

    /// <summary>What the next vertex is. An empty part leaves it for the part after it.</summary>
    private VertexKind _kind;

    /// <summary>The limit that has ended the walk, if any.</summary>
    public WkbLimit Passed { get; private set; }

    /// <summary>Whether the blob is one whole geometry within the limits, and nothing more.</summary>
    public bool Walk<T>(scoped ref T visitor)
        where T : IWkbVisitor, allows ref struct => Geometry(ref visitor, WkbType.GeometryCollection, 0) && _at == _wkb.Length;

    private static bool MayHold(WkbType parent, WkbType type) => parent switch
    {
        WkbType.MultiPoint => type is WkbType.Point,
        WkbType.MultiLineString => type is WkbType.LineString,
        WkbType.MultiPolygon or WkbType.PolyhedralSurface or WkbType.Tin => type is WkbType.Polygon or WkbType.Triangle,
        WkbType.CompoundCurve => type is WkbType.LineString or WkbType.CircularString,
        WkbType.CurvePolygon or WkbType.MultiCurve => type is WkbType.LineString or WkbType.CircularString or WkbType.CompoundCurve,
        WkbType.MultiSurface => type is WkbType.Polygon or WkbType.Triangle or WkbType.CurvePolygon or WkbType.PolyhedralSurface or WkbType.Tin,
        _ => type is (>= WkbType.Point and <= WkbType.MultiSurface) or (>= WkbType.PolyhedralSurface and <= WkbType.Triangle),
    };

    private bool Geometry<T>(scoped ref T visitor, WkbType parent, int depth)
        where T : IWkbVisitor, allows ref struct
    {
        if (depth > Limits.Nesting)
        {
            Passed = WkbLimit.Nesting;
            return false;
        }

        if (!Header(out WkbType type, out bool height, out bool measure, out bool big) || !MayHold(parent, type))
        {
            return false;
        }

        int stride = 16 + (height ? 8 : 0) + (measure ? 8 : 0);
        if (type == WkbType.Point)
        {
            return Point(ref visitor, new(type, parent, 1, height, measure), stride, big);
        }

        if (!Number(big, out uint count))
        {
            return false;
        }

        visitor.Enter(new(type, parent, count, height, measure));
        if (parent is not (WkbType.CompoundCurve or WkbType.CurvePolygon))
        {
            _kind = VertexKind.LineStart;
        }

        if (type is WkbType.LineString or WkbType.CircularString)
        {
            return Vertices(ref visitor, count, stride, big, type == WkbType.CircularString);
        }

        // Each part takes at least four bytes, so a wrong count ends with the blob.
        bool plainRings = type is WkbType.Polygon or WkbType.Triangle;
        for (uint part = 0; part < count; part++)
        {
            if (plainRings || type == WkbType.CurvePolygon)
            {
                _kind = part == 0 || _kind == VertexKind.RingStart ? VertexKind.RingStart : VertexKind.HoleStart;
            }

            if (!(plainRings ? Ring(ref visitor, new(WkbType.LineString, type, 0, height, measure), stride, big) : Geometry(ref visitor, type, depth + 1)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>ISO adds 1000 to the type for a height and 2000 for a measure. EWKB sets flags, and may put an SRID after the type.</summary>
    private bool Header(out WkbType type, out bool height, out bool measure, out bool big)
    {
        (type, height, measure, big) = (default, false, false, false);
        if (_at == _wkb.Length || _wkb[_at] > 1)
        {
            return false;
        }

        big = _wkb[_at++] == 0;
        if (!Number(big, out uint code))
        {
            return false;
        }

        (uint thousands, uint plain) = Math.DivRem(code & ~(EwkbHeight | EwkbMeasure | EwkbSrid), 1000);
        type = (WkbType)plain;
        (height, measure) = ((code & EwkbHeight) != 0 || (thousands & 1) != 0, (code & EwkbMeasure) != 0 || (thousands & 2) != 0);
        return thousands <= 3 && ((code & EwkbSrid) == 0 || Number(big, out _));
    }

    private bool Point<T>(scoped ref T visitor, WkbPart part, int stride, bool big)
        where T : IWkbVisitor, allows ref struct
    {
        if (_wkb.Length - _at < stride || !Admits(1))
        {
            return false;
        }

        var run = new WkbRun(_at, 1, stride, big, VertexKind.Point, IsArcs: false);
        bool isEmpty = double.IsNaN(run.Read(_wkb[_at..])) && double.IsNaN(run.Read(_wkb[(_at + 8)..]));
        visitor.Enter(isEmpty ? part with { Count = 0 } : part);
        if (!isEmpty)
        {
            visitor.Visit(run);
        }

        _at += stride;
        return true;
    }

    private bool Ring<T>(scoped ref T visitor, WkbPart part, int stride, bool big)
        where T : IWkbVisitor, allows ref struct
    {
        if (!Number(big, out uint count))
        {
            return false;
        }

        visitor.Enter(part with { Count = count });
        return Vertices(ref visitor, count, stride, big, isArcs: false);
    }

    private bool Vertices<T>(scoped ref T visitor, uint count, int stride, bool big, bool isArcs)
        where T : IWkbVisitor, allows ref struct
    {
        if (count == 0)
        {
            return true;
        }

        if (count * stride > _wkb.Length - _at || (isArcs && (count == 1 || count % 2 == 0)) || !Admits((int)count))
        {
            return false;
        }

        visitor.Visit(new(_at, (int)count, stride, big, _kind, isArcs));
        _at += (int)count * stride;
        _kind = VertexKind.Next;
        return true;
    }

    private bool Admits(int count)
    {
        if ((_vertices += count) > Limits.Vertices)
        {
            Passed = WkbLimit.Vertices;
            return false;
        }

        return true;
    }

    private bool Number(bool big, out uint value)
    {
        bool whole = BinaryPrimitives.TryReadUInt32LittleEndian(_wkb[_at..], out value);
        value = big ? BinaryPrimitives.ReverseEndianness(value) : value;
        _at += whole ? 4 : 0;
        return whole;
    }
}

/// <summary>Which of the <see cref="Limits"/> a blob has passed.</summary>
internal enum WkbLimit
{
    None,
    Nesting,
    Vertices,
}
