using System.Buffers;

namespace Fineltra.Texts;

/// <summary>Texts as cells of a CSV file that a spreadsheet will open.</summary>
internal static class CsvCell
{
    /// <summary>Excel shows a longer number with an exponent, and forgets the digits after the fifteenth.</summary>
    private const int MostDigits = 11;

    private const int LongestTextInFormula = 255;

    /// <summary>What numbers, dates, times and fractions are made of.</summary>
    private static readonly SearchValues<char> NumberLike = SearchValues.Create("0123456789.,:/+-eE%'’() ");

    /// <summary>In quotes. A spreadsheet would run a text that starts like a formula, so that gets an apostrophe.</summary>
    public static string Text(string text) => Quoted(StartsLikeFormula(text) ? "'" + text : text);

    /// <summary>The same, and a name such as 007, 1.10 or 3-4 is written as <c>="007"</c>, which no spreadsheet takes for a number or a date.</summary>
    public static string Name(string name)
    {
        if (name.Length == 0 || (name.Length <= MostDigits && name is not ['0', _, ..] && !name.AsSpan().ContainsAnyExceptInRange('0', '9')))
        {
            return name;
        }

        bool looksLikeNumber = name.Length <= LongestTextInFormula && !StartsLikeFormula(name)
            && name.AsSpan().ContainsAnyInRange('0', '9') && !name.AsSpan().ContainsAnyExcept(NumberLike);
        return looksLikeNumber ? Quoted($"=\"{name}\"") : Text(name);
    }

    private static bool StartsLikeFormula(string text) => text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or < ' ', ..];

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
}
