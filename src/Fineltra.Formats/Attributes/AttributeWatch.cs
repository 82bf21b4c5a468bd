using System.Runtime.CompilerServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Attributes;

/// <summary>
/// Looks for positions outside the geometry, which a run leaves behind: columns of east and north, WKT, a box in an address. Every format
/// shows it the values that stay, row by row and from one thread at a time.
/// </summary>
/// <param name="options">Those of the run.</param>
/// <param name="ranges">What counts as a position.</param>
/// <param name="readsAllRows">Whether it wants every row even of a format that has to read attributes for it alone.</param>
internal sealed class AttributeWatch(FormatOptions options, PositionRanges ranges, bool readsAllRows)
{
    /// <summary>A sample is the first rows of a layer, and then every so manyth. The step is a prime, so that no pattern of the data escapes it.</summary>
    public const int FirstRows = 2_000, Step = 101;

    /// <summary>Searching all texts of a larger layer would cost over a tenth of the run.</summary>
    private const int RowsOfTexts = 100_000;

    /// <summary>With the 15 decimals that GDAL writes, and short of a UUID.</summary>
    private const int LongestNumber = 30;

    /// <summary>Names in a GeoJSON may differ from row to row.</summary>
    private const int MostColumnsOfLayer = 1_000;

    private static readonly Catalog Messages = new(typeof(AttributeWatch));

    private readonly AttributeRow _row = new(ranges);
    private readonly OrderedDictionary<string, WatchedLayer> _layers = [];
    private string? _layerName;
    private WatchedLayer? _layer;
    private bool _wantsNumbers;

    public bool ReadsAllRows => readsAllRows;

    /// <summary>Whether the row since <see cref="BeginRow"/> must be ended. Only then is its place and its geometry needed.</summary>
    public bool RowHoldsPosition => _row.HoldsPosition;

    /// <summary>For a format that would not read its attributes otherwise: whether to read this row, counted from 0.</summary>
    public bool Samples(long row) => readsAllRows || row < FirstRows || row % Step == 0;

    /// <summary>Forgets a row that was not ended. False if this one is not needed: weighing a position is slow, and its layer has shown many.</summary>
    public bool BeginRow(string? layer) => Begin(layer, isSampled: true);

    /// <summary>The same for a format that meets every value anyway. Beyond the sample, it has the texts of many more rows searched.</summary>
    public bool BeginAnyRow(string? layer) => Begin(layer, isSampled: false);

    /// <summary>Whether <see cref="Add(ReadOnlySpan{byte}, ReadOnlySpan{byte})"/> would look at a value, for a format that has to find its name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Wants(ReadOnlySpan<byte> value) => _wantsNumbers && value.Length <= LongestNumber
        ? value.Length >= LargeNumbers.LeastDigits && LargeNumbers.MayBeIn(value, 1)
        : value.Length >= LargeNumbers.LeastBytesOfTwo && LargeNumbers.MayBeIn(value, 2);

    /// <summary>A value as text, in which ASCII is itself. It may be a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> column, ReadOnlySpan<byte> value)
    {
        if (Wants(value))
        {
            _row.Add(column, value);
        }
    }

    public void Add(ReadOnlySpan<byte> column, double value)
    {
        if (_wantsNumbers)
        {
            _row.Add(column, value);
        }
    }

    /// <summary>The geometry is empty for a row that has none.</summary>
    public void EndRow(Place place, Extent geometry)
    {
        OrderedDictionary<string, ColumnEvidence> columns = _layer!.Columns;
        _layer.RowsWithPositions++;
        foreach (PositionCandidate candidate in _row.Candidates(geometry))
        {
            string key = $"{candidate.Column}\n{candidate.NorthColumn}";
            if (!columns.TryGetValue(key, out ColumnEvidence? evidence) && columns.Count < MostColumnsOfLayer)
            {
                columns[key] = evidence = new(candidate.Column, candidate.NorthColumn, place, candidate.Position);
            }

            evidence?.Add(candidate, geometry);
        }

        _row.Clear();
    }

    /// <summary>All that <see cref="Warnings"/> names, and the crosswise pairs too.</summary>
    public IEnumerable<ColumnEvidence> LeftBehind(Extent data) => _layers.Values.SelectMany(layer => LeftBehind(layer, data));

    /// <summary>For each layer, one about its columns and one about its texts.</summary>
    /// <param name="data">Around all coordinates of the data set.</param>
    public List<Diagnostic> Warnings(Extent data)
    {
        List<Diagnostic> warnings = [];
        foreach (WatchedLayer layer in _layers.Values.Where(layer => layer.RowsWithPositions > 0))
        {
            List<ColumnEvidence> found = [.. LeftBehind(layer, data)];
            if (Paired(found.FindAll(evidence => evidence.NorthColumn is not null)) is [var pair, ..] pairs)
            {
                warnings.Add(Messages.Warning("attribute.position-columns", pair.FirstRow, Catalog.List(pairs.Select(NameOf)), pair.First));
            }

            if (found.FindAll(evidence => evidence.NorthColumn is null) is [var text, ..] texts)
            {
                warnings.Add(Messages.Warning("attribute.position-in-text", text.FirstRow, Catalog.List(texts.Select(NameOf)), text.First));
            }
        }

        return warnings;
    }

    /// <summary>
    /// Of two positions near each other, either east fits either north. So each column is named once, with the first that is free. One that finds
    /// only a named partner must do so in many rows, since any number fits half a position now and then.
    /// </summary>
    private static List<ColumnEvidence> Paired(List<ColumnEvidence> found)
    {
        List<ColumnEvidence> pairs = [], all = [.. found.OrderByDescending(pair => pair.Rows)];
        HashSet<string?> named = [];
        NameWhere(pair => !named.Contains(pair.Column) && !named.Contains(pair.NorthColumn));
        NameWhere(pair => !(named.Contains(pair.Column) && named.Contains(pair.NorthColumn)) && 2 * pair.Rows >= all[0].Rows);
        return pairs;

        void NameWhere(Func<ColumnEvidence, bool> isNew)
        {
            foreach (ColumnEvidence pair in all.Where(isNew))
            {
                pairs.Add(pair);
                named.UnionWith([pair.Column, pair.NorthColumn]);
            }
        }
    }

    /// <summary>The two numbers of an array have one name.</summary>
    private static string NameOf(ColumnEvidence evidence) =>
        evidence.NorthColumn is null || evidence.NorthColumn == evidence.Column ? evidence.Column : $"{evidence.Column}/{evidence.NorthColumn}";

    private IEnumerable<ColumnEvidence> LeftBehind(WatchedLayer layer, Extent data) =>
        layer.Columns.Values.Where(evidence => evidence.IsLeftBehind(options, data, layer.RowsWithNumbers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Begin(string? layer, bool isSampled)
    {
        if (_layer is null || !ReferenceEquals(layer, _layerName))
        {
            Enter(layer);
        }

        _row.Clear();
        long row = _layer!.Rows++;
        bool hasEnough = _layer.RowsWithPositions >= FirstRows;
        _wantsNumbers = hasEnough ? row % Step == 0 : isSampled || Samples(row);
        _layer.RowsWithNumbers += _wantsNumbers ? 1 : 0;
        return _wantsNumbers || (!hasEnough && row < RowsOfTexts);
    }

    private void Enter(string? layer)
    {
        _layerName = layer;
        if (!_layers.TryGetValue(layer ?? "", out _layer))
        {
            _layers[layer ?? ""] = _layer = new();
        }
    }

    private sealed class WatchedLayer
    {
        public OrderedDictionary<string, ColumnEvidence> Columns => field ??= [];

        public long Rows { get; set; }

        public long RowsWithPositions { get; set; }

        public long RowsWithNumbers { get; set; }
    }
}
