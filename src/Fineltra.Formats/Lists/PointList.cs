using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>A delimited list, with the layout of each of its tables.</summary>
internal sealed class PointList(InputFile file, FormatOptions options, ListLayout[] tables) : TextDataSet(file, options)
{
    private static readonly Catalog Messages = new(typeof(PointList));

    protected override ObjectScanner NewObjectScanner() => new ListObjects(tables);

    protected override void Scan(Walk walk, Action<TextScanner> run)
    {
        var ranges = new CoordinateRanges(Options);
        var kept = new KeptLines(ranges);
        run(new ListScanner(File, tables, ranges, kept));
        foreach (ListLayout layout in tables)
        {
            if (layout.HasPoints)
            {
                ReportColumns(walk, layout);
            }
            else
            {
                walk.Report(Messages.Warning("list.table-without-positions", File.At(layout.Header!.Line)));
            }
        }

        kept.Report(walk, File);
    }

    private void ReportColumns(Walk walk, ListLayout layout)
    {
        Place place = tables.Length > 1 ? File.At(layout.Header?.Line ?? layout.FirstLine) : File.At();
        foreach (ColumnPair pair in layout.Pairs)
        {
            (int east, int north) = pair;
            walk.Log.Columns.Add(new MovedColumns(null, east + 1, north + 1, TitleOf(east), TitleOf(north)));
            if (pair.TitlesIn(layout.Header) is { NameSomethingElse: true } or { AreCrossed: true })
            {
                walk.Report(Messages.Warning("list.titles-disagree", place, east + 1, north + 1, Shown(east), Shown(north)));
            }
        }

        if (layout.Rival is { } rival)
        {
            walk.Report(Messages.Warning("list.doubtful-columns", place, layout.Pairs[0].East + 1, layout.Pairs[0].North + 1, layout.Pairs[0], rival));
        }

        foreach (ColumnPair pair in layout.OtherPairs)
        {
            object[] values = [pair.East + 1, pair.North + 1, layout.Pairs[0], pair];
            walk.Report(layout.IsChosen ? Messages.Note("list.pair-not-chosen", place, pair.East + 1, pair.North + 1)
                : layout.UnlikelyPairs.Contains(pair) ? Messages.Warning("list.pair-unlikely", place, values)
                : Messages.Warning("list.pair-far-away", place, values));
        }

        if (layout.OddRows is [var first, ..])
        {
            walk.Report(Messages.Warning("list.title-or-point", File.At(first.Line), layout.OddRows.Count));
        }

        string? TitleOf(int column) => layout.TitleOf(column) is { Length: > 0 } title ? title : null;

        string Shown(int column) => TextEncodings.Excerpt(layout.Header!.BytesOf(column));
    }
}
