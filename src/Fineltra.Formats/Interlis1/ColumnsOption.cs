using System.Globalization;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>The columns of a point attribute. The first value after a record's tag is column 1.</summary>
internal sealed record ColumnPair(int East, int North)
{
    public bool Meets(ColumnPair other) => East == other.East || East == other.North || North == other.East || North == other.North;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{East},{North}");
}

/// <summary>Reads and spells <c>--columns Topic.Table:E,N</c> and <c>--columns Topic.Table:none</c>.</summary>
internal static class ColumnsOption
{
    private static readonly Catalog Messages = new(typeof(ColumnsOption));

    /// <summary>The point attributes of each table that is named.</summary>
    public static Dictionary<string, List<ColumnPair>> Parse(IReadOnlyList<string> options, InputFile file)
    {
        Dictionary<string, List<ColumnPair>> tables = [];
        foreach (string option in options)
        {
            if (option.Split(':', StringSplitOptions.TrimEntries) is not [[_, ..] table, var columns]
                || !TryParse(columns, out ColumnPair? pair))
            {
                throw Messages.Refusal("itf.columns-syntax", file.At(), option);
            }

            if (!tables.TryGetValue(table, out List<ColumnPair>? pairs))
            {
                tables[table] = pair is null ? [] : [pair];
            }
            else if (pair is null ? pairs.Count > 0 : pairs.Count == 0 || pairs.Exists(other => other != pair && other.Meets(pair)))
            {
                throw Messages.Refusal("itf.columns-conflict", file.At(), option, Spell(table, pairs));
            }
            else if (pair is not null && !pairs.Contains(pair))
            {
                pairs.Add(pair);
            }
        }

        return tables;
    }

    public static string Spell(string table, List<ColumnPair> pairs) =>
        pairs.Count == 0 ? $"--columns {table}:none" : string.Join(' ', pairs.Select(pair => $"--columns {table}:{pair}"));

    private static bool TryParse(string columns, out ColumnPair? pair)
    {
        pair = columns.Split(',') is [var first, var second] && Column(first) is > 0 and int east && Column(second) is > 0 and int north
            && east != north ? new(east, north) : null;
        return pair is not null || columns.Equals("none", StringComparison.OrdinalIgnoreCase);

        static int Column(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int column) ? column : 0;
    }
}
