using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>A delimited list whose layout is known.</summary>
internal sealed class PointList(InputFile file, FormatOptions options, ListLayout layout) : TextDataSet(file, options)
{
    private static readonly Catalog Messages = new(typeof(PointList));

    protected override ObjectScanner NewObjectScanner() => new ListObjects(layout);

    protected override void Scan(Walk walk, bool onlyReads, Action<TextScanner> run)
    {
        var ranges = new CoordinateRanges(Options);
        var kept = new KeptLines(ranges);
        run(new ListScanner(File, layout, ranges, kept));
        foreach ((int east, int north) in layout.Pairs)
        {
            walk.Report(new MovedColumns(null, east + 1, north + 1, TitleOf(east), TitleOf(north)));
        }

        foreach (ColumnPair pair in layout.OtherPairs)
        {
            walk.Report(layout.IsChosen
                ? Messages.Note("list.pair-not-chosen", File.At(), pair.East + 1, pair.North + 1)
                : Messages.Warning("list.pair-far-away", File.At(), pair.East + 1, pair.North + 1, layout.Pairs[0], pair));
        }

        if (layout.OddRows is [var first, ..])
        {
            walk.Report(Messages.Warning("list.title-or-point", File.At(first.Line), layout.OddRows.Count));
        }

        kept.Report(walk, File);
    }

    private string? TitleOf(int column) => layout.TitleOf(column) is { Length: > 0 } title ? title : null;
}
