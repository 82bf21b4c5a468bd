using System.Buffers.Binary;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Wkb;

/// <summary>Vertices that follow each other in a blob: a point, a line or a ring. It is never empty.</summary>
/// <param name="Offset">Of the first east value, in bytes.</param>
/// <param name="Count">The number of vertices.</param>
/// <param name="Stride">The bytes of one vertex, with its height and measure.</param>
/// <param name="IsBigEndian">The byte order, which each part of a geometry states for itself.</param>
/// <param name="First">What its first vertex is.</param>
/// <param name="IsArcs">Whether every second vertex is an arc's middle.</param>
internal readonly record struct WkbRun(int Offset, int Count, int Stride, bool IsBigEndian, VertexKind First, bool IsArcs)
{
    public double Read(ReadOnlySpan<byte> bytes) => IsBigEndian ? BinaryPrimitives.ReadDoubleBigEndian(bytes) : BinaryPrimitives.ReadDoubleLittleEndian(bytes);

    public void Write(Span<byte> bytes, double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        BinaryPrimitives.WriteInt64LittleEndian(bytes, IsBigEndian ? BinaryPrimitives.ReverseEndianness(bits) : bits);
    }
}

/// <summary>A geometry, a part of one, or a polygon's ring, with the number of its own parts or vertices.</summary>
internal readonly record struct WkbPart(WkbType Type, WkbType Parent, uint Count, bool HasHeight, bool HasMeasure)
{
    public bool IsRing => Parent is WkbType.Polygon or WkbType.Triangle;
}

internal interface IWkbVisitor
{
    /// <summary>Comes before the part's own parts and vertices.</summary>
    void Enter(in WkbPart part);

    void Visit(in WkbRun run);
}
