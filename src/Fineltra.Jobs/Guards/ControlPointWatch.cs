using System.Numerics;
using System.Runtime.CompilerServices;
using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Jobs.Guards;

/// <summary>
/// Finds coordinates that sit, within 1 mm, on the source or the target of a control point that moves by over 5 mm. Every
/// coordinate is asked, so a table of bits, one for each small square, answers for nearly all of them.
/// </summary>
internal sealed class ControlPointWatch
{
    private readonly MeshTransform _transform;
    private readonly double _reach;
    private readonly double _squaresPerUnit;
    private readonly int _hashShift;
    private readonly uint[] _bits;

    /// <summary>Item 2i of the tree is the source of the vertex at i, and 2i + 1 its target.</summary>
    private readonly List<int> _vertices = [];
    private readonly BoxTree _tree;

    public ControlPointWatch(MeshTransform transform)
    {
        _transform = transform;
        MeshCheck check = transform.Mesh.Check;
        (_reach, _squaresPerUnit) = (check.Reach, 1 / (16 * check.Millimetre));
        for (int vertex = 0; vertex < transform.From.Vertices.Length; vertex++)
        {
            if (check.ShiftOf(vertex).Length > 5 * _reach)
            {
                _vertices.Add(vertex);
            }
        }

        int sizeBits = Math.Clamp(BitOperations.Log2((uint)_vertices.Count) + 10, 14, 28);
        (_hashShift, _bits) = (64 - sizeBits, new uint[1 << (sizeBits - 5)]);
        var boxes = new Extent[2 * _vertices.Count];
        for (int item = 0; item < boxes.Length; item++)
        {
            Extent box = boxes[item] = Extent.Of(PositionOf(item)).Grown(_reach);
            for (int corner = 0; corner < 4; corner++)
            {
                int bit = BitFor(corner < 2 ? box.West : box.East, corner % 2 == 0 ? box.South : box.North);
                _bits[bit >> 5] |= 1u << bit;
            }
        }

        _tree = new(boxes);
    }

    /// <summary>The first point from the given one on that may sit on a control point; the length if there is none.</summary>
    public int NextCandidate(ReadOnlySpan<double> east, ReadOnlySpan<double> north, int first)
    {
        uint[] bits = _bits;
        for (; first < east.Length; first++)
        {
            int bit = BitFor(east[first], north[first]);
            if ((bits[bit >> 5] & (1u << bit)) != 0)
            {
                break;
            }
        }

        return first;
    }

    /// <summary>The vertex that the point sits on, or <see cref="Triangulation.None"/>. A source wins over another point's target.</summary>
    public int Find(Position point, out bool onSource)
    {
        var search = new ControlPointSearch(this, point);
        _tree.Search(ref search);
        onSource = search.Item % 2 == 0;
        return search.Item < 0 ? Triangulation.None : _vertices[search.Item / 2];
    }

    private Position PositionOf(int item) => (item % 2 == 0 ? _transform.From : _transform.To).Vertices[_vertices[item / 2]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BitFor(double east, double north)
    {
        // Adding this leaves the nearest whole number in the low bits.
        const double Whole = 3L << 51;
        ulong column = BitConverter.DoubleToUInt64Bits((east * _squaresPerUnit) + Whole);
        ulong row = BitConverter.DoubleToUInt64Bits((north * _squaresPerUnit) + Whole);
        return (int)(((column * 0x9E37_79B9_7F4A_7C15) + (row * 0xC2B2_AE3D_27D4_EB4F)) >> _hashShift);
    }

    private struct ControlPointSearch(ControlPointWatch watch, Position point) : IBoxSearch
    {
        public int Item { get; private set; } = -1;

        public readonly bool Enters(in Extent box) => box.Contains(point);

        public void Visit(int item)
        {
            if ((watch.PositionOf(item) - point).Length <= watch._reach && (Item < 0 || item % 2 == 0))
            {
                Item = item;
            }
        }
    }
}
