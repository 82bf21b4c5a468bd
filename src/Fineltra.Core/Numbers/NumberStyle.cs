namespace Fineltra.Numbers;

/// <summary>How a number is spelled, apart from its decimals. The default is plain: <c>2762988.581</c>.</summary>
/// <param name="Marks">The signs that it uses.</param>
/// <param name="Group">What stands between its thousands.</param>
/// <param name="Digits">With leading zeros, or with an exponent: the digits before the decimal mark. Otherwise 0.</param>
/// <param name="ExponentDigits">The digits of its exponent; 0 for none.</param>
internal readonly record struct NumberStyle(NumberMarks Marks, GroupMark Group = GroupMark.None, byte Digits = 0, byte ExponentDigits = 0);

[Flags]
internal enum NumberMarks : byte
{
    None = 0,
    DecimalComma = 1,
    Plus = 2,
    UpperCaseExponent = 4,
    ExponentPlus = 8,

    /// <summary>The mantissa is written <c>0.27629</c>, as Fortran and INTERLIS 1 do.</summary>
    ZeroMantissa = 16,
}

internal enum GroupMark : byte
{
    None,
    Apostrophe,
    Comma,
    Point,
    Blank,
    QuoteUtf8,
    NoBreakSpaceUtf8,
    NarrowSpaceUtf8,
    QuoteWindows,
    NoBreakSpaceWindows,
}

internal static class GroupMarkBytes
{
    public static ReadOnlySpan<byte> Bytes(this GroupMark mark) => mark switch
    {
        GroupMark.Apostrophe => "'"u8,
        GroupMark.Comma => ","u8,
        GroupMark.Point => "."u8,
        GroupMark.Blank => " "u8,
        GroupMark.QuoteUtf8 => "\u2019"u8,
        GroupMark.NoBreakSpaceUtf8 => "\u00A0"u8,
        GroupMark.NarrowSpaceUtf8 => "\u202F"u8,
        GroupMark.QuoteWindows => WindowsQuote,
        GroupMark.NoBreakSpaceWindows => WindowsNoBreakSpace,
        _ => default,
    };

    private static ReadOnlySpan<byte> WindowsQuote => [0x92];

    private static ReadOnlySpan<byte> WindowsNoBreakSpace => [0xA0];
}
