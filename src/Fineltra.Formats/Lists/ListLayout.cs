using System.Text.RegularExpressions;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>The columns of east and north, counted from 0.</summary>
internal sealed record ColumnPair(int East, int North) : IOptionArgument
{
    public int First => Math.Min(East, North);

    public int Last => Math.Max(East, North);

    /// <summary>As <c>--columns</c> takes it.</summary>
    public string Numbers => $"{East + 1},{North + 1}";

    IEnumerable<string> IOptionArgument.Values => [Numbers];

    /// <summary>From left to right.</summary>
    public static int Compare(ColumnPair a, ColumnPair b) => a.East != b.East ? a.East - b.East : a.North - b.North;

    public bool Has(int column) => column == East || column == North;

    public bool Overlaps(ColumnPair other) => Has(other.East) || Has(other.North);

    public PairTitles TitlesIn(SampleRow? header) => ColumnTitles.Of(header?.TextOf(East) ?? "", header?.TextOf(North) ?? "");

    /// <summary>The option that chooses it.</summary>
    public override string ToString() => $"--columns {Numbers}";
}

/// <summary>How a delimited list, or one of its tables, is laid out, as its head shows.</summary>
internal sealed partial record ListLayout
{
    public required ListDialect Dialect { get; init; }

    /// <summary>Where the table starts, with its titles.</summary>
    public long FirstLine { get; init; } = 1;

    /// <summary>False for a table of other values below a table of points. All its lines count as titles.</summary>
    public bool HasPoints => TitleLines < long.MaxValue;

    /// <summary>The columns to move.</summary>
    public required ColumnPair[] Pairs { get; init; }

    /// <summary>Further columns that look like coordinates, and stay.</summary>
    public required ColumnPair[] OtherPairs { get; init; }

    /// <summary>Those of <see cref="OtherPairs"/> that lie in the mesh's area, and stay for their titles or their form.</summary>
    public required ColumnPair[] UnlikelyPairs { get; init; }

    /// <summary>The columns whose titles or values show that they are no coordinates, though they may lie in their range.</summary>
    public required HashSet<int> OtherNumbers { get; init; }

    /// <summary>Another reading that shares a column with the one to move, and is almost as likely.</summary>
    public ColumnPair? Rival { get; init; }

    /// <summary>Between blanks: whether a neighbour, such as an area, would slip into the place of a missing coordinate and pass for it.</summary>
    public bool HasStandIn { get; init; }

    /// <summary>Whether <c>--columns</c> named the pairs.</summary>
    public required bool IsChosen { get; init; }

    /// <summary>Whether the list is a result, and has the pairs of its original. No further pair is looked for then.</summary>
    public bool IsOfOriginal { get; init; }

    /// <summary>Whether positions were seen in the pairs. If the user names other columns, their values decide nothing.</summary>
    public required bool IsConfirmed { get; init; }

    public required SampleRow? Header { get; init; }

    /// <summary>The last of the lines at the start that hold no points: titles and the header.</summary>
    public required long TitleLines { get; init; }

    /// <summary>All rows above the first point.</summary>
    public required List<SampleRow> TitleRows { get; init; }

    /// <summary>With no header: the rows at the top that count as points, and may be titles.</summary>
    public required List<SampleRow> OddRows { get; init; }

    /// <summary>For each field of a usual row, the decimals that it has in every row of the head; otherwise 0.</summary>
    public required int[] SteadyDecimals { get; init; }

    /// <summary>The mark of the list's numbers, which a whole number gets with its decimals.</summary>
    public required bool HasDecimalComma { get; init; }

    /// <summary>Whether blanks keep the fields below each other.</summary>
    public required bool IsAligned { get; init; }

    public int FieldCount => SteadyDecimals.Length;

    /// <summary>The column of the points' names: the first with such a title, or else the first of all. -1 if that holds coordinates.</summary>
    public int NameColumn => Enumerable.Range(0, FieldCount).Where(column => NameWords().IsMatch(TitleOf(column))).Append(0)
        .FirstOrDefault(column => !Array.Exists(Pairs, pair => pair.Has(column)), -1);

    /// <summary>Empty where the column has none.</summary>
    public string TitleOf(int column) => Header?.TextOf(column) ?? "";

    /// <summary>Whether another list has the same columns in the same order, as far as its header shows.</summary>
    public bool HasTitlesOf(SampleRow? header, int fieldCount) =>
        fieldCount == FieldCount && Enumerable.Range(0, fieldCount).All(column => TitleOf(column) == (header?.TextOf(column) ?? ""));

    [GeneratedRegex(@"^(p(un)?kt|point)?[-_ .]?(nr|no|num(mer|ber)?|name)\.?$|^(p(un)?kt|point)[-_ .]?(id)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NameWords();
}
