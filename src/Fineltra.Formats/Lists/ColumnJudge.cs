using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Holds the readings of a table against each other, and decides which columns are its position.</summary>
internal sealed class ColumnJudge
{
    private static readonly Catalog Messages = new(typeof(ColumnJudge));

    private readonly InputFile _file;
    private readonly SampleRow? _header;

    /// <summary>The best comes first.</summary>
    private readonly List<ColumnReading> _all;

    /// <summary>What remains when each column has gone to the best claim, from left to right. They overlap where readings tie.</summary>
    private readonly List<ColumnReading> _found;

    /// <summary>The columns that a short header would name if its first titles were the missing ones, unless the values rule them out.</summary>
    private readonly ColumnPair? _ifShifted;

    public ColumnJudge(List<SampleRow> rows, SampleRow? header, CoordinateRanges ranges, InputFile file)
    {
        (_file, _header) = (file, header);
        List<PairRows> tally = new PairFinder(ranges).Tally(rows);
        _all = ReadingsUnder(header);

        // Titles that are fewer or more than the fields may stand above the wrong ones: R writes none for its first column.
        if (header is not null && _all is [var titled, _, ..] && titled.Rows[0].Count != header.Count)
        {
            List<ColumnReading> untitled = ReadingsUnder(null);
            ColumnReading best = untitled[0], same = untitled.Find(reading => reading.Pair == titled.Pair)!;
            if (best.Pair.Overlaps(same.Pair) && best.ClearlyBeats(same))
            {
                (_all, _header) = (untitled, null);
            }
            else if (titled.Rows[0].Count - header.Count is > 0 and int ahead)
            {
                _ifShifted = untitled.Find(other => other.Pair.First == same.Pair.First + ahead && other.Pair.Last == same.Pair.Last + ahead
                    && other.Pair.Overlaps(same.Pair) && !same.ClearlyBeats(other))?.Pair;
            }
        }

        List<ColumnReading> possible = Unbeaten((better, other) => better.ClearlyBeats(other));
        _found = InOrder(possible) ?? Unbeaten((better, other) => !better.TiesWith(other));

        List<ColumnReading> ReadingsUnder(SampleRow? titles)
        {
            List<ColumnReading> readings = tally.ConvertAll(found => new ColumnReading(found, rows, tally[0].Rows.Count, titles, ranges));
            readings.Sort((a, b) => a.Score != b.Score ? b.Score.CompareTo(a.Score) : ColumnPair.Compare(a.Pair, b.Pair));
            return readings;
        }
    }

    public bool Holds(ColumnPair pair) => _all.Exists(reading => reading.Pair == pair);

    /// <summary>Whether a column next to the pair would make a position with one of its two.</summary>
    public bool HasStandIn(ColumnPair pair) =>
        _all.Exists(reading => reading.Pair.Overlaps(pair) && (reading.Pair.Has(pair.First - 1) || reading.Pair.Has(pair.Last + 1)));

    /// <summary>The further columns that look like coordinates.</summary>
    public List<ColumnReading> Besides(ColumnPair[] moved) => _found.FindAll(reading => !Array.Exists(moved, reading.Pair.Overlaps));

    /// <summary>A reading that shares a column with the pair, and is almost as likely.</summary>
    public ColumnPair? RivalOf(ColumnPair pair)
    {
        ColumnReading chosen = _all.Find(reading => reading.Pair == pair)!;
        return _all.Find(other => other != chosen && other.Pair.Overlaps(pair) && !chosen.ClearlyBeats(other))?.Pair ?? _ifShifted;
    }

    /// <summary>The columns that are neither the position nor a second one, by their titles or because a better reading has beaten theirs.</summary>
    public HashSet<int> ColumnsOfOtherNumbers(ColumnPair[] moved)
    {
        HashSet<int> columns = [];
        _all.ForEach(reading => columns.UnionWith([reading.Pair.East, reading.Pair.North]));
        for (int column = 0; column < _header?.Count; column++)
        {
            if (ColumnTitles.Of(_header.TextOf(column)) == TitleSense.Other)
            {
                columns.Add(column);
            }
        }

        columns.RemoveWhere(column => Array.Exists(moved, pair => pair.Has(column)));
        ColumnReading? first = _all.Find(reading => reading.Pair == moved[0]);
        foreach (ColumnReading other in Besides(moved).FindAll(other => first is null || other.MayBePositionBeside(first)))
        {
            columns.ExceptWith([other.Pair.East, other.Pair.North]);
        }

        return columns;
    }

    /// <exception cref="FineltraException">Readings tie, or the list has several positions.</exception>
    public ColumnPair One(ListDialect dialect)
    {
        List<ColumnReading> left =
            _found.FindAll(reading => !_found.Exists(other => !other.Pair.Overlaps(reading.Pair) && other.Displaces(reading)));
        if (left is not [var only])
        {
            throw _found.Count == 0 ? Messages.Refusal("list.no-columns", _file.At()) : Undecided(left.Count > 0 ? left : _found);
        }

        // Decimal commas between commas: 2762500,123,1190200,456 would pass for whole metres.
        ColumnPair pair = only.Pair;
        if (dialect == ListDialect.Comma && only.WithDecimals == 0 && pair.Last - pair.First == 2
            && only.Rows.Find(row => row.IsNumber(pair.First + 1) && row.Count != _header?.Count) is { } split)
        {
            throw Messages.Refusal("list.split-decimals", _file.At(split.Line),
                $"{split.TextOf(pair.First)},{split.TextOf(pair.First + 1)}", pair);
        }

        return pair;
    }

    /// <summary>All positions of a list of pairs, from left to right.</summary>
    public ColumnPair[] All(ListDialect dialect)
    {
        bool hasTitles = _found.Exists(reading => reading.Titles.NameCoordinates);
        List<ColumnReading> left = _found.FindAll(reading => !(hasTitles && reading.Titles.NameSomethingElse));
        if (!AnyOverlap(left))
        {
            return left.Count < 2 ? [One(dialect)] : [.. left.Select(reading => reading.Pair).OrderBy(pair => pair.First)];
        }

        // Of four columns, each east fits each north. Those that stand side by side belong together.
        int[] columns = [.. _all.SelectMany(reading => (int[])[reading.Pair.East, reading.Pair.North]).Distinct().Order()];
        ColumnPair[] sideBySide = [.. columns.Chunk(2)
            .SelectMany(two => _all.Select(reading => reading.Pair).Where(pair => pair.First == two[0] && pair.Last == two[^1]))];
        return columns.Length == 4 && sideBySide is [var first, var second] && !first.Overlaps(second) ? sideBySide : throw Undecided(left);
    }

    private static bool AnyOverlap(List<ColumnReading> readings) =>
        readings.Exists(reading => readings.Exists(other => other != reading && other.Pair.Overlaps(reading.Pair)));

    /// <summary>As many columns of east as of north: the first of each belong together, and so on.</summary>
    private static List<ColumnReading>? InOrder(List<ColumnReading> candidates)
    {
        List<ColumnReading> matched = [];
        foreach (ColumnReading reading in candidates)
        {
            if (!matched.Exists(other => other.Pair.Overlaps(reading.Pair)))
            {
                matched.Add(reading);
            }
        }

        bool takesAll = candidates.TrueForAll(reading =>
            matched.Exists(other => other.Pair.East == reading.Pair.East) && matched.Exists(other => other.Pair.North == reading.Pair.North));
        return takesAll ? matched : null;
    }

    /// <summary>The readings that lose no column to a better one, from left to right.</summary>
    private List<ColumnReading> Unbeaten(Func<ColumnReading, ColumnReading, bool> beats)
    {
        List<ColumnReading> kept = [];
        foreach (ColumnReading reading in _all)
        {
            if (!kept.Exists(better => better.Pair.Overlaps(reading.Pair) && beats(better, reading)))
            {
                kept.Add(reading);
            }
        }

        kept.Sort((a, b) => ColumnPair.Compare(a.Pair, b.Pair));
        return kept;
    }

    private FineltraException Undecided(List<ColumnReading> left)
    {
        const int MostShown = 8;
        string described = string.Join("; ", left.Take(MostShown).Select(reading =>
        {
            SampleRow shown = _header ?? reading.Rows[0];
            (int east, int north) = reading.Pair;
            return $"{reading.Pair} ({TextEncodings.Excerpt(shown.BytesOf(east))}, {TextEncodings.Excerpt(shown.BytesOf(north))})";
        }));
        string[] numbers = [.. left.Select(reading => reading.Pair.Numbers)];
        var options = new OptionArgument(described, numbers.Take(MostShown));
        Place place = _file.At(left.Max(reading => reading.Rows[0].Line));
        return AnyOverlap(left)
            ? Messages.Refusal("list.unclear-columns", place, options)
            : Messages.Refusal("list.several-pairs", place, options, OptionArgument.Of("--columns", numbers));
    }
}
