using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis1;

/// <summary>The transfer format of INTERLIS 1, read without its model.</summary>
internal sealed class ItfFormat : Format
{
    public override string Name => "itf";

    public override bool Recognises(FileHead head)
    {
        ReadOnlySpan<byte> text = head.Text.TrimStart(" \t\r\n"u8);
        if (text.Length < 4)
        {
            return false;
        }

        // A list may start with a point of that name, but then has coordinates after it.
        return Ascii.EqualsIgnoreCase(text[..4], "SCNT"u8)
            ? text[4..].TrimStart(" \t"u8) is [] or [(byte)'\r' or (byte)'\n', ..] || text.IndexOf("////"u8) >= 0
            : (text.StartsWith("MTID"u8) || text.StartsWith("MOTR"u8) || text.StartsWith("!!!!"u8)) && text.IndexOf("MODL "u8) >= 0;
    }

    public override DataSet Open(InputFile file, FormatOptions options) => new Transfer(file, options);

    private sealed class Transfer(InputFile file, FormatOptions options) : TextDataSet(file, options)
    {
        private readonly Dictionary<string, List<ColumnPair>> _chosen = ColumnsOption.Parse(options.Columns, file);

        protected override ObjectScanner NewObjectScanner() => new ItfObjects(File);

        protected override void Scan(Walk walk, bool onlyReads, Action<TextScanner> run)
        {
            var models = new ModelNames(File, Options);
            var tables = new TableSet(File, Options, _chosen);
            var scanner = new ItfScanner(File, models, tables, walk.Densifier);
            run(scanner);
            models.Finish(walk);
            tables.Finish(walk, scanner.HasCoordinates);
        }
    }
}
