using System.Text.RegularExpressions;

namespace Fineltra.Quality.Pairs;

/// <summary>The two columns of a position: how a message names them, and all that the title lines say above them.</summary>
internal sealed partial record PositionColumns(string Description, string Titles)
{
    /// <summary>1 if a title speaks of a new position or measurement, -1 if of an old one, and 0 if of neither or both.</summary>
    public static int Newness(string title) => (NewWords().IsMatch(title) ? 1 : 0) - (OldWords().IsMatch(title) ? 1 : 0);

    [GeneratedRegex("neu|new|soll|ziel|target|gnss|gps|mess|nouv|nuov", RegexOptions.IgnoreCase)]
    private static partial Regex NewWords();

    [GeneratedRegex(@"(alt|old|ist)e?(?![a-z])|bisher|ausgang|source|ancien|vecchi", RegexOptions.IgnoreCase)]
    private static partial Regex OldWords();
}
