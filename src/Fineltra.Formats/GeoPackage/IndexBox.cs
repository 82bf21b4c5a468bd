using System.Buffers.Binary;
using Fineltra.Geometry;

namespace Fineltra.Formats.GeoPackage;

/// <summary>A box as SQLite's R-tree stores it: four floats, big endian, in this order.</summary>
internal readonly record struct IndexBox(float West, float East, float South, float North)
{
    public static IndexBox Empty => new(float.PositiveInfinity, float.NegativeInfinity, float.PositiveInfinity, float.NegativeInfinity);

    public static IndexBox Around(Extent extent) => new(Down(extent.West), -Down(-extent.East), Down(extent.South), -Down(-extent.North));

    /// <summary>Any box of floats around the extent also holds this one.</summary>
    public static IndexBox Nearest(Extent extent) => new((float)extent.West, (float)extent.East, (float)extent.South, (float)extent.North);

    public static IndexBox Read(ReadOnlySpan<byte> bytes) => new(
        BinaryPrimitives.ReadSingleBigEndian(bytes),
        BinaryPrimitives.ReadSingleBigEndian(bytes[4..]),
        BinaryPrimitives.ReadSingleBigEndian(bytes[8..]),
        BinaryPrimitives.ReadSingleBigEndian(bytes[12..]));

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteSingleBigEndian(bytes, West);
        BinaryPrimitives.WriteSingleBigEndian(bytes[4..], East);
        BinaryPrimitives.WriteSingleBigEndian(bytes[8..], South);
        BinaryPrimitives.WriteSingleBigEndian(bytes[12..], North);
    }

    public IndexBox With(IndexBox other) =>
        new(float.MinNative(other.West, West), float.MaxNative(other.East, East), float.MinNative(other.South, South), float.MaxNative(other.North, North));

    /// <summary>It steps as far as SQLite does, so that the entry of a geometry that stays keeps its bytes.</summary>
    private static float Down(double value) => (float)value <= value ? (float)value : (float)(value - (Math.Abs(value) / (1 << 23)));
}
