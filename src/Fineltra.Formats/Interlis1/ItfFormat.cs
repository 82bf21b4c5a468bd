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

    public override DataSetPair OpenPair(FormatInput original, FormatInput result) =>
        new(Open(original.File, original.Options), new ItfTransfer(result.File, result.Options, original));

    /// <summary>A list may start with a point called SCNT, but then has coordinates after it.</summary>
    private static bool StartsTransfer(ReadOnlySpan<byte> text) => text.Length >= 4 && (Ascii.EqualsIgnoreCase(text[..4], "SCNT"u8)
        ? text[4..].TrimStart(" \t"u8) is [] or [(byte)'\r' or (byte)'\n', ..] || text.IndexOf("////"u8) >= 0
        : (text.StartsWith("MTID"u8) || text.StartsWith("MOTR"u8) || text.StartsWith("!!!!"u8)) && text.IndexOf("MODL"u8) >= 0);

    /// <summary>It has an original only where <c>verify</c> reads it as a result.</summary>
    private sealed class ItfTransfer(InputFile file, FormatOptions options, FormatInput? original = null) : TextDataSet(file, options)
    {
        private readonly Dictionary<string, List<ItfPointColumns>> _chosen = ItfColumnsOption.Parse(options.Columns, file);
        private Dictionary<string, List<ItfPointColumns>>? _ofOriginal;

        protected override ObjectScanner NewObjectScanner() => new ItfObjects(File);

        protected override ValueLocator NewValueLocator(Walk walk) => new ItfValueLocator(File, walk);

        protected override void Scan(Walk walk, Action<TextScanner> run)
        {
            // With --decimals 0 a coordinate cannot be told from an id, so take the columns found in the original.
            // Otherwise the original is read once more only if the result leaves a doubt.
            _ofOriginal ??= original is { Options.Decimals: 0 } ? FindColumns(original, walk.Cancellation) : null;
            var models = new ModelNames(File, Options);
            var tables = new TableSet(File, Options, _chosen) { OfOriginal = _ofOriginal };
            var left = new LeftLayers(File, walk, (original?.Options ?? Options).ModelRenames);
            var lineTables = new Lazy<LineTables>(() => LineTables.Of(File, walk.Cancellation));
            var scanner = new ItfScanner(File, models, tables, walk.Densifier, left.MayLeave ? new(left, lineTables) : null, walk.Attributes);
            run(scanner);
            if (original is not null && _ofOriginal is null && tables.HasDoubts(scanner.HasCoordinates))
            {
                _ofOriginal = FindColumns(original, walk.Cancellation);
                throw new StartOverException();
            }

            models.Finish(walk);
            tables.Finish(walk, scanner.HasCoordinates);
            TwoFrames.WarnOfLeftLayers(walk, File, Options);
        }

        /// <summary>Reads the original on its own, since a walk of it may be going on.</summary>
        private static Dictionary<string, List<ItfPointColumns>> FindColumns(FormatInput input, CancellationToken cancellation)
        {
            (InputFile file, FormatOptions options) = input;
            var tables = new TableSet(file, options, ItfColumnsOption.Parse(options.Columns, file));
            using var source = new TextSource(file);
            source.Survey(new ItfScanner(file, new(file, options), tables, densifier: null), cancellation);
            return tables.Columns();
        }
    }
}
