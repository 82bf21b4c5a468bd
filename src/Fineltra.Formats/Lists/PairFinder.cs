using Fineltra.Numbers;

namespace Fineltra.Formats.Lists;

/// <summary>What the rows of a sample say for two columns being east and north.</summary>
internal sealed class PairEvidence(ColumnPair pair)
{
    private bool _eastHasDecimals;
    private bool _northHasDecimals;

    public ColumnPair Pair => pair;

    public List<SampleRow> Rows { get; } = [];

    public bool IsInArea { get; private set; }

    public bool IsInMeshFrame { get; private set; }

    /// <summary>How many of the two columns have decimals, which a point number has not.</summary>
    public int WithDecimals => (_eastHasDecimals ? 1 : 0) + (_northHasDecimals ? 1 : 0);

    public void Add(SampleRow row, CoordinateRanges ranges)
    {
        Number east = row[pair.East], north = row[pair.North];
        Rows.Add(row);
        IsInArea |= ranges.Area.Contains(east.Value, north.Value);
        IsInMeshFrame |= ranges.IsInMeshFrame(east.Value, north.Value);
        _eastHasDecimals |= east.Decimals > 0;
        _northHasDecimals |= north.Decimals > 0;
    }

    /// <summary>Whether it has clearly the better claim to a column that both want: better in one way, and worse in none.</summary>
    public bool Beats(PairEvidence other) => WithDecimals >= other.WithDecimals && 2 * Rows.Count >= other.Rows.Count
        && (Rows.Count > 2 * other.Rows.Count || (IsInArea == other.IsInArea ? WithDecimals > other.WithDecimals : IsInArea));
}

/// <summary>Finds the columns of coordinates by their values. Titles play no part: Y is east to a surveyor, and north to a GIS.</summary>
internal sealed class PairFinder(CoordinateRanges ranges)
{
    /// <summary>Of a row's numbers in the range of coordinates, so many are tried against each other.</summary>
    private const int MostCandidates = 24;

    /// <summary>Every two columns that hold a position in some row; those that do so in most rows come first.</summary>
    public List<PairEvidence> Tally(List<SampleRow> rows)
    {
        Dictionary<ColumnPair, PairEvidence> found = [];
        foreach (SampleRow row in rows)
        {
            foreach (ColumnPair pair in PairsIn(row))
            {
                if (!found.TryGetValue(pair, out PairEvidence? evidence) && found.Count < MostCandidates * MostCandidates)
                {
                    found[pair] = evidence = new(pair);
                }

                evidence?.Add(row, ranges);
            }
        }

        List<PairEvidence> all = [.. found.Values];
        all.Sort((a, b) => a.Rows.Count != b.Rows.Count ? b.Rows.Count - a.Rows.Count : ByColumns(a, b));
        return all;
    }

    public List<ColumnPair> PairsIn(SampleRow row)
    {
        List<int> columns = [];
        for (int column = 0; column < row.Count && columns.Count < MostCandidates; column++)
        {
            if (row.IsNumber(column) && (ranges.CouldBeEast(row[column].Value) || ranges.CouldBeNorth(row[column].Value)))
            {
                columns.Add(column);
            }
        }

        List<ColumnPair> pairs = [];
        foreach (int east in columns)
        {
            foreach (int north in columns)
            {
                if (east != north && ranges.IsPosition(row[east].Value, row[north].Value))
                {
                    pairs.Add(new(east, north));
                }
            }
        }

        return pairs;
    }

    /// <summary>
    /// The pairs that remain when point numbers and crosswise matches are sorted out. They overlap where nothing decides.
    /// </summary>
    public static List<PairEvidence> Narrow(List<PairEvidence> tally)
    {
        List<PairEvidence> ranked = [.. tally], kept = [];
        ranked.Sort((a, b) => Rank(b).CompareTo(Rank(a)));
        foreach (PairEvidence evidence in ranked)
        {
            if (!kept.Exists(other => other.Pair.Overlaps(evidence.Pair) && other.Beats(evidence)))
            {
                kept.Add(evidence);
            }
        }

        kept.Sort(ByColumns);
        if (InOrder(kept) is { } matched)
        {
            return matched;
        }

        // East and north stand side by side, unless something else speaks for the rival.
        return kept.FindAll(evidence => AreNeighbours(evidence) || !kept.Exists(other => AreNeighbours(other) && Rivals(other, evidence)));

        static bool Rivals(PairEvidence a, PairEvidence b) =>
            a.Pair.Overlaps(b.Pair) && a.WithDecimals >= b.WithDecimals && (a.IsInArea || !b.IsInArea);

        static long Rank(PairEvidence evidence) =>
            ((long)evidence.WithDecimals << 33) + (evidence.IsInArea ? 1L << 32 : 0) + evidence.Rows.Count;

        static bool AreNeighbours(PairEvidence evidence) => evidence.Pair.Last - evidence.Pair.First == 1;
    }

    /// <summary>Whether the mesh's area decides between two pairs: the other is of another frame, or is whole numbers far away.</summary>
    public static bool Outweighs(PairEvidence evidence, PairEvidence other) =>
        evidence.IsInArea && !other.IsInArea && !evidence.Pair.Overlaps(other.Pair) && evidence.WithDecimals >= other.WithDecimals
        && (!other.IsInMeshFrame || (other.WithDecimals == 0 && evidence.WithDecimals > 0));

    /// <summary>As many columns of east as of north: the first of each belong together, and so on.</summary>
    private static List<PairEvidence>? InOrder(List<PairEvidence> candidates)
    {
        List<PairEvidence> matched = [];
        foreach (PairEvidence evidence in candidates)
        {
            if (!matched.Exists(other => other.Pair.Overlaps(evidence.Pair)))
            {
                matched.Add(evidence);
            }
        }

        return candidates.TrueForAll(evidence =>
            matched.Exists(other => other.Pair.East == evidence.Pair.East)
                && matched.Exists(other => other.Pair.North == evidence.Pair.North))
            ? matched
            : null;
    }

    private static int ByColumns(PairEvidence a, PairEvidence b) =>
        a.Pair.East != b.Pair.East ? a.Pair.East - b.Pair.East : a.Pair.North - b.Pair.North;
}
