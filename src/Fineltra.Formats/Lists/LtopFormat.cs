using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>swisstopo's coordinate file in fixed columns. Its first line names its kind, such as <c>$$PK</c>.</summary>
internal sealed class LtopFormat : Format
{
    private static readonly Catalog Messages = new(typeof(LtopFormat));

    public override string Name => "ltop";

    public override bool Recognises(FileHead head) => head.Text.TrimStart(" \t\r\n"u8) is [(byte)'$', (byte)'$', var first, var second, ..]
        && char.IsAsciiLetterOrDigit((char)first) && char.IsAsciiLetter((char)second) && !ListFormat.IsMesh(head.Text);

    public override DataSet Open(InputFile file, FormatOptions options) => new LtopFile(file, options);

    private sealed class LtopFile(InputFile file, FormatOptions options) : DataSet
    {
        private readonly TextRewriter _rewriter = new(file, options);

        public override void Rewrite(Walk walk)
        {
            var ranges = new CoordinateRanges(options);
            var kept = new KeptLines(ranges);
            _rewriter.Rewrite(walk, new LtopScanner(file, ranges, kept));
            kept.Report(walk, file);
            if (options.Columns.Count > 0)
            {
                walk.Report(Messages.Warning("ltop.columns-ignored", file.At()));
            }
        }
    }
}
