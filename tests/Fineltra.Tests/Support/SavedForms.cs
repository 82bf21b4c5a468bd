using System.Text;

namespace Fineltra.Tests.Support;

/// <summary>
/// The encodings and line ends in which people save one and the same text. A result keeps its form if it equals the clean result,
/// saved in the same way.
/// </summary>
internal static class SavedForms
{
    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["UTF-8"] = Utf8.GetBytes,
        ["UTF-8 with a mark"] = text => Utf8.GetBytes('\uFEFF' + text),
        ["UTF-16 with a mark"] = text => Encoding.Unicode.GetBytes('\uFEFF' + WithCrLf(text)),
        ["UTF-16 without a mark"] = text => Encoding.Unicode.GetBytes(WithCrLf(text)),
        ["UTF-16 big-endian with a mark"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16 big-endian without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1252"] = text => Windows.GetBytes(WithCrLf(text)),
        ["CR LF"] = text => Utf8.GetBytes(WithCrLf(text)),
        ["CR"] = text => Utf8.GetBytes(text.Replace('\n', '\r')),
        ["mixed line ends"] = text => Utf8.GetBytes(string.Concat(text.Split('\n').Select((line, i) => (i == 0 ? "" : i % 2 == 0 ? "\n" : "\r\n") + line))),
        ["no last line end"] = text => Utf8.GetBytes(text.TrimEnd('\n')),
        ["empty lines at the end"] = text => Utf8.GetBytes(text + "\n\n"),
        ["Ctrl-Z at the end"] = text => Utf8.GetBytes(WithCrLf(text) + '\u001A'),
    };

    public static TheoryData<string> All => [.. Forms.Keys];

    /// <summary>Each of some texts' names with each form.</summary>
    public static TheoryData<string, string> With(IEnumerable<string> texts)
    {
        TheoryData<string, string> cases = [];
        foreach ((string text, string form) in texts.SelectMany(_ => Forms.Keys, (text, form) => (text, form)))
        {
            cases.Add(text, form);
        }

        return cases;
    }

    /// <summary>The bytes of a text whose lines end with LF.</summary>
    public static byte[] Save(string form, string text) => Forms[form](text);

    private static string WithCrLf(string text) => text.Replace("\n", "\r\n", StringComparison.Ordinal);
}
