using Fineltra.Texts;

namespace Fineltra.Workbench.Tasks;

/// <summary>A control that the page shows below some diagnostics. It has no values if it is a switch, or if the user must supply them.</summary>
internal sealed record PageChoice(string Option, string[] Values)
{
    /// <summary>One for each option that the diagnostics advise and the page can set. Of several ways with one option, a diagnostic's first counts.</summary>
    public static IEnumerable<PageChoice> Of(IEnumerable<Diagnostic> diagnostics) => diagnostics
        .SelectMany(diagnostic => diagnostic.Remedies.Select(For).OfType<PageChoice>().DistinctBy(choice => choice.Option))
        .GroupBy(choice => choice.Option)
        .Select(alike => new PageChoice(alike.Key, [.. alike.SelectMany(choice => choice.Values).Distinct()]));

    private static PageChoice? For(Remedy remedy) => remedy switch
    {
        // The button turns the direction round, whichever it is.
        { Option: "--inverse" } => new("inverse", []),
        { Action: not RemedyAction.Set } => null,
        { Option: "--again" or "--densify" or "--columns" } => new(remedy.Option[2..], []),
        { Option: "--leave" or "--rename-model", Values: [_, ..] } => new(remedy.Option[2..], [.. remedy.Values]),
        { Option: "--outside", Values: ["keep"] } => new("outside keep", []),
        _ => null,
    };
}
