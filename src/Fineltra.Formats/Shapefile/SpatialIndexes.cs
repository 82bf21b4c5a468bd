using System.Buffers.Binary;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Shapefile;

/// <summary>Tells whether a spatial index beside a <c>.shp</c> would hide some of its records. One in a form that is not known here fits.</summary>
internal static class SpatialIndexes
{
    private const int BinsBoxAt = 32, TreeRootAt = 16, NodeBoxAt = 4, NodeCountAt = 36, NodeHeadSize = 40;

    /// <param name="index">The index.</param>
    /// <param name="extent">Of all records.</param>
    /// <param name="records">Some of them.</param>
    /// <param name="slack">By how much a box may be too small.</param>
    public static bool Fits(Companion index, Extent extent, IndexedObjects records, double slack)
    {
        using var stream = new BufferedStream(index.File.Open());
        Span<byte> head = stackalloc byte[64];
        return stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) < head.Length || (index.Suffix, head[3]) switch
        {
            (".sbn", 0x0A or 0x0D) => BoxAt(head[BinsBoxAt..], isBigEndian: true).Grown(slack).Holds(extent),

            // The fourth byte is the byte order.
            (".qix", 1 or 2) when head.StartsWith("SQT"u8) =>
                BoxAt(head[(TreeRootAt + NodeBoxAt)..], isBigEndian: head[3] == 2).Grown(slack).Holds(extent)
                && (head[3] == 2 || TreeFits(stream, records, slack)),
            _ => true,
        };
    }

    private static Extent BoxAt(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        Span<double> sides = stackalloc double[4];
        for (int i = 0; i < sides.Length; i++)
        {
            sides[i] = isBigEndian ? BinaryPrimitives.ReadDoubleBigEndian(bytes[(8 * i)..]) : BinaryPrimitives.ReadDoubleLittleEndian(bytes[(8 * i)..]);
        }

        return new(sides[0], sides[1], sides[2], sides[3]);
    }

    /// <summary>The nodes of shapelib's quadtree follow each other. Each has a length, a box, a count, so many records, and a count of children.</summary>
    private static bool TreeFits(Stream stream, IndexedObjects records, double slack)
    {
        stream.Position = TreeRootAt;
        Span<byte> head = stackalloc byte[NodeHeadSize], number = stackalloc byte[sizeof(int)];
        while (stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length)
        {
            Extent box = BoxAt(head[NodeBoxAt..], isBigEndian: false);
            long left = BinaryPrimitives.ReadUInt32LittleEndian(head[NodeCountAt..]);
            for (; stream.ReadAtLeast(number, number.Length, throwOnEndOfStream: false) == number.Length && left > 0; left--)
            {
                records.List(BinaryPrimitives.ReadInt32LittleEndian(number), box);
            }
        }

        return records.AreAllListed(slack);
    }
}
