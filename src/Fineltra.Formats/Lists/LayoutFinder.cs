using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Works out a list's dialect, header and columns from its head.</summary>
internal sealed class LayoutFinder
{
    private const int HeadBytes = 1 << 20;
    private const int UsualRows = 200;
    private const int MostRows = 20_000;
    private static readonly Catalog Messages = new(typeof(LayoutFinder));

    private readonly InputFile _file;
    private readonly IReadOnlyList<string> _choices;
    private readonly CoordinateRanges _ranges;
    private readonly PairFinder _pairs;
    private readonly ReadOnlyMemory<byte> _head;
    private readonly bool _isWhole;
    private readonly Dialect? _declared;

    public LayoutFinder(InputFile file, FormatOptions options)
    {
        byte[] head = file.ReadHead(HeadBytes);
        (_file, _choices, _ranges) = (file, options.Columns, new(options));
        (_head, _isWhole) = (TextEncodings.TextOf(head), head.Length < HeadBytes);
        _pairs = new(_ranges);
        _declared = Dialect.DeclaredBy(_head.Span);
    }

    /// <exception cref="FineltraException">No columns hold coordinates, or several do and none were chosen.</exception>
    public ListLayout Find(bool takeAllPairs = false)
    {
        if (ListFormat.IsMesh(_head.Span))
        {
            throw Messages.Refusal("list.mesh", _file.At());
        }

        ListFormat.ThrowIfDamaged(_head.Span, _file, line: 1);
        ListSample sample = ByPositions(UsualRows) ?? ByPositions(MostRows) ?? ByNumbers();
        ColumnPair[] chosen = ColumnChoice.Resolve(_choices, sample, _file);
        List<SampleRow> rows = sample.Dialect.IsBlanks ? RowsOfUsualShape(sample.Rows) : sample.Rows;
        List<PairEvidence> tally = _pairs.Tally(rows);
        if (chosen.Length == 0 && tally.Count == 0)
        {
            throw MissingColumns.Explain(sample, _ranges, _file);
        }

        // A title may hold coordinates too, so the columns are decided by what is below the header.
        ColumnPair likely = chosen.Length > 0 ? chosen[0] : tally[0].Pair;
        List<SampleRow> points = PointRows(sample.Rows, likely);
        List<SampleRow> usual = rows.FindAll(new HashSet<SampleRow>(points).Contains);
        int fieldCount = UsualCount(usual.Count > 0 ? usual : points);
        SampleRow? header = FindHeader(sample, likely, fieldCount);
        long titleLines = header?.LastLine ?? (_declared is null ? 0 : 1);
        tally = _pairs.Tally(rows.FindAll(row => row.Line > titleLines));
        List<PairEvidence> found = PairFinder.Narrow(tally);
        ColumnPair[] pairs = chosen.Length > 0 ? chosen
            : takeAllPairs ? AllPairs(tally, found, header, sample.Dialect)
            : [Decide(found, header, sample.Dialect)];
        points = PointRows(sample.Rows, pairs[0]).FindAll(row => row.Line > titleLines);
        return new()
        {
            Dialect = sample.Dialect,
            Pairs = pairs,
            OtherPairs = [.. found.ConvertAll(evidence => evidence.Pair).FindAll(pair => !Array.Exists(pairs, pair.Overlaps))],
            IsChosen = chosen.Length > 0,
            IsConfirmed = points.Exists(row => HoldsPosition(row, pairs[0])),
            Header = header,
            TitleLines = titleLines,
            TitleRows = sample.Rows.FindAll(row => points.Count > 0 && row.Line < points[0].Line),
            OddRows = header is null ? OddRows(sample.Dialect.IsBlanks ? sample.Rows : points) : [],
            SteadyDecimals = SteadyDecimals(points.FindAll(row => row.HasLineEnd), fieldCount, pairs),
            HasDecimalComma = HasDecimalComma(points, pairs[0]),
            IsAligned = points.Exists(row => row.IsPadded),
        };
    }

    private static int UsualCount(List<SampleRow> rows) => rows.Count > 0 ? Commonest(rows, row => row.Count)[0].Count : 0;

    /// <summary>The largest group of rows with one key; of equal groups, the one that comes last.</summary>
    private static List<SampleRow> Commonest(List<SampleRow> rows, Func<SampleRow, int> keyOf)
    {
        Dictionary<int, List<SampleRow>> groups = [];
        List<SampleRow> largest = [];
        foreach (SampleRow row in rows)
        {
            int key = keyOf(row);
            if (!groups.TryGetValue(key, out List<SampleRow>? group))
            {
                groups[key] = group = [];
            }

            group.Add(row);
            largest = group.Count >= largest.Count ? group : largest;
        }

        return largest;
    }

    private static SampleRow? FindHeader(ListSample sample, ColumnPair pair, int fieldCount)
    {
        SampleRow? header = null;
        foreach (SampleRow row in sample.Rows)
        {
            bool eastIsValue = IsValue(row, pair.East), northIsValue = IsValue(row, pair.North);
            if (eastIsValue && northIsValue && row.Count == fieldCount && !row.IsComment)
            {
                break;
            }

            ReadOnlySpan<byte> east = row.BytesOf(pair.East), north = row.BytesOf(pair.North);
            bool fits = !eastIsValue && !northIsValue && row.Numbers == 0 && !east.IsEmpty && !north.IsEmpty && !east.SequenceEqual(north)
                && (!sample.Dialect.IsBlanks || row.Count == fieldCount);

            // What follows a header and starts with a name like P1 is a faulty point, not a better header.
            if (fits && (header is null || (row.Filled >= header.Filled && !row.IsComment && !FieldNumber.HasDigit(row.BytesOf(0)))))
            {
                header = row;
            }
        }

        return header;

        static bool IsValue(SampleRow row, int column) => row.IsNumber(column) || FieldNumber.ResemblesCoordinate(row.BytesOf(column));
    }

    private static int[] SteadyDecimals(List<SampleRow> rows, int fieldCount, ColumnPair[] pairs)
    {
        const int FewestForAttribute = 3;
        int[] decimals = new int[fieldCount];
        for (int column = 0; column < fieldCount; column++)
        {
            if (rows.Count >= (Array.Exists(pairs, pair => pair.Has(column)) ? 1 : FewestForAttribute)
                && rows.TrueForAll(row => row[column].Decimals == rows[0][column].Decimals))
            {
                decimals[column] = rows[0][column].Decimals;
            }
        }

        return decimals;
    }

    /// <summary>The coordinates decide; where they are whole metres, the other numbers do.</summary>
    private static bool HasDecimalComma(List<SampleRow> rows, ColumnPair pair)
    {
        int coordinates = 0, others = 0;
        foreach (SampleRow row in rows)
        {
            for (int column = 0; column < row.Count; column++)
            {
                Number number = row[column];
                (pair.Has(column) ? ref coordinates : ref others) += number.HasDecimalComma() ? 1 : number.Decimals > 0 ? -1 : 0;
            }
        }

        return (coordinates != 0 ? coordinates : others) > 0;
    }

    private ListSample? ByPositions(int mostRows)
    {
        ListSample? best = null;
        int most = 0;
        foreach (ListSample sample in Samples(mostRows))
        {
            int rows;
            if (sample.Dialect.IsBlanks)
            {
                // Blanks also split what has a delimiter with blanks around it, and titles. Tabs that only align count as blanks.
                List<SampleRow> points = sample.Rows.FindAll(row => _pairs.PairsIn(row).Count > 0);
                rows = Math.Max((points.Count + 1) / 2, best?.Dialect == Dialect.Tab ? points.FindAll(row => row.HasTab).Count : 0);

                // Split at its decimal commas, 1190200,750 613,250 456,1 would hold the position 750 613, 250 456.
                if (best?.Dialect == Dialect.Comma && points.FindAll(HasPositionWithDecimalComma).Count >= most)
                {
                    return sample;
                }
            }
            else
            {
                rows = _pairs.Tally(sample.Rows) is [var first, ..] ? first.Rows.Count : 0;
            }

            (best, most) = rows > most ? (sample, rows) : (best, most);
        }

        return best;
    }

    private bool HasPositionWithDecimalComma(SampleRow row) =>
        _pairs.PairsIn(row).Exists(pair => row[pair.East].HasDecimalComma() || row[pair.North].HasDecimalComma());

    /// <summary>With no position to go by: the dialect that leaves the fewest digits outside numbers.</summary>
    private ListSample ByNumbers() => Samples(MostRows).MaxBy(sample => sample.Rows.Where(row => row.Count > 1)
        .Sum(row => Enumerable.Range(0, row.Count).Where(row.IsNumber).Sum(column => row.BytesOf(column).Length)))!;

    private List<ListSample> Samples(int mostRows)
    {
        List<ListSample> samples = [];
        foreach (Dialect dialect in Dialect.All)
        {
            if (_declared is null ? dialect.IsBlanks || _head.Span.IndexOf(dialect.Delimiter) >= 0 : dialect == _declared)
            {
                samples.Add(new(_head, _isWhole, dialect, mostRows));
            }
        }

        return samples;
    }

    /// <summary>Between blanks, a name of two words shifts the fields after it, so only rows of one shape can be compared.</summary>
    private List<SampleRow> RowsOfUsualShape(List<SampleRow> rows) =>
        Commonest(rows.FindAll(row => _pairs.PairsIn(row).Count > 0), row => (row.Count << 12) + _pairs.PairsIn(row)[^1].Last);

    /// <summary>The first rows with a position, as far as no row of the table is like them: in fields, whole metres, or a name with no digit.</summary>
    private List<SampleRow> OddRows(List<SampleRow> rows)
    {
        const int Wordy = 1, Whole = 2;
        rows = rows.FindAll(row => _pairs.PairsIn(row).Count > 0);
        if (Commonest(rows, ShapeOf) is not [var first, _, ..] || first == rows[0])
        {
            return [];
        }

        int start = rows.IndexOf(first), usual = ShapeOf(first);
        HashSet<int> shapes = [.. rows[start..].ConvertAll(ShapeOf)];

        // Decimals and a number are what a point has, so they do not make a row odd. One row alone is no table to go by.
        return rows[..start].FindAll(row => ShapeOf(row) is var shape && !shapes.Contains(shape) && (shape | (usual & (Wordy | Whole))) != usual);

        int ShapeOf(SampleRow row)
        {
            (int east, int north) = _pairs.PairsIn(row)[^1];
            return (row.Count << 12) + (east << 2) + (row[east].Decimals + row[north].Decimals == 0 ? Whole : 0)
                + (row.BytesOf(0).IsEmpty || FieldNumber.HasDigit(row.BytesOf(0)) ? 0 : Wordy);
        }
    }

    private List<SampleRow> PointRows(List<SampleRow> rows, ColumnPair pair) =>
        rows.FindAll(row => HoldsPosition(row, pair)) is { Count: > 0 } points
        ? points
        : rows.FindAll(row => row.IsNumber(pair.East) && row.IsNumber(pair.North));

    private bool HoldsPosition(SampleRow row, ColumnPair pair) => _ranges.IsPosition(row[pair.East].Value, row[pair.North].Value);

    /// <summary>From left to right.</summary>
    private ColumnPair[] AllPairs(List<PairEvidence> tally, List<PairEvidence> found, SampleRow? header, Dialect dialect)
    {
        List<PairEvidence> left = found.FindAll(
            evidence => !found.Exists(other => other.Pair.Overlaps(evidence.Pair) && PairFinder.Outweighs(other, evidence)));
        ColumnPair[] pairs = [.. left.Select(evidence => evidence.Pair).OrderBy(pair => pair.First)];
        if (!pairs.Any(pair => pairs.Any(other => other != pair && other.Overlaps(pair))))
        {
            return pairs.Length < 2 ? [Decide(found, header, dialect)] : pairs;
        }

        // Of four columns, each east fits each north. Those that stand side by side belong together.
        int[] columns = [.. tally.SelectMany(evidence => (int[])[evidence.Pair.East, evidence.Pair.North]).Distinct().Order()];
        ColumnPair[] sideBySide = [.. columns.Chunk(2)
            .SelectMany(two => tally.Select(evidence => evidence.Pair).Where(pair => pair.First == two[0] && pair.Last == two[^1]))];
        return columns.Length == 4 && sideBySide is [var first, var second] && !first.Overlaps(second) ? sideBySide : throw Undecided(left, header);
    }

    private ColumnPair Decide(List<PairEvidence> found, SampleRow? header, Dialect dialect)
    {
        List<PairEvidence> left = found.FindAll(evidence => !found.Exists(other => PairFinder.Outweighs(other, evidence)));
        if (left is not [var only])
        {
            throw left.Count == 0 ? Messages.Refusal("list.no-columns", _file.At()) : Undecided(left, header);
        }

        // Decimal commas between commas: 2762500,123,1190200,456 would pass for whole metres.
        ColumnPair pair = only.Pair;
        if (dialect == Dialect.Comma && only.WithDecimals == 0 && pair.Last - pair.First == 2
            && only.Rows.Find(row => row.IsNumber(pair.First + 1) && row.Count != header?.Count) is { } split)
        {
            throw Messages.Refusal("list.split-decimals", _file.At(split.Line),
                $"{split.TextOf(pair.First)},{split.TextOf(pair.First + 1)}", pair);
        }

        return pair;
    }

    private FineltraException Undecided(List<PairEvidence> left, SampleRow? header)
    {
        const int MostShown = 8;
        string options = string.Join("; ", left.Take(MostShown).Select(evidence =>
        {
            SampleRow shown = header ?? evidence.Rows[0];
            (int east, int north) = evidence.Pair;
            return $"{evidence.Pair} ({TextEncodings.Excerpt(shown.BytesOf(east))}, {TextEncodings.Excerpt(shown.BytesOf(north))})";
        }));
        Place place = _file.At(left.Max(evidence => evidence.Rows[0].Line));
        return left.Exists(evidence => left.Exists(other => other != evidence && other.Pair.Overlaps(evidence.Pair)))
            ? Messages.Refusal("list.unclear-columns", place, options)
            : Messages.Refusal("list.several-pairs", place, options, string.Join(' ', left.Select(evidence => evidence.Pair)));
    }
}
