using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Lists;

/// <summary>One of several tables in a text: where it starts with its titles, and its rows from the header on.</summary>
internal sealed record ListTable(long FirstLine, ListSample Sample, bool HasPositions)
{
    public SampleRow Header => Sample.Rows[0];
}

/// <summary>Parts a text, such as the protocol of a GNSS receiver, where a new header starts a table with other columns.</summary>
internal sealed class ListTables(CoordinateRanges ranges)
{
    /// <summary>A Swiss position has more, and a header fewer.</summary>
    private const int MostDigitsOfHeader = 10;

    private readonly PairFinder _pairs = new(ranges);

    /// <summary>A quick look, which spares nearly all lists the search: whether a line of words comes below a line of numbers.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> text)
    {
        bool hasNumbers = false;
        for (int at = 0; at < text.Length && LineEnds.TryFind(text, at, isLast: true, out int end, out int next); at = next)
        {
            int digits = 0, letters = 0;
            foreach (byte letter in text[at..end])
            {
                digits += char.IsAsciiDigit((char)letter) ? 1 : 0;
                letters += char.IsAsciiLetter((char)letter) ? 1 : 0;
            }

            if (hasNumbers && digits <= MostDigitsOfHeader && letters >= 2)
            {
                return true;
            }

            hasNumbers |= digits > MostDigitsOfHeader;
        }

        return false;
    }

    /// <summary>The tables from the first with a position on. Empty where the text is one table.</summary>
    /// <param name="samples">The whole text, in each dialect that it may have.</param>
    public List<ListTable> In(List<ListSample> samples)
    {
        // Blanks also split what has a delimiter with blanks around it.
        ListSample sample = samples.MaxBy(each => each.Rows.FindAll(HasPosition).Count * (each.Dialect.IsBlanks ? 1 : 2))!;
        List<SampleRow> rows = sample.Rows;
        List<int> headers = HeadersIn(rows, sample.Dialect);
        if (headers.Count > 0 && rows[..headers[0]].Exists(row => HasPosition(row) && FieldNumber.HasDigit(row.BytesOf(0))))
        {
            // Points above the first header are no table with a header of its own.
            return [];
        }

        List<int> starts = headers.ConvertAll(header => StartOfTitles(rows, header, sample.Dialect));
        List<ListTable> tables = [];
        for (int i = 0; i < headers.Count; i++)
        {
            List<SampleRow> own = rows[headers[i]..(i + 1 < headers.Count ? Math.Max(starts[i + 1], headers[i] + 1) : rows.Count)];
            if (tables.Count > 0 || own.Exists(HasPosition))
            {
                long firstLine = tables.Count == 0 ? 1 : Math.Max(rows[starts[i]].Line, tables[^1].Header.LastLine + 1);
                tables.Add(new(firstLine, new(sample.Dialect, own), own.Exists(HasPosition)));
            }
        }

        return tables.Count > 1 ? tables : [];
    }

    /// <summary>Words only, of which two are known as titles. A point whose coordinates are mistyped has no such words.</summary>
    private static bool IsHeader(SampleRow row)
    {
        int known = 0;
        for (int column = 0; column < row.Count && row.Numbers == 0; column++)
        {
            if (FieldNumber.ResemblesCoordinate(row.BytesOf(column)))
            {
                return false;
            }

            known += ColumnTitles.Of(row.TextOf(column)) == TitleSense.Unknown ? 0 : 1;
        }

        return known >= 2 && !FieldNumber.HasDigit(row.BytesOf(0));
    }

    private static bool HaveSameTitles(SampleRow a, SampleRow b) =>
        a.Count == b.Count && Enumerable.Range(0, a.Count).All(column => a.BytesOf(column).SequenceEqual(b.BytesOf(column)));

    /// <summary>The headers that have numbers below them, unless they repeat the last one on a new page.</summary>
    private List<int> HeadersIn(List<SampleRow> rows, ListDialect dialect)
    {
        List<int> headers = [];
        for (int i = 0, last = -1; i < rows.Count; i++)
        {
            if (IsHeader(rows[i]))
            {
                last = i;
            }
            else if (last >= 0 && rows[i].Numbers > 0)
            {
                // Between blanks, any sentence may have two such words, but hardly as many as the row below has fields.
                bool fits = (!dialect.IsBlanks || rows[last].Count == rows[i].Count) && HasTitlesFor(rows[last], rows[i]);
                if (fits && (headers.Count == 0 || !HaveSameTitles(rows[headers[^1]], rows[last])))
                {
                    headers.Add(last);
                }

                last = -1;
            }
        }

        return headers;
    }

    /// <summary>A point with no coordinates, such as <c>Kirche Nord;;;Punkt fehlt</c>, has known words too, but no two above the next position.</summary>
    private bool HasTitlesFor(SampleRow header, SampleRow row) => _pairs.PairsIn(row) is var pairs && (pairs.Count == 0 || pairs.Exists(
        pair => header.TextOf(pair.East) is [_, ..] east && header.TextOf(pair.North) is [_, ..] north && east != north));

    private bool HasPosition(SampleRow row) => _pairs.PairsIn(row).Count > 0;

    /// <summary>The lines above a header are its titles, up to what may be a row of the table before.</summary>
    private int StartOfTitles(List<SampleRow> rows, int header, ListDialect dialect) => 1 + rows[..header].FindLastIndex(
        row => row.Numbers > 0 && (!dialect.IsBlanks || FieldNumber.HasDigit(row.BytesOf(0)) || HasPosition(row)));
}
