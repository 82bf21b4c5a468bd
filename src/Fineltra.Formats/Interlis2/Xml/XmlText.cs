using System.Net;
using System.Text;

namespace Fineltra.Formats.Interlis2.Xml;

internal static class XmlText
{
    /// <summary>What the text between two tags says: references resolved, CDATA opened, comments and instructions left out.</summary>
    public static string Resolve(string spelled)
    {
        spelled = spelled.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (!spelled.Contains('<'))
        {
            return WebUtility.HtmlDecode(spelled);
        }

        var text = new StringBuilder();
        ReadOnlySpan<char> rest = spelled;
        while (rest.IndexOf('<') is >= 0 and int start)
        {
            text.Append(WebUtility.HtmlDecode(rest[..start].ToString()));
            rest = rest[start..];
            (string opening, string closing) = rest.StartsWith("<!--") ? ("<!--", "-->") : rest.StartsWith("<?") ? ("<?", "?>") : ("<![CDATA[", "]]>");
            int length = rest[opening.Length..].IndexOf(closing);
            text.Append(closing == "]]>" ? rest.Slice(opening.Length, length) : default);
            rest = rest[(opening.Length + length + closing.Length)..];
        }

        return text.Append(WebUtility.HtmlDecode(rest.ToString())).ToString();
    }
}
