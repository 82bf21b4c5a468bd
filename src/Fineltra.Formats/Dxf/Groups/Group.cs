namespace Fineltra.Formats.Dxf.Groups;

/// <summary>A group code, and where its value stands in a piece.</summary>
internal struct Group
{
    public int Start;
    public int Length;
    public short Code;
    public GroupFate Fate;

    /// <summary>Whether <see cref="Value"/> holds its number: the one read, or the one to write.</summary>
    public bool IsRead;
    public double Value;
}

/// <summary>What becomes of a group's value. Only the first two and the last are part of the remainder.</summary>
internal enum GroupFate : byte
{
    Kept,

    /// <summary>An angle or size whose new value is known without the mesh.</summary>
    Followed,

    /// <summary>It is a coordinate or derives from some, and so far keeps its bytes.</summary>
    Claimed,
    Changed,

    /// <summary>Changed, and written with the decimals of <c>--decimals</c>.</summary>
    Rounded,

    /// <summary>Binary data, which the piece has a replacement for.</summary>
    Replaced,

    /// <summary>In a reading: it is no vertex, and <c>verify</c> compares its number as a <see cref="Seam.ValueRole.Derived"/> value.</summary>
    Derived,
}

internal enum GroupType : byte
{
    Text,
    Real,
    Byte,
    Short,
    Int,
    Long,
    Bytes,
}

internal static class GroupCodes
{
    /// <summary>What is added to the code of a point's first coordinate for the second, and again for the third.</summary>
    public const int NextAxis = 10;

    /// <summary>DXF reference, "Group Code Value Types".</summary>
    public static GroupType TypeOf(int code) => code switch
    {
        (>= 10 and < 60) or (>= 110 and < 150) or (>= 210 and < 240) or (>= 460 and < 470) or (>= 1010 and < 1060) => GroupType.Real,
        (>= 60 and < 80) or (>= 170 and < 180) or (>= 270 and < 290) or (>= 370 and < 390) or (>= 400 and < 410) or (>= 1060 and < 1071) => GroupType.Short,
        (>= 90 and < 100) or (>= 420 and < 430) or (>= 440 and < 460) or 1071 => GroupType.Int,
        >= 160 and < 170 => GroupType.Long,
        >= 290 and < 300 => GroupType.Byte,
        (>= 310 and < 320) or 1004 => GroupType.Bytes,
        _ => GroupType.Text,
    };
}

/// <summary>The groups from one up to, but not with, another.</summary>
internal readonly record struct GroupRange(int First, int End);

/// <summary>How a file spells its groups.</summary>
/// <param name="CodeBytes">The size of a group code in a binary file: 1 up to R12, then 2. A text has 0.</param>
/// <param name="LineEnd">That of a text's first line.</param>
internal sealed record Spelling(int CodeBytes, byte[] LineEnd)
{
    public static ReadOnlySpan<byte> Sentinel => "AutoCAD Binary DXF\r\n\u001A\0"u8;

    public bool IsBinary => CodeBytes > 0;
}
