namespace Fineltra.Benchmarks;

/// <summary>The results, as a Markdown table.</summary>
internal sealed class ResultTable(params string[] titles)
{
    private readonly List<string[]> _rows = [titles];

    public bool IsEmpty => _rows.Count == 1;

    /// <summary>A target, and whether it is met.</summary>
    public static string Target(string text, bool met) => met ? text : $"{text}: **missed**";

    public static string Memory(Measure measure, int most) => Target($"{measure.Megabytes:F0} MB", measure.Megabytes < most);

    public void Add(string work, string ours, string beside = "", string ratio = "", string target = "", string memory = "") =>
        _rows.Add([work, ours, beside, ratio, target, memory]);

    public void AddRow(string[] cells) => _rows.Add(cells);

    /// <summary>A row in which we are to be so many times as fast as a peer.</summary>
    public void AddRatio(string work, string ours, string peer, double ratio, double? target, string memory = "") =>
        Add(work, ours, peer, $"{ratio:F1} ×", target is null ? "" : Target($"{target} ×", ratio >= target), memory);

    public void Print()
    {
        int[] widths = [.. _rows[0].Select((_, column) => _rows.Max(row => row[column].Length))];
        foreach (string[] row in (string[][])[_rows[0], [.. widths.Select(width => new string('-', width))], .. _rows[1..]])
        {
            Console.WriteLine($"| {string.Join(" | ", row.Zip(widths, (cell, width) => cell.PadRight(width)))} |");
        }
    }
}
