using System.Buffers.Binary;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>The <c>.dbf</c>. It is only copied, but a result with a broken table would be of no use.</summary>
internal static class AttributeTable
{
    private const int LeastHeaderSize = 32;
    private static readonly Catalog Messages = new(typeof(AttributeTable));

    /// <summary>Refuses a table that is cut off, or that has not one row for each record.</summary>
    public static void Check(InputFile file, long records)
    {
        using var table = new PartFile(file);
        Span<byte> header = stackalloc byte[LeastHeaderSize];
        table.Read(0, header);
        long rows = BinaryPrimitives.ReadUInt32LittleEndian(header[4..]);
        int headerSize = BinaryPrimitives.ReadUInt16LittleEndian(header[8..]), rowSize = BinaryPrimitives.ReadUInt16LittleEndian(header[10..]);
        if (headerSize < LeastHeaderSize || (rowSize == 0 && rows > 0))
        {
            throw table.Damaged(0, null, Messages.Phrase("shp.fault.header"));
        }

        if (rows != records)
        {
            throw Messages.Refusal("shp.row-count", table.At(Math.Min(rows, records)), rows, records);
        }

        if (headerSize + (rows * rowSize) is var needed && needed > table.Length)
        {
            throw table.Cut(needed, table.Length < headerSize ? null : (table.Length - headerSize) / rowSize);
        }
    }
}
