using Fineltra.Files;
using Fineltra.Formats.Dxf;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>A point a row, in fields between delimiters or blanks. It has no signature, so it is any text that is nothing else.</summary>
internal sealed class ListFormat : Format
{
    private static readonly Catalog Messages = new(typeof(ListFormat));

    public override string Name => "list";

    private static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    /// <summary>In a DAT mesh, a line <c>-999</c> ends the triangles, and the title of the source points follows.</summary>
    public static bool IsMesh(ReadOnlySpan<byte> text)
    {
        while (text.IndexOf("-999"u8) is >= 0 and int at)
        {
            bool startsLine = text[..at].TrimEnd(" \t"u8) is [.., (byte)'\r' or (byte)'\n'];
            text = text[(at + 4)..];
            if (startsLine && NextLine(text).TrimStart((byte)'$').StartsWith("PK"u8) && NextLine(text)[0] == '$')
            {
                return true;
            }
        }

        return false;
    }

    public override bool Recognises(FileHead head)
    {
        ReadOnlySpan<byte> text = head.Text.TrimStart(WhiteSpace);
        bool isJson = text is [(byte)'{', ..]
            || (text is [(byte)'[', ..] && text[1..].TrimStart(WhiteSpace) is [(byte)'{' or (byte)'[', ..]);
        return !text.Contains((byte)0) && FieldNumber.HasDigit(text) && text[0] != '<' && !isJson && !DxfFormat.StartsAsText(text) && !IsMesh(text);
    }

    public override DataSet Open(InputFile file, FormatOptions options) =>
        new PointList(file, options, new LayoutFinder(file, options).Find());

    private static ReadOnlySpan<byte> NextLine(ReadOnlySpan<byte> text)
    {
        LineEnds.TryFind(text, 0, isLast: true, out _, out int next);
        return text[next..].TrimStart(WhiteSpace);
    }

    private sealed class PointList(InputFile file, FormatOptions options, ListLayout layout) : TextDataSet(file, options)
    {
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

            kept.Report(walk, File);
        }

        private string? TitleOf(int column) => layout.Header?.TextOf(column) is { Length: > 0 } title ? title : null;
    }
}
