using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>A data set or a table, and what each mesh did to it.</summary>
internal sealed record PlacedTallies(Place Place, StepTally[] Steps);

/// <summary>Warns where a mesh reaches almost nothing of the data, as a neighbour's mesh does with its rim.</summary>
internal static class CoverageGuard
{
    private const int LeastPercent = 5;
    private const int MostLeading = 3;

    private static readonly Catalog Messages = new(typeof(CoverageGuard));

    /// <summary>For each mesh: one warning for the whole, or else one for each such data set. A data set wholly outside is another matter.</summary>
    public static List<Diagnostic> Check(IReadOnlyList<StepTally> totals, Place input, IEnumerable<PlacedTallies> dataSets)
    {
        List<Diagnostic> warnings = [];
        for (int i = 0; i < totals.Count; i++)
        {
            if (IsScant(totals[i]))
            {
                warnings.Add(Warning(totals[i], input));
                continue;
            }

            foreach ((Place place, StepTally[] steps) in dataSets)
            {
                if (IsScant(steps[i]))
                {
                    warnings.Add(Warning(steps[i], place));
                }
            }
        }

        return warnings;
    }

    /// <summary>The sentences that lead the summary and the report. Those about one data set of several start with its name.</summary>
    public static List<Phrase> Leading(TransformResult result) =>
    [
        .. result.Diagnostics.Where(found => found.Code == "data.almost-nothing-inside").Take(MostLeading).Select(found =>
            result.DataSets.Count > result.Steps.Count
                ? Messages.Phrase("coverage.leading-for", found.Place.Layer ?? Path.GetFileName(found.File), found.Text)
                : Messages.Phrase("coverage.leading", found.Text)),
    ];

    /// <summary>A title with those sentences in the lines above it.</summary>
    public static Phrase Lead(TransformResult result, Phrase title)
    {
        List<Phrase> leading = Leading(result);
        for (int i = leading.Count - 1; i >= 0; i--)
        {
            title = Messages.Phrase("coverage.above", leading[i], title);
        }

        return title;
    }

    private static bool IsScant(StepTally tally) => tally.Inside > 0 && 100 * tally.Inside < LeastPercent * tally.Total;

    private static Diagnostic Warning(StepTally tally, Place place) =>
        Messages.Warning("data.almost-nothing-inside", place, Path.GetFileName(tally.Step.Path), tally.Inside, tally.Total);
}
