using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Formats.Lists;
using Fineltra.Texts;

namespace Fineltra.Quality.Pairs;

/// <summary>What the titles of a list say about old and new.</summary>
internal static partial class TitleWords
{
    private static readonly Catalog Messages = new(typeof(TitleWords));

    /// <summary>1 if a title speaks of a new position or measurement, -1 if of an old one, and 0 if of neither or both.</summary>
    public static int Newness(string title) => (NewWords().IsMatch(title) ? 1 : 0) - (OldWords().IsMatch(title) ? 1 : 0);

    /// <summary>
    /// Positive if the left of two positions is the new one, negative if it is the old one, and 0 if no title tells. The header decides.
    /// Merged cells put "neu" and "alt" in another line, but so does a title such as "Neuvermessung", which must not swap them.
    /// </summary>
    public static int NewnessOfLeft(ListLayout layout, InputFile file)
    {
        if (layout.Header is { } header && Newness(Above(header, 0)) - Newness(Above(header, 1)) is not 0 and int decided)
        {
            return decided;
        }

        SampleRow? doubtful = null;
        foreach (SampleRow row in layout.TitleRows)
        {
            if (layout.Dialect.IsBlanks)
            {
                // Between blanks, a word belongs to no column.
                string line = string.Join(' ', Enumerable.Range(0, row.Count).Select(row.TextOf));
                doubtful = NewWords().Match(line) is { Success: true } word && OldWords().Match(line).Index > word.Index ? row : doubtful;
            }
            else if (Newness(Above(row, 0)) - Newness(Above(row, 1)) is var newness && Math.Abs(newness) == 2)
            {
                return newness;
            }
            else if (newness > 0 && Above(row, 0).Length > 0 && Above(row, 1).Length > 0)
            {
                doubtful = row;
            }
        }

        return doubtful is null ? 0 : throw Messages.Refusal("pairs.unclear-order", file.At(doubtful.Line));

        string Above(SampleRow row, int pair) => $"{row.TextOf(layout.Pairs[pair].East)} {row.TextOf(layout.Pairs[pair].North)}".Trim();
    }

    /// <summary>The "Vermessung" is as likely the old one.</summary>
    [GeneratedRegex("neu|new|soll|ziel|target|gnss|gps|(?<!ver)mess|nouv|nuov", RegexOptions.IgnoreCase)]
    private static partial Regex NewWords();

    [GeneratedRegex(@"(alt|old|(?<!l)ist)e?(?![a-z])|bisher|ausgang|source|ancien|vecchi", RegexOptions.IgnoreCase)]
    private static partial Regex OldWords();
}
