using System.Buffers.Binary;
using Fineltra.Geometry;

namespace Fineltra.Formats.GeoPackage;

/// <summary>The header before a geometry's WKB (GeoPackage 1.4, clause 2.1.3): "GP", version, flags, SRS id, and maybe an envelope.</summary>
internal static class GeometryBlob
{
    private const int Flags = 3, Srs = 4, Envelope = 8;

    public static bool HasSignature(ReadOnlySpan<byte> blob) => blob.Length >= Envelope && blob.StartsWith("GP\0"u8);

    /// <summary>Whether a vendor's own geometry type follows the header, and no WKB.</summary>
    public static bool IsExtended(ReadOnlySpan<byte> blob) => HasSignature(blob) && (blob[Flags] & 0x20) != 0;

    /// <summary>Where the WKB starts; 0 if the header is not whole, or no WKB follows.</summary>
    public static int HeaderLength(ReadOnlySpan<byte> blob)
    {
        ReadOnlySpan<byte> byEnvelope = [8, 40, 56, 56, 72, 0, 0, 0];
        int length = HasSignature(blob) && !IsExtended(blob) ? byEnvelope[(blob[Flags] >> 1) & 7] : 0;
        return length <= blob.Length ? length : 0;
    }

    public static int SrsOf(ReadOnlySpan<byte> blob) =>
        IsLittleEndian(blob) ? BinaryPrimitives.ReadInt32LittleEndian(blob[Srs..]) : BinaryPrimitives.ReadInt32BigEndian(blob[Srs..]);

    public static void SetSrs(Span<byte> blob, int id) =>
        BinaryPrimitives.WriteInt32LittleEndian(blob[Srs..], IsLittleEndian(blob) ? id : BinaryPrimitives.ReverseEndianness(id));

    /// <summary>A blob without an envelope gets none. The ranges of height and measure come after these four, and stay.</summary>
    public static void SetEnvelope(Span<byte> blob, Extent extent)
    {
        if ((blob[Flags] & 0x0E) != 0)
        {
            ReadOnlySpan<double> sides = [extent.West, extent.East, extent.South, extent.North];
            for (int i = 0; i < sides.Length; i++)
            {
                long bits = BitConverter.DoubleToInt64Bits(sides[i]);
                BinaryPrimitives.WriteInt64LittleEndian(blob[(Envelope + (8 * i))..], IsLittleEndian(blob) ? bits : BinaryPrimitives.ReverseEndianness(bits));
            }
        }
    }

    /// <summary>Whether its envelope, if it has one, holds the extent. The margin is for a writer that rounds.</summary>
    public static bool Covers(ReadOnlySpan<byte> blob, Extent extent)
    {
        const double Margin = 1e-6;
        return (blob[Flags] & 0x0E) == 0 || !(Side(blob, 0) - Margin > extent.West || Side(blob, 1) + Margin < extent.East
            || Side(blob, 2) - Margin > extent.South || Side(blob, 3) + Margin < extent.North);
    }

    private static double Side(ReadOnlySpan<byte> blob, int index) => IsLittleEndian(blob)
        ? BinaryPrimitives.ReadDoubleLittleEndian(blob[(Envelope + (8 * index))..])
        : BinaryPrimitives.ReadDoubleBigEndian(blob[(Envelope + (8 * index))..]);

    private static bool IsLittleEndian(ReadOnlySpan<byte> blob) => (blob[Flags] & 1) != 0;
}
