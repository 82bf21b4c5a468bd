using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>swisstopo's coordinate file in fixed columns. Its first line names its kind, such as <c>$$PK</c>.</summary>
internal sealed class LtopFormat : Format
{
    private static readonly Catalog Messages = new(typeof(LtopFormat));

    public override FormatTraits Traits { get; } = new("ltop") { Columns = ColumnsSyntax.Fixed };

    public override bool Recognises(FileHead head) => head.Text.TrimStart(" \t\r\n"u8) is [(byte)'$', (byte)'$', var first, var second, ..]
        && char.IsAsciiLetterOrDigit((char)first) && char.IsAsciiLetter((char)second) && !DatSignature.IsIn(head.Text);

    public override FileDataSet Open(InputFile file, FormatOptions options) => new LtopFile(file, options);

    private sealed class LtopFile(InputFile file, FormatOptions options) : TextDataSet(file, options)
    {
        protected override ObjectScanner NewObjectScanner() => new LtopObjects();

        protected override void Scan(Walk walk, Action<TextScanner> run)
        {
            var ranges = new CoordinateRanges(Options);
            var kept = new KeptLines(ranges);
            run(new LtopScanner(File, ranges, kept));
            kept.Report(walk, File);
            if (Options.Columns.Count > 0)
            {
                walk.Report(Messages.Warning("ltop.columns-ignored", File.At()));
            }
        }
    }
}
