using System.Globalization;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Reads <c>--columns E,N</c>: two numbers counted from 1, or two titles in any letter case.</summary>
internal static class ListColumnsOption
{
    private static readonly Catalog Messages = new(typeof(ListColumnsOption));

    public static ColumnPair[] Resolve(IReadOnlyList<string> options, ListSample sample, InputFile file)
    {
        List<ColumnPair> pairs = [];
        foreach (string option in options)
        {
            ColumnPair pair =
                Find(option, sample, file) ?? throw Messages.Refusal("list.columns-unknown", file.At(), option, FirstRow(sample));
            if (pair.East == pair.North || pairs.Exists(pair.Overlaps))
            {
                throw Messages.Refusal("list.columns-twice", file.At(), option);
            }

            pairs.Add(pair);
        }

        return [.. pairs];
    }

    /// <summary>Of several tables, each gets the options that name a position in it. One that does so in none is the first table's.</summary>
    public static List<string>[] Deal(IReadOnlyList<string> options, List<ListTable> tables, CoordinateRanges ranges, InputFile file)
    {
        List<string>[] dealt = [.. tables.Select(table => options.Where(option => NamesPosition(option, table.Sample)).ToList())];
        dealt[0].AddRange([.. options.Where(option => !Array.Exists(dealt, own => own.Contains(option)))]);
        return dealt;

        bool NamesPosition(string option, ListSample sample) =>
            Find(option, sample, file) is { } pair && sample.Rows.Exists(row => ranges.IsPosition(row[pair.East].Value, row[pair.North].Value));
    }

    private static ColumnPair? Find(string option, ListSample sample, InputFile file)
    {
        // A title may hold a comma itself.
        for (int comma = option.IndexOf(','); comma >= 0; comma = option.IndexOf(',', comma + 1))
        {
            string eastName = option[..comma].Trim(), northName = option[(comma + 1)..].Trim();
            foreach (SampleRow row in sample.Rows)
            {
                if (ColumnOf(eastName, row, file) is { } east && ColumnOf(northName, row, file) is { } north)
                {
                    return new(east, north);
                }
            }
        }

        return null;
    }

    private static int? ColumnOf(string name, SampleRow row, InputFile file)
    {
        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return number >= 1 && number <= row.Count ? number - 1 : null;
        }

        int? found = null;
        for (int column = 0; column < row.Count && name.Length > 0; column++)
        {
            if (!row.IsNumber(column) && row.TextOf(column).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                found = found is null ? column : throw Messages.Refusal("list.title-twice", file.At(row.Line), name, found + 1, column + 1);
            }
        }

        return found;
    }

    private static string FirstRow(ListSample sample)
    {
        const int MostShown = 20;
        int widest = sample.Rows.Count > 0 ? sample.Rows.Max(row => row.Filled) : 0;
        return sample.Rows.Find(row => row.Filled == widest) is { } first
            ? string.Join(", ",
                Enumerable.Range(0, Math.Min(first.Count, MostShown)).Select(i => $"{i + 1} = {TextEncodings.Excerpt(first.BytesOf(i))}"))
            : "";
    }
}
