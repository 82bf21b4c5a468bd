namespace Fineltra.Files;

/// <summary>The blank that text brings along from a mail, a web page or a PDF: C2 A0 in UTF-8, and A0 in Windows-1252.</summary>
internal static class NoBreakSpace
{
    public const byte LastByte = 0xA0;
    private const byte Lead = 0xC2;

    /// <summary>The length of the one that starts here; 0 if there is none. The A0 that ends a letter such as à in UTF-8 is none.</summary>
    public static int At(ReadOnlySpan<byte> text, int at) => text[at] switch
    {
        Lead when at + 1 < text.Length && text[at + 1] == LastByte => 2,
        LastByte when at == 0 || text[at - 1] is < 0x80 or LastByte => 1,

        // After a small accented letter of Windows-1252. As UTF-8, that byte would call for one more.
        LastByte when text[at - 1] >= 0xE0 && (at + 1 == text.Length || text[at + 1] < 0x80) => 1,
        _ => 0,
    };

    /// <summary>The length of the one that ends here; 0 if there is none.</summary>
    public static int Before(ReadOnlySpan<byte> text, int end) => text[end - 1] != LastByte ? 0 : end > 1 && text[end - 2] == Lead ? 2 : At(text, end - 1);

    /// <summary>The same, unless it stands between the thousands of a number.</summary>
    public static int SeparatorBefore(ReadOnlySpan<byte> text, int end)
    {
        int length = Before(text, end), start = end - length, first = start;
        while (first > 0 && first > start - 4 && char.IsAsciiDigit((char)text[first - 1]))
        {
            first--;
        }

        bool groups = start - first is >= 1 and <= 3 && (first == 0 || text[first - 1] is not ((byte)'.' or (byte)',')) && StartsWithGroup(text[end..]);
        return groups ? 0 : length;
    }

    /// <summary>Whether a text starts with three digits, and no more.</summary>
    public static bool StartsWithGroup(ReadOnlySpan<byte> text) =>
        text.Length >= 3 && text[..Math.Min(text.Length, 4)].IndexOfAnyExceptInRange((byte)'0', (byte)'9') == (text.Length > 3 ? 3 : -1);

    /// <summary>The text with a plain blank for each that separates.</summary>
    public static ReadOnlySpan<byte> AsBlanks(ReadOnlySpan<byte> text)
    {
        if (!text.Contains(LastByte))
        {
            return text;
        }

        byte[] plain = new byte[text.Length];
        int length = 0;
        for (int at = 0; at < text.Length; at++)
        {
            int space = text[at] == LastByte ? SeparatorBefore(text, at + 1) : 0;
            length -= space == 2 ? 1 : 0;
            plain[length++] = space > 0 ? (byte)' ' : text[at];
        }

        return plain.AsSpan(0, length);
    }
}
