using System.Globalization;
using Fineltra.Texts;

namespace Fineltra.Cli.Output;

/// <summary>A title over labelled lines. Each text is a phrase or a string.</summary>
internal sealed class Summary(object title)
{
    private readonly List<Row> _rows = [];

    /// <summary>Whether the title is the answer itself, which even <c>--quiet</c> shows.</summary>
    public bool TitleIsResult { get; init; }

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
        foreach (Row row in quiet ? [] : _rows)
        {
            writer.WriteLine($"  {Show(row.Label).PadRight(width)}  {Show(row.Text)}");
        }

        return writer.ToString();

        string Show(object? text) => Printer.Printable(text is Phrase phrase ? phrase.In(language) : text?.ToString() ?? "");
    }

    private sealed record Row(Phrase? Label, object Text);
}
