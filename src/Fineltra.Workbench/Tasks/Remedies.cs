using System.Text.RegularExpressions;
using Fineltra.Texts;

namespace Fineltra.Workbench.Tasks;

/// <summary>An option that would get past a refusal. It has no values if it is a switch, or if the user must supply them.</summary>
internal sealed record Choice(string Option, string[] Values);

/// <summary>Finds the options that a diagnostic's remedy names. So the page offers just what the command line advises.</summary>
internal static partial class Remedies
{
    public static IEnumerable<Choice> Of(IEnumerable<Diagnostic> diagnostics) => diagnostics
        .SelectMany(diagnostic => Option().Matches(diagnostic.Text.RemedyIn(Language.English) ?? ""))
        .GroupBy(match => match.Groups["option"].Value)
        .Select(option => new Choice(option.Key, [.. option.Select(match => match.Groups["value"].Value).Where(value => value.Length > 0).Distinct()]));

    // An --inverse after the name of a mesh belongs to another run, which takes the data back first.
    [GeneratedRegex(
        """--(?:(?<option>leave) (?:"(?<value>.+)"|and its type \("(?<value>[^"]+)"\))|(?<option>rename-model) (?<value>\w+=\w+)"""
        + @"|(?<option>again|(?<!"" --)inverse|densify|columns|outside keep)\b)")]
    private static partial Regex Option();
}
