using System.Text;
using System.Text.Unicode;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2.Xml;

/// <summary>The <c>&lt;?xml … ?&gt;</c> of a file (XML 1.0, 2.8). Coordinates are ASCII in every encoding that it admits.</summary>
internal sealed record XmlDeclaration(string EncodingName)
{
    private static readonly Catalog Messages = new(typeof(XmlDeclaration));

    /// <summary>What holds for a file that has none.</summary>
    public static XmlDeclaration Default { get; } = new("UTF-8");

    /// <summary>Reads from "&lt;?" to the next "&gt;". Null for any other processing instruction.</summary>
    public static XmlDeclaration? Read(ReadOnlySpan<byte> text, Place place)
    {
        if (text.Length < 6 || !Ascii.EqualsIgnoreCase(text[2..5], "xml"u8) || text[5] == '-')
        {
            return null;
        }

        ReadOnlySpan<byte> rest = text[5..];
        string? version = Take(ref rest, "version"u8), encoding = Take(ref rest, "encoding"u8), standalone = Take(ref rest, "standalone"u8);
        if (version is not ("1.0" or "1.1") || standalone is not (null or "yes" or "no") || !rest.TrimStart(XmlBytes.Blanks).SequenceEqual("?>"u8))
        {
            throw Messages.Refusal("xml.declaration", place, TextEncodings.Excerpt(text));
        }

        return encoding is null ? Default
            : IsUnicode(encoding) || IsCodePage(encoding) ? new(encoding)
            : throw Messages.Refusal("xml.encoding", place, TextEncodings.Excerpt(Encoding.Latin1.GetBytes(encoding)));
    }

    /// <summary>Whether a program that believes the declaration gets the letters that are meant. UTF-16 has become UTF-8 by now.</summary>
    public bool Fits(ReadOnlySpan<byte> text) => Ascii.IsValid(text) || Utf8.IsValid(text) == IsUnicode(EncodingName);

    private static string? Take(scoped ref ReadOnlySpan<byte> text, ReadOnlySpan<byte> name)
    {
        ReadOnlySpan<byte> rest = text.TrimStart(XmlBytes.Blanks);
        if (rest.Length == text.Length || !rest.StartsWith(name) || rest[name.Length..].TrimStart(XmlBytes.Blanks) is not [(byte)'=', .. var value]
            || value.TrimStart(XmlBytes.Blanks) is not [((byte)'"' or (byte)'\'') and var quote, .. var quoted]
            || quoted.IndexOf(quote) is not (>= 0 and int end))
        {
            return null;
        }

        text = quoted[(end + 1)..];
        return Encoding.Latin1.GetString(quoted[..end]);
    }

    private static string Plain(string encoding) => encoding.Replace("-", "").Replace("_", "").ToUpperInvariant();

    private static bool IsUnicode(string encoding) => Plain(encoding) is "UTF8" or "UTF16" or "UTF16LE" or "UTF16BE" or "UNICODE";

    private static bool IsCodePage(string encoding) => Plain(encoding) is "ISO88591" or "ISO88592" or "ISO885915" or "LATIN1" or "LATIN9"
        or "WINDOWS1250" or "WINDOWS1252" or "CP1250" or "CP1252" or "USASCII" or "ASCII" or "IBM437" or "IBM850" or "CP437" or "CP850" or "MACINTOSH";
}
