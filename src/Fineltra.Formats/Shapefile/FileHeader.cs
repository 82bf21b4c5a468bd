using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>The first 100 bytes of a <c>.shp</c> or <c>.shx</c>.</summary>
internal sealed class FileHeader
{
    public const int Size = 100;

    private const int Version = 1000, LengthAt = 24, VersionAt = 28, TypeAt = 32, BoxAt = 36;
    private static readonly Catalog Messages = new(typeof(FileHeader));

    private readonly byte[] _bytes = new byte[Size];

    public FileHeader(PartFile file)
    {
        file.Read(0, _bytes);
        if (!StartsLike(_bytes) || BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(VersionAt)) != Version)
        {
            throw file.Damaged(0, null, Messages.Phrase("shp.fault.header"));
        }

        if (!ShapeType.IsKnown)
        {
            throw file.Damaged(TypeAt, null, Messages.Phrase("shp.fault.unknown-type", ShapeType.Code));
        }
    }

    /// <summary>The length that the file states for itself, in bytes.</summary>
    public long StatedLength => Words(_bytes.AsSpan(LengthAt));

    public ShapeType ShapeType => new(BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(TypeAt)));

    public Extent Box => MemoryMarshal.Read<Extent>(_bytes.AsSpan(BoxAt));

    /// <summary>The file code 9994, or as much of it as there is.</summary>
    public static bool StartsLike(ReadOnlySpan<byte> head) => head is [0, 0, 0x27, 0x0A, ..] or [0, 0, 0x27];

    /// <summary>An offset or length in bytes. It is stored in 16-bit words; unsigned, since GDAL writes past 4 GB.</summary>
    public static long Words(ReadOnlySpan<byte> field) => 2L * BinaryPrimitives.ReadUInt32BigEndian(field);

    /// <summary>At the start of the stream, with another box if one is given, and longer by so many bytes. The ranges of Z and M stay.</summary>
    public void WriteTo(Stream output, Extent? box, long growth = 0)
    {
        BinaryPrimitives.WriteUInt32BigEndian(_bytes.AsSpan(LengthAt), (uint)((StatedLength + growth) / 2));
        if (box is { } moved)
        {
            MemoryMarshal.Write(_bytes.AsSpan(BoxAt), in moved);
        }

        output.Position = 0;
        output.Write(_bytes);
    }
}
