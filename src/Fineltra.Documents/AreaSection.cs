using System.Text.RegularExpressions;
using Fineltra.Cadastre.Findings;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>The parcels whose area in the land register changes, and the totals of all polygons.</summary>
internal static partial class AreaSection
{
    private const int MostParcels = 10_000, MostLayers = 100;

    private static readonly Catalog Messages = new(typeof(AreaSection));

    public static IEnumerable<AreaChange> ChangedParcels(FindingList findings) =>
        findings.Areas.Where(area => area.Number is not null && area.ChangesWholeMetres);

    public static int CountParcels(FindingList findings) => findings.Areas.Count(area => area.Number is not null);

    public static void Write(ReportPage page, FindingList findings)
    {
        page.Section(Messages.Phrase("areas.title"));
        if (findings.Areas.Count == 0)
        {
            page.Paragraph(Messages.Phrase("areas.none"));
            return;
        }

        AreaChange[] changed = [.. ChangedParcels(findings)];
        page.Paragraph(Sentence(findings));
        foreach (IGrouping<Place, AreaChange> layer in changed.OrderByDescending(Change).Take(MostParcels).GroupBy(LayerOf).OrderBy(Name))
        {
            page.Subtitle(Messages.Phrase("areas.parcels-of", layer.Key));
            page.Table(
                "numbers parcels",
                [
                    Messages.Phrase("areas.parcel"), Messages.Phrase("areas.before"), Messages.Phrase("areas.after"), Messages.Phrase("areas.difference"),
                    Messages.Phrase("areas.exact-before"), Messages.Phrase("areas.exact-after"),
                ],
                layer.OrderBy(parcel => Digits().Replace(parcel.Number!, digits => digits.Value.PadLeft(20, '0')), StringComparer.Ordinal).Select(Row));
        }

        if (changed.Length > MostParcels)
        {
            page.Note(Messages.Phrase("areas.more-parcels", SwissNumber.Of(MostParcels), SwissNumber.Of(changed.Length - MostParcels)));
        }

        WriteTotals(page, findings.Areas);

        static string Name(IGrouping<Place, AreaChange> layer) => layer.Key.In(Language.English);
    }

    /// <summary>What the land registry needs to know.</summary>
    public static Phrase Sentence(FindingList findings) => (CountParcels(findings), ChangedParcels(findings).Count()) switch
    {
        (0, _) => Messages.Phrase("areas.no-parcels"),
        (var all, 0) => Messages.Phrase("areas.none-changes", SwissNumber.Of(all)),
        var (all, changed) => Messages.Phrase("areas.some-change", SwissNumber.Of(changed), SwissNumber.Of(all)),
    };

    private static void WriteTotals(ReportPage page, IReadOnlyList<AreaChange> areas)
    {
        IGrouping<Place, AreaChange>[] layers = [.. areas.GroupBy(LayerOf)];
        bool isOneFile = layers.All(layer => layer.Key.File == layers[0].Key.File && layer.Key.Layer is not null);
        page.Subtitle(Messages.Phrase("areas.totals"));
        page.Table(
            "numbers",
            [
                Messages.Phrase("areas.layer"), Messages.Phrase("areas.count"), Messages.Phrase("areas.before"), Messages.Phrase("areas.after"),
                Messages.Phrase("areas.difference"), Messages.Phrase("areas.largest"),
            ],
            layers.Take(MostLayers).Select(layer => (object[])
            [
                new Markup(page.Text(isOneFile ? layer.Key with { File = null } : layer.Key).Replace(".", ".<wbr>")), SwissNumber.Of(layer.Count()),
                SwissNumber.Of(layer.Sum(area => area.Before), 2), SwissNumber.Of(layer.Sum(area => area.After), 2),
                SwissNumber.Signed(layer.Sum(area => area.After - area.Before), 2),
                SwissNumber.Signed(layer.Select(area => area.After - area.Before).MaxBy(Math.Abs), 2),
            ]));
        if (layers.Length > MostLayers)
        {
            page.Note(Messages.Phrase("areas.more-layers", SwissNumber.Of(layers.Length - MostLayers)));
        }

        page.Note(Messages.Phrase("areas.method"));
    }

    private static object[] Row(AreaChange parcel)
    {
        double before = Math.Round(parcel.Before, MidpointRounding.AwayFromZero), after = Math.Round(parcel.After, MidpointRounding.AwayFromZero);
        return
        [
            parcel.Number!, SwissNumber.Of(before), SwissNumber.Of(after), SwissNumber.Signed(after - before),
            SwissNumber.Of(parcel.Before, 3), SwissNumber.Of(parcel.After, 3),
        ];
    }

    private static double Change(AreaChange area) => Math.Abs(area.After - area.Before);

    private static Place LayerOf(AreaChange area) => new(area.Place.File, Layer: area.Place.Layer);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
