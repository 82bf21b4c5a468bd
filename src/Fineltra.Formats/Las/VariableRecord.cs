using System.Buffers.Binary;
using System.Text;
using Fineltra.Formats.Crs;

namespace Fineltra.Formats.Las;

internal enum RecordRole
{
    /// <summary>The specification defines it, and it holds no position.</summary>
    Plain,

    /// <summary>Its content is its maker's secret.</summary>
    Unknown,

    /// <summary>One of the three records of GeoTIFF keys.</summary>
    Keys,

    Wkt,

    /// <summary>The CRS once more, in PROJ's JSON.</summary>
    CrsCopy,

    /// <summary>A spatial index, or the box of a tile or of a raster.</summary>
    Index,

    Superseded,
}

/// <summary>A variable length record ahead of the points (LAS 1.4, section 2.5), or an extended one after them (section 2.7).</summary>
/// <param name="Start">Of its head.</param>
/// <param name="Head">Its bytes ahead of the payload.</param>
internal sealed record VariableRecord(long Start, byte[] Head)
{
    public const int HeadLength = 54, ExtendedHeadLength = 60, NameAt = 2, LengthAt = 20;

    /// <summary>The user and the number that tell every reader to pass a record over.</summary>
    public static ReadOnlySpan<byte> SupersededName => "LASF_Spec\0\0\0\0\0\0\0\a\0"u8;

    public string User { get; } = Encoding.Latin1.GetString(Head, NameAt, 16).Split('\0')[0];

    public int Id => BinaryPrimitives.ReadUInt16LittleEndian(Head.AsSpan(18));

    public string Name => $"{User} {Id}";

    public bool IsExtended => Head.Length == ExtendedHeadLength;

    public ulong Length =>
        IsExtended ? BinaryPrimitives.ReadUInt64LittleEndian(Head.AsSpan(LengthAt)) : BinaryPrimitives.ReadUInt16LittleEndian(Head.AsSpan(LengthAt));

    public long PayloadStart => Start + Head.Length;

    public long End => PayloadStart + (long)Length;

    public RecordRole Role => (User, Id) switch
    {
        ("LASF_Projection", >= GeoKeys.DirectoryTag and <= GeoKeys.AsciiTag) => RecordRole.Keys,
        ("LASF_Projection", 2112 or 4224) or ("liblas", 2112) => RecordRole.Wkt,
        ("PDAL", 4225) => RecordRole.CrsCopy,
        ("LAStools", 10 or 20 or 30) or ("lastools tile", _) or ("Raster LAZ", 7113) or ("liblas", 42 or 43) or ("copc", 1 or 1000) => RecordRole.Index,
        ("LASF_Spec", 7) => RecordRole.Superseded,
        ("LASF_Spec", _) => RecordRole.Plain,
        _ => RecordRole.Unknown,
    };

    /// <summary>The whole record with another payload; null if that is too long for it.</summary>
    public byte[]? With(byte[] payload)
    {
        byte[] bytes = [.. Head, .. payload];
        BitConverter.GetBytes((long)payload.Length).AsSpan(0, IsExtended ? sizeof(long) : sizeof(ushort)).CopyTo(bytes.AsSpan(LengthAt));
        return IsExtended || payload.Length <= ushort.MaxValue ? bytes : null;
    }
}
