using Fineltra.Cadastre.Findings;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>A listed place for the map. The rank is its position within its kind.</summary>
internal readonly record struct MapMark(int Number, int Rank, Position At);

/// <summary>The first of each kind of some diagnostics, under the numbers that they have on the map.</summary>
internal sealed class NumberedList
{
    private const int MostOfOneKind = 50, MostInAll = 300;

    private static readonly Catalog Messages = new(typeof(NumberedList));

    private readonly List<Kind> _kinds = [];

    private NumberedList(IEnumerable<(object Title, Diagnostic[] All)> kinds, int first)
    {
        (object Title, Diagnostic[] All)[] all = [.. kinds];
        int most = Math.Clamp(MostInAll / Math.Max(1, all.Length), 5, MostOfOneKind);
        Next = first;
        foreach ((object title, Diagnostic[] found) in all)
        {
            _kinds.Add(new(title, found.Length, Next, found[..Math.Min(most, found.Length)]));
            Next += _kinds[^1].Listed.Length;
        }
    }

    /// <summary>The number after its last.</summary>
    public int Next { get; }

    public bool IsEmpty => _kinds.Count == 0;

    public IEnumerable<MapMark> Marks => _kinds.SelectMany(kind => kind.Listed.Index()
        .Where(each => each.Item.Location is not null).Select(each => new MapMark(kind.First + each.Index, each.Index, each.Item.Location!.Value)));

    public static NumberedList Of(IEnumerable<Finding> findings, int first) => new(
        findings.GroupBy(finding => finding.Kind.Key).Select(kind => ((object)kind.First().Kind, kind.Select(finding => finding.Diagnostic).ToArray())),
        first);

    /// <summary>Errors come first.</summary>
    public static NumberedList Of(IEnumerable<Diagnostic> diagnostics, int first) => new(
        diagnostics.OrderByDescending(found => found.Severity).GroupBy(found => (found.Severity, found.Code)).Select(kind => (
            (object)new Heading(NameOf(kind.Key.Severity), kind.First().Text),
            kind.ToArray())),
        first);

    /// <summary>A kind that reaches the limit was cut short before it came here.</summary>
    public void Write(ReportPage page, Unit unit, int limit = int.MaxValue)
    {
        foreach (Kind kind in _kinds)
        {
            page.Subtitle(kind.Title, (kind.Count >= limit ? "≥ " : "") + SwissNumber.Of(kind.Count));
            if (kind.Listed[0].Text.RemedyIn(Language.English) is not null)
            {
                page.Note(new RemedyText(kind.Listed[0].Text));
            }

            bool isLocated = Array.Exists(kind.Listed, found => found.Location is not null);
            page.Table(
                "list",
                [Messages.Phrase("list.number"), Messages.Phrase("list.what"), .. isLocated ? (object[])[Messages.Phrase("list.where")] : []],
                kind.Listed.Select((found, i) => (object[])
                    [kind.First + i, page.WithDetail(found.Text, found.Place), .. isLocated ? (object[])[Coordinates(found.Location)] : []]));
            if (kind.Title is Heading)
            {
                page.Note(Messages.Phrase("list.code", kind.Listed[0].Code));
            }

            if (kind.Count > kind.Listed.Length)
            {
                string more = SwissNumber.Of(kind.Count - kind.Listed.Length);
                page.Note(kind.Count >= limit ? Messages.Phrase("list.many-more", more, SwissNumber.Of(limit)) : Messages.Phrase("list.more", more));
            }
        }

        string Coordinates(Position? at) => at is var (east, north) ? $"{SwissNumber.Of(east, unit.Decimals)}\n{SwissNumber.Of(north, unit.Decimals)}" : "";
    }

    private static Phrase NameOf(Severity severity) => severity switch
    {
        Severity.Error => Messages.Phrase("list.error"),
        Severity.Warning => Messages.Phrase("list.warning"),
        _ => Messages.Phrase("list.note"),
    };

    private sealed record Kind(object Title, int Count, int First, Diagnostic[] Listed);
}
