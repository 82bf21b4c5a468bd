using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using Fineltra.Files;
using Fineltra.Numbers;

namespace Fineltra.Formats.GeoJson;

/// <summary>The words of JSON (RFC 8259). A padded text ends in zero bytes, at which every search stops.</summary>
internal static class JsonBytes
{
    /// <summary>Starts each text of a sequence (RFC 8142).</summary>
    public const byte RecordSeparator = 0x1E;

    /// <summary>Stops at a carriage return that ends the text, since a line feed may follow it in the next chunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBlanks(ReadOnlySpan<byte> padded, int at, ref long line)
    {
        for (byte letter; (letter = padded[at]) <= ' '; at++)
        {
            if (letter is (byte)' ' or (byte)'\t')
            {
                continue;
            }

            if (letter != '\n' && (letter != '\r' || padded[at + 1] == 0))
            {
                break;
            }

            line += letter == '\r' && padded[at + 1] == '\n' ? 0 : 1;
        }

        return at;
    }

    /// <summary>Goes from an opening quote to behind the closing one, or else to the first byte that cannot be in a string.</summary>
    public static bool SkipString(ReadOnlySpan<byte> padded, ref int at)
    {
        for (at++; ;)
        {
            var bytes = Vector128.Create(padded[at..]);
            uint stops = (Vector128.Equals(bytes, Vector128.Create((byte)'"')) | Vector128.Equals(bytes, Vector128.Create((byte)'\\'))
                | Vector128.LessThan(bytes, Vector128.Create((byte)' '))).ExtractMostSignificantBits();
            at += BitOperations.TrailingZeroCount(stops | 0x10000);
            if (stops == 0)
            {
                continue;
            }

            if (padded[at] != '\\')
            {
                return Skip(padded, ref at, '"');
            }

            if (padded[++at] != 'u' && !"\"\\/bfnrt"u8.Contains(padded[at]))
            {
                return false;
            }

            for (int digits = padded[at++] == 'u' ? 4 : 0; digits > 0; digits--, at++)
            {
                if (!char.IsAsciiHexDigit((char)padded[at]))
                {
                    return false;
                }
            }
        }
    }

    /// <summary>Goes to behind a number, or else to where a digit is missing.</summary>
    public static bool SkipNumber(ReadOnlySpan<byte> padded, ref int at)
    {
        Skip(padded, ref at, '-');
        if (!(Skip(padded, ref at, '0') || SkipDigits(padded, ref at)) || (Skip(padded, ref at, '.') && !SkipDigits(padded, ref at)))
        {
            return false;
        }

        if ((padded[at] | 0x20) != 'e')
        {
            return true;
        }

        at += padded[at + 1] is (byte)'+' or (byte)'-' ? 2 : 1;
        return SkipDigits(padded, ref at);
    }

    /// <summary>The value of a valid number at the start of a padded text. It is infinite if too large for a double.</summary>
    public static double ValueOf(ReadOnlySpan<byte> padded, int length)
    {
        int sign = padded[0] == '-' ? 1 : 0;
        return NumberReader.ReadUnrounded(padded[sign..], out double size) == length - sign
            ? (sign == 0 ? size : -size)
            : double.Parse(padded[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    /// <summary>The content of a valid string with its escapes resolved. Nothing is allocated if it has none.</summary>
    public static ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> content)
    {
        if (!content.Contains((byte)'\\'))
        {
            return content;
        }

        var text = new StringBuilder();
        for (int escape; (escape = content.IndexOf((byte)'\\')) >= 0; content = content[(escape + (content[escape + 1] == 'u' ? 6 : 2))..])
        {
            text.Append(TextEncodings.Decode(content[..escape])).Append(content[escape + 1] == 'u'
                ? (char)ushort.Parse(content.Slice(escape + 2, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
                : "\"\\/\b\f\n\r\t"["\"\\/bfnrt"u8.IndexOf(content[escape + 1])]);
        }

        return Encoding.UTF8.GetBytes(text.Append(TextEncodings.Decode(content)).ToString());
    }

    private static bool Skip(ReadOnlySpan<byte> padded, ref int at, char letter)
    {
        bool found = padded[at] == letter;
        at += found ? 1 : 0;
        return found;
    }

    private static bool SkipDigits(ReadOnlySpan<byte> padded, ref int at)
    {
        int end = at;
        while (char.IsAsciiDigit((char)padded[end]))
        {
            end++;
        }

        (bool any, at) = (end > at, end);
        return any;
    }
}
