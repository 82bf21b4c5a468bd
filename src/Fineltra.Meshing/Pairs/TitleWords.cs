using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Formats.Lists;
using Fineltra.Texts;

namespace Fineltra.Meshing.Pairs;

/// <summary>What the titles of a list say about old and new.</summary>
internal static partial class TitleWords
{
    private static readonly Catalog Messages = new(typeof(TitleWords));

    /// <summary>Whether the title of a date speaks of the new measurement.</summary>
    public static bool IsOfMeasurement(string title) => (NewWords().IsMatch(title) || Measured().IsMatch(title)) && !OldWords().IsMatch(title);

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

        SampleRow? doubtful = layout.Header is { } titles && IsUnclear(titles) ? titles : null;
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
            else if (Above(row, 0).Length > 0 && Above(row, 1).Length > 0 && (newness > 0 || IsUnclear(row)))
            {
                doubtful = row;
            }
        }

        return doubtful is null ? 0 : throw Messages.Refusal("pairs.unclear-order", file.At(doubtful.Line));

        string Above(SampleRow row, int pair) => $"{row.TextOf(layout.Pairs[pair].East)} {row.TextOf(layout.Pairs[pair].North)}".Trim();

        // A measurement on the left may be of 1985, or the new one.
        bool IsUnclear(SampleRow row) =>
            EitherWay().IsMatch($"{Above(row, 0)} {Above(row, 1)}") || (Measured().IsMatch(Above(row, 0)) && !Measured().IsMatch(Above(row, 1)));
    }

    /// <summary>1 if a title speaks of a new position, -1 if of an old one, and 0 if of neither or both.</summary>
    private static int Newness(string title) => (NewWords().IsMatch(title) ? 1 : 0) - (OldWords().IsMatch(title) ? 1 : 0);

    [GeneratedRegex("neu|new|ziel|target|gnss|gps|nouv|nuov", RegexOptions.IgnoreCase)]
    private static partial Regex NewWords();

    [GeneratedRegex("(alt|old)e?(?![a-z])|bisher|ausgang|source|ancien|vecchi", RegexOptions.IgnoreCase)]
    private static partial Regex OldWords();

    /// <summary>The "Vermessung" is as likely the old one.</summary>
    [GeneratedRegex("(?<!ver)mess", RegexOptions.IgnoreCase)]
    private static partial Regex Measured();

    /// <summary>To one surveyor "Soll" is the official position and "Ist" the measured one, and to the next it is the other way round.</summary>
    [GeneratedRegex("soll|(?<!l)ist(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex EitherWay();
}
