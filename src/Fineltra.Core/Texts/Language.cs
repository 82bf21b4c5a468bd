namespace Fineltra.Texts;

/// <summary>A language of the texts. To add one, write its texts under its code, and give it a line in <see cref="All"/>.</summary>
/// <param name="code">Of ISO 639-1: the tag in the message files and the page's texts, and the value of <c>--lang</c>.</param>
/// <param name="name">In the language itself.</param>
/// <param name="htmlTag">For a report's <c>lang</c>, by which a browser hyphenates.</param>
/// <param name="windowsId">The primary language identifier of Windows.</param>
/// <param name="singularForZero">French has the singular for 0 and 1.</param>
internal sealed class Language(string code, string name, string htmlTag, int windowsId, bool singularForZero = false)
{
    /// <summary>It stands in for any text that another language lacks.</summary>
    public static readonly Language English = new("en", "English", "en", 0x09);

    public static readonly Language German = new("de", "Deutsch", "de-CH", 0x07);

    public static readonly Language[] All = [German, English];

    public static string[] Codes
    {
        get
        {
            string[] codes = new string[All.Length];
            for (int i = 0; i < codes.Length; i++)
            {
                codes[i] = All[i].Code;
            }

            return codes;
        }
    }

    public string Code => code;

    public string Name => name;

    public string HtmlTag => htmlTag;

    public int WindowsId => windowsId;

    /// <summary>By its code, in any letter case. Null if there is no such language.</summary>
    public static Language? Find(string? code) => Array.Find(All, language => language.Code.Equals(code, StringComparison.OrdinalIgnoreCase));

    public bool IsSingular(long count) => count == 1 || (count == 0 && singularForZero);

    public override string ToString() => code;
}
