using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.MeshFiles;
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
    private readonly ListDialect? _declared;

    /// <summary>Elsewhere, a table of points outside the mesh cannot be told from a table of other values.</summary>
    private readonly bool _isSwiss;

    /// <exception cref="FineltraException">The file is a mesh, or is damaged.</exception>
    public LayoutFinder(InputFile file, FormatOptions options)
    {
        byte[] head = file.ReadHead(HeadBytes);
        (_file, _choices, _ranges) = (file, options.Columns, new(options));
        (_head, _isWhole) = (TextEncodings.TextOf(head), head.Length < HeadBytes);
        _pairs = new(_ranges);
        _declared = ListDialect.DeclaredBy(_head.Span);
        _isSwiss = options.SourceFrame != Frame.Other;
        if (DatSignature.IsIn(_head.Span))
        {
            throw Messages.Refusal("list.mesh", file.At());
        }

        ListFormat.ThrowIfDamaged(_head.Span, file, line: 1);
    }

    /// <summary>The layout of the list as one table, with all its positions.</summary>
    /// <exception cref="FineltraException">No columns hold coordinates, or it is not clear which belong together.</exception>
    public ListLayout FindAllPairs() => LayOut(Head(), _choices, takeAllPairs: true);

    /// <summary>The layout of each table. Where the file is a result, the columns that were moved in its original come first.</summary>
    /// <exception cref="FineltraException">No columns hold coordinates, or several do and none were chosen.</exception>
    public ListLayout[] FindAll(ListLayout[]? original = null)
    {
        List<ListTable> tables = _isWhole && _isSwiss && ListTables.MayBeIn(_head.Span) ? new ListTables(_ranges).In(Samples(int.MaxValue)) : [];
        if (tables.Count == 0)
        {
            return [LayOut(Head(), _choices, original: original?[0])];
        }

        List<string>[] choices = ListColumnsOption.Deal(_choices, tables, _ranges, _file);
        var layouts = new ListLayout[tables.Count];
        for (int i = 0; i < layouts.Length; i++)
        {
            ListTable table = tables[i];
            ListLayout layout = table.HasPositions
                ? LayOut(table.Sample, choices[i], original: original?.ElementAtOrDefault(i))
                : layouts[0] with { Header = table.Header, TitleLines = long.MaxValue };
            layouts[i] = layout with { FirstLine = table.FirstLine, TitleLines = Math.Max(layout.TitleLines, table.Header.LastLine) };
        }

        return layouts;
    }

    private ListSample Head() => ByPositions(UsualRows) ?? ByPositions(MostRows) ?? ByNumbers();

    private ListLayout LayOut(ListSample sample, IReadOnlyList<string> choices, bool takeAllPairs = false, ListLayout? original = null)
    {
        ColumnPair[] chosen = ListColumnsOption.Resolve(choices, sample, _file);
        List<SampleRow> rows = sample.Dialect.IsBlanks ? RowsOfUsualShape(sample.Rows) : sample.Rows;
        List<PairRows> tally = _pairs.Tally(rows);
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
        var judge = new ColumnJudge(rows.FindAll(row => row.Line > titleLines), header, _ranges, _file);

        // In the other frame, an area or a price may fit where it did not in the original.
        bool followsOriginal = chosen.Length == 0 && original is { Pairs: [var moved] } && judge.Holds(moved) && original.HasTitlesOf(header, fieldCount);
        ColumnPair[] pairs = chosen.Length > 0 ? chosen
            : followsOriginal ? original!.Pairs
            : takeAllPairs ? judge.All(sample.Dialect)
            : [judge.One(sample.Dialect)];
        List<ColumnReading> others = judge.Besides(pairs);
        points = PointRows(sample.Rows, pairs[0]).FindAll(row => row.Line > titleLines);
        return new()
        {
            Dialect = sample.Dialect,
            Pairs = pairs,
            OtherPairs = [.. others.ConvertAll(reading => reading.Pair)],
            UnlikelyPairs = [.. others.FindAll(reading => reading.IsInArea).ConvertAll(reading => reading.Pair)],
            OtherNumbers = judge.ColumnsOfOtherNumbers(pairs),
            Rival = chosen.Length > 0 || pairs.Length > 1 ? null : judge.RivalOf(pairs[0]),
            HasStandIn = sample.Dialect.IsBlanks && judge.HasStandIn(pairs[0]),
            IsChosen = chosen.Length > 0,
            IsOfOriginal = followsOriginal,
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
                rows = Math.Max((points.Count + 1) / 2, best?.Dialect == ListDialect.Tab ? points.FindAll(row => row.HasTab).Count : 0);

                // Split at its decimal commas, 1190200,750 613,250 456,1 would hold the position 750 613, 250 456.
                if (best?.Dialect == ListDialect.Comma && points.FindAll(HasPositionWithDecimalComma).Count >= most)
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
        foreach (ListDialect dialect in ListDialect.All)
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
}
