using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis1;

/// <summary>The transfer format of INTERLIS 1, read without its model.</summary>
internal sealed class ItfFormat : Format
{
    public override FormatTraits Traits { get; } = new("itf")
    {
        Extensions = [".itf"],
        Columns = ColumnsSyntax.PairOfTable,
        StoresAreasAsEdges = true,
        HasUnnamedColumns = true,
    };

    public override bool Recognises(FileHead head) => StartsTransfer(head.Text.TrimStart(" \t\r\n"u8)) || head.HasBelowTitle(
        text => StartsTransfer(text) && text.IndexOf("MODL"u8) >= 0);

    public override FileDataSet Open(InputFile file, FormatOptions options) => new ItfTransfer(file, options);

    /// <summary>A list may start with a point called SCNT, but then has coordinates after it.</summary>
    private static bool StartsTransfer(ReadOnlySpan<byte> text) => text.Length >= 4 && (Ascii.EqualsIgnoreCase(text[..4], "SCNT"u8)
        ? text[4..].TrimStart(" \t"u8) is [] or [(byte)'\r' or (byte)'\n', ..] || text.IndexOf("////"u8) >= 0
        : (text.StartsWith("MTID"u8) || text.StartsWith("MOTR"u8) || text.StartsWith("!!!!"u8)) && text.IndexOf("MODL"u8) >= 0);

    private sealed class ItfTransfer(InputFile file, FormatOptions options) : TextDataSet(file, options)
    {
        private readonly Dictionary<string, List<ItfPointColumns>> _chosen = ItfColumnsOption.Parse(options.Columns, file);
        private ItfTransfer? _original;
        private Dictionary<string, List<ItfPointColumns>>? _ofOriginal;

        public override void TakeAsResultOf(DataSet original, Warp warp) => _original = (ItfTransfer)original;

        protected override ObjectScanner NewObjectScanner() => new ItfObjects(File);

        protected override void Scan(Walk walk, Action<TextScanner> run)
        {
            // Rounded to metres, points look like ids. Otherwise the original is read once more only if the result leaves a doubt.
            _ofOriginal ??= _original is { Options.Decimals: 0 } ? _original.FindColumns(walk.Cancellation) : null;
            var models = new ModelNames(File, Options);
            var tables = new TableSet(File, Options, _chosen) { OfOriginal = _ofOriginal };
            var left = new LeftLayers(File, walk, (_original ?? this).Options.ModelRenames);
            var lineTables = new Lazy<LineTables>(() => LineTables.Of(File, walk.Cancellation));
            var scanner = new ItfScanner(File, models, tables, walk.Densifier, left.MayLeave ? new(left, lineTables) : null, walk.Attributes);
            run(scanner);
            if (_original is not null && _ofOriginal is null && tables.HasDoubts(scanner.HasCoordinates))
            {
                _ofOriginal = _original.FindColumns(walk.Cancellation);
                throw new StartOverException();
            }

            models.Finish(walk);
            tables.Finish(walk, scanner.HasCoordinates);
            TwoFrames.WarnOfLeftLayers(walk, File, Options);
        }

        /// <summary>It shares nothing with a walk, which may be going on.</summary>
        private Dictionary<string, List<ItfPointColumns>> FindColumns(CancellationToken cancellation)
        {
            var tables = new TableSet(File, Options, ItfColumnsOption.Parse(Options.Columns, File));
            using var source = new TextSource(File);
            source.Survey(new ItfScanner(File, new(File, Options), tables, densifier: null), cancellation);
            return tables.Columns();
        }
    }
}
