using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Fineltra.Files;

/// <summary>
/// How a text lies in its file. Readers see every text as bytes in which ASCII is itself: UTF-16 is passed to them as UTF-8,
/// and all else as it is, so that a code page never has to be guessed to keep a name.
/// </summary>
internal enum TextEncoding
{
    Bytes,
    Utf16LittleEndian,
    Utf16BigEndian,
}

internal static class TextEncodings
{
    public static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    private static Encoding Windows => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>By the byte order mark, or by the zero bytes that ASCII has in UTF-16.</summary>
    public static TextEncoding Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, not 0, ..] or [0xFF, 0xFE] or [not 0, 0, not 0, 0, not 0, 0, ..] => TextEncoding.Utf16LittleEndian,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, 0, not 0, ..] => TextEncoding.Utf16BigEndian,
        _ => TextEncoding.Bytes,
    };

    /// <summary>The text at the start of a file, as a reader sees it, without its byte order mark.</summary>
    public static ReadOnlyMemory<byte> TextOf(byte[] head)
    {
        ReadOnlyMemory<byte> text = Detect(head) switch
        {
            TextEncoding.Utf16LittleEndian => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, head),
            TextEncoding.Utf16BigEndian => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, head),
            _ => head,
        };
        return text.Span.StartsWith(ByteOrderMark) ? text[ByteOrderMark.Length..] : text;
    }

    /// <summary>A name or value to show to the user: UTF-8 where it is valid as such, and otherwise Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : DecodeWindows(text);

    /// <summary>The start of a faulty value, short and printable enough for a message.</summary>
    public static string Excerpt(ReadOnlySpan<byte> text)
    {
        const int Most = 60;
        string shown = Decode(text[..Math.Min(text.Length, 8 * Most)]).Trim();
        shown = shown.Length > Most ? shown[..Most] + "…" : shown;
        return string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    /// <summary>Windows-1252, which older surveying programs expect, where <see cref="Decode"/> gets the text back from it; otherwise UTF-8.</summary>
    public static byte[] Encode(string text) =>
        !Ascii.IsValid(text) && Windows.GetBytes(text) is var bytes && Decode(bytes) == text ? bytes : Encoding.UTF8.GetBytes(text);

    // Inlined, it would load the code pages for every text.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string DecodeWindows(ReadOnlySpan<byte> text) => Windows.GetString(text);
}
