using System.Globalization;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Cli.Output;

/// <summary>A title over labelled lines. Each text is a phrase or a string.</summary>
internal sealed class Summary(object title)
{
    private readonly List<SummaryRow> _rows = [];

    /// <summary>Whether the title is the answer itself, which even <c>--quiet</c> shows.</summary>
    public bool TitleIsResult { get; init; }

    /// <summary>Whether it follows the diagnostics, as the verdict follows the findings.</summary>
    public bool ComesLast { get; init; }

    /// <summary>Rows below the labelled lines, the first of them the titles. All columns but the first are set to the right.</summary>
    public List<object[]> Table { get; } = [];

    public static string Fixed(double value, int decimals) => (Rounding.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>To the millimetre, in the unit that has so many decimals for it.</summary>
    public static string Length(double length, int millimetreDecimals = 3) =>
        length.ToString(millimetreDecimals == 3 ? "0.000 m" : "0.00000000°", CultureInfo.InvariantCulture);

    /// <summary>With the Swiss thousands mark, which no reader takes for a decimal mark.</summary>
    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture).Replace(',', '\'');

    /// <summary>With no label, the line goes on from the one before.</summary>
    public void Add(Phrase? label, object text) => _rows.Add(new(label, text));

    public string In(Language language, bool quiet)
    {
        using var writer = new StringWriter();
        if (!quiet || TitleIsResult)
        {
            writer.WriteLine(Show(title));
        }

        int width = 0;
        _rows.ForEach(row => width = Math.Max(width, Show(row.Label).Length));
        foreach (SummaryRow row in quiet ? [] : _rows)
        {
            writer.WriteLine($"  {Show(row.Label).PadRight(width)}  {Show(row.Text)}");
        }

        if (Table.Count > 0 && !quiet)
        {
            string[][] cells = [.. Table.Select(row => Array.ConvertAll(row, Show))];
            int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
            writer.WriteLine();
            foreach (string[] row in cells)
            {
                writer.WriteLine(
                    string.Concat(row.Select((cell, column) => "  " + (column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))).TrimEnd());
            }
        }

        return writer.ToString();

        string Show(object? text) => Printer.Printable(text is Phrase phrase ? phrase.In(language) : text?.ToString() ?? "");
    }

    private sealed record SummaryRow(Phrase? Label, object Text);
}
