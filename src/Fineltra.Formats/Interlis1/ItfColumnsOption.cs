using System.Globalization;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>The columns of a point attribute. The first value after a record's tag is column 1.</summary>
internal sealed record ItfPointColumns(int East, int North)
{
    public bool Meets(ItfPointColumns other) => East == other.East || East == other.North || North == other.East || North == other.North;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{East},{North}");
}

/// <summary>Reads and spells <c>--columns Topic.Table:E,N</c> and <c>--columns Topic.Table:none</c>.</summary>
internal static class ItfColumnsOption
{
    private static readonly Catalog Messages = new(typeof(ItfColumnsOption));

    /// <summary>The point attributes of each table that is named.</summary>
    public static Dictionary<string, List<ItfPointColumns>> Parse(IReadOnlyList<string> options, InputFile file)
    {
        Dictionary<string, List<ItfPointColumns>> tables = [];
        foreach (string option in options)
        {
            if (option.Split(':', StringSplitOptions.TrimEntries) is not [[_, ..] table, var columns]
                || !TryParse(columns, out ItfPointColumns? pair))
            {
                throw Messages.Refusal("itf.columns-syntax", file.At(), option);
            }

            if (!tables.TryGetValue(table, out List<ItfPointColumns>? pairs))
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

    public static OptionArgument Spell(string table, List<ItfPointColumns> pairs) =>
        OptionArgument.Of("--columns", pairs.Count == 0 ? [$"{table}:none"] : [.. pairs.Select(pair => $"{table}:{pair}")]);

    private static bool TryParse(string columns, out ItfPointColumns? pair)
    {
        pair = columns.Split(',') is [var first, var second] && Column(first) is > 0 and int east && Column(second) is > 0 and int north
            && east != north ? new(east, north) : null;
        return pair is not null || columns.Equals("none", StringComparison.OrdinalIgnoreCase);

        static int Column(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int column) ? column : 0;
    }
}
