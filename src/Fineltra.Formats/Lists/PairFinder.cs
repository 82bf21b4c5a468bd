namespace Fineltra.Formats.Lists;

/// <summary>Two columns, and the rows in which their values could be east and north.</summary>
internal sealed record PairRows(ColumnPair Pair, List<SampleRow> Rows);

/// <summary>Finds the columns whose values lie in the range of coordinates.</summary>
internal sealed class PairFinder(CoordinateRanges ranges)
{
    /// <summary>Of a row's numbers in the range of coordinates, so many are tried against each other.</summary>
    private const int MostCandidates = 24;

    /// <summary>Every two columns that hold a position in some row; those that do so in most rows come first.</summary>
    public List<PairRows> Tally(List<SampleRow> rows)
    {
        Dictionary<ColumnPair, PairRows> found = [];
        foreach (SampleRow row in rows)
        {
            foreach (ColumnPair pair in PairsIn(row))
            {
                if (!found.TryGetValue(pair, out PairRows? seen) && found.Count < MostCandidates * MostCandidates)
                {
                    found[pair] = seen = new(pair, []);
                }

                seen?.Rows.Add(row);
            }
        }

        List<PairRows> all = [.. found.Values];
        all.Sort((a, b) => a.Rows.Count != b.Rows.Count ? b.Rows.Count - a.Rows.Count : ColumnPair.Compare(a.Pair, b.Pair));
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
}
