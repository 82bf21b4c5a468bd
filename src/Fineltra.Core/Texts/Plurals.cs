using System.Globalization;
using System.Text;

namespace Fineltra.Texts;

/// <summary>
/// In a text, <c>{0|singular|plural}</c> stands for the form that the count in argument 0 takes. A form may be empty, and may hold
/// placeholders and further choices.
/// </summary>
internal static class Plurals
{
    /// <summary>The text with each choice made, and its placeholders still in it.</summary>
    public static string Choose(string text, object?[] arguments, Language language) =>
        Choose(text, index => CountOf(arguments[index]) is { } count && language.IsSingular(count));

    /// <summary>The same, by a function that tells for the index of an argument whether it takes the singular.</summary>
    public static string Choose(string text, Func<int, bool> isSingular)
    {
        var chosen = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            int bar = text[at] == '{' ? EndOfDigits(text, at + 1) : -1;
            if (bar > at + 1 && bar < text.Length && text[bar] == '|')
            {
                int middle = EndOfForm(text, bar + 1, '|');
                int end = EndOfForm(text, middle + 1, '}');
                int index = int.Parse(text.AsSpan((at + 1)..bar), CultureInfo.InvariantCulture);
                chosen.Append(Choose(isSingular(index) ? text[(bar + 1)..middle] : text[(middle + 1)..end], isSingular));
                at = end;
            }
            else if (text.AsSpan(at).StartsWith("{{"))
            {
                chosen.Append("{{");
                at++;
            }
            else
            {
                chosen.Append(text[at]);
            }
        }

        return chosen.ToString();
    }

    /// <summary>Many counts come formatted, with a Swiss thousands mark. What is no whole number gives null, and takes the plural.</summary>
    private static long? CountOf(object? argument)
    {
        string digits = Convert.ToString(argument, CultureInfo.InvariantCulture)!.Replace("'", "").Replace("’", "");
        return long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null;
    }

    private static int EndOfDigits(string text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }

        return at;
    }

    private static int EndOfForm(string text, int at, char closer)
    {
        for (int depth = 0; at < text.Length && depth >= 0; at++)
        {
            if (depth == 0 && text[at] == closer)
            {
                return at;
            }

            depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
        }

        throw new FormatException($"A choice by count needs two forms: {text}");
    }
}
