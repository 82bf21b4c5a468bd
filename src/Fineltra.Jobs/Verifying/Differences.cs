using System.Globalization;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>The differences of one data set: each by itself up to a limit, and what they add up to in each layer and column.</summary>
internal sealed class Differences(string file, int millimetreDecimals)
{
    public const int MostOfOneKind = 1000;

    private const int MostChangesNamed = 8, LongestValue = 80;
    private static readonly Catalog Messages = new(typeof(Differences));

    private readonly List<Diagnostic> _listed = [];
    private readonly Dictionary<string, (Severity Severity, long Count)> _kinds = [];
    private readonly Dictionary<string, LayerTally> _layers = [];
    private readonly Dictionary<(string? Layer, string Name), ColumnTally> _columns = [];
    private readonly Dictionary<(string? Layer, string Name), FirstChange> _labels = [], _zeros = [];

    public long WrongCoordinates { get; private set; }

    /// <summary>The errors that are no wrong coordinate.</summary>
    public long Others => _kinds.Values.Sum(kind => kind.Severity == Severity.Error ? kind.Count : 0) - WrongCoordinates;

    public static string Shortened(string text) => text.Length > LongestValue ? text[..LongestValue] + "…" : text;

    public void Add(Diagnostic diagnostic)
    {
        long count = _kinds.GetValueOrDefault(diagnostic.Code).Count + 1;
        _kinds[diagnostic.Code] = (diagnostic.Severity, count);
        if (count <= MostOfOneKind)
        {
            _listed.Add(diagnostic);
        }
    }

    /// <summary>So many more coordinates of a layer are being compared.</summary>
    public void Count(string? layer, int coordinates) => TallyOf(layer).Compared += coordinates;

    public void AddCoordinate(Place place, Mistake mistake, Position found, Position expected)
    {
        LayerTally tally = TallyOf(place.Layer);
        double distance = (found - expected).Length;
        WrongCoordinates++;
        tally.Mistakes[(int)mistake]++;
        tally.FarOff += mistake == Mistake.Unknown && distance > 1.5 * Math.Pow(10, -millimetreDecimals) ? 1 : 0;
        tally.Farthest = Math.Max(tally.Farthest, distance);
        int decimals = DecimalsFor(distance);
        object[] values = [Spelled(found, decimals), Spelled(expected, decimals), Length(distance)];
        Add((mistake switch
        {
            Mistake.NotMoved => Messages.Error("verify.not-moved", place, values),
            Mistake.MovedTwice => Messages.Error("verify.moved-twice", place, values),
            Mistake.WrongWay => Messages.Error("verify.wrong-way", place, values),
            _ => Messages.Error("verify.misplaced", place, values),
        }).At(found));
    }

    public void AddValue(Place place, Position? location, DataValue value, string? before, string? after)
    {
        if (value.Role != ValueRole.Data)
        {
            AddFirst(_labels, place, value.Name, before, after);
            return;
        }

        Add(Messages.Error("verify.value-changed", place, value.Name, Shown(before), Shown(after)).At(location));
        if (!_columns.TryGetValue((place.Layer, value.Name), out ColumnTally? column) && _columns.Count < MostOfOneKind)
        {
            _columns[(place.Layer, value.Name)] = column = new();
        }

        column?.Add($"{Shortened(before ?? "–")} -> {Shortened(after ?? "–")}");
    }

    public void AddOtherZeros(Place place, DataValue before, DataValue after) => AddFirst(_zeros, place, before.Name, before.Spelled, after.Spelled);

    /// <summary>What the differences add up to comes first.</summary>
    public IEnumerable<Diagnostic> Diagnostics() =>
    [
        .. _layers.SelectMany(layer => OfLayer(new(file, Layer: layer.Key.Length == 0 ? null : layer.Key), layer.Value)),
        .. _columns.Where(column => column.Value.Count > 1).Select(column =>
            Messages.Error("verify.column-changed", new(file, Layer: column.Key.Layer), column.Key.Name, column.Value.Count, column.Value.Changes)),
        .. _listed,
        .. _zeros.Values.Select(change => Messages.Warning("verify.other-zeros", change.Place, change.Arguments)),
        .. _labels.Values.Select(change => Messages.Note("verify.label-changed", change.Place, change.Arguments)),
        .. _kinds.Where(kind => kind.Value.Count > MostOfOneKind)
            .Select(kind => Messages.Note("verify.more", new(file), kind.Value.Count, kind.Key, MostOfOneKind)),
    ];

    /// <summary>Whether a warning from reading the original applies. Another program may have given a model or a domain its new name.</summary>
    public bool HoldsForResult(Diagnostic found) => found.Severity == Severity.Warning && found.Code switch
    {
        "interlis.stale-model" => !_labels.Keys.Any(label => label.Name is "MODL" or "model"),
        "interlis.stale-label" => !_labels.Keys.Any(label => label.Name is "DOMAINS"),
        _ => true,
    };

    private static Phrase Shown(string? text) => text is null ? Messages.Phrase("verify.no-value") : Messages.Phrase("verify.quoted", Shortened(text));

    private static void AddFirst(Dictionary<(string?, string), FirstChange> changes, Place place, string name, string? before, string? after)
    {
        if (changes.TryGetValue((place.Layer, name), out FirstChange? first))
        {
            first.Count++;
        }
        else if (changes.Count < MostOfOneKind)
        {
            changes[(place.Layer, name)] = new(place, name, Shown(before), Shown(after));
        }
    }

    private IEnumerable<Diagnostic> OfLayer(Place place, LayerTally tally)
    {
        long wrong = tally.Mistakes.Sum();
        if (wrong < 2)
        {
            yield break;
        }

        // Where the mesh hardly moves anything, no accident can be told from another, so the commonest speaks for the layer.
        long most = tally.Mistakes.Max();
        yield return (Mistake)Array.IndexOf(tally.Mistakes, most) switch
        {
            Mistake.NotMoved => Messages.Error("verify.layer-not-moved", place, wrong, tally.Compared),
            Mistake.MovedTwice => Messages.Error("verify.layer-moved-twice", place, wrong, tally.Compared),
            Mistake.WrongWay => Messages.Error("verify.layer-wrong-way", place, wrong, tally.Compared),
            _ when 2 * tally.FarOff > tally.Compared => Messages.Error("verify.another-mesh", place, wrong, tally.Compared, Length(tally.Farthest)),
            _ => Messages.Error("verify.layer-misplaced", place, wrong, tally.Compared, Length(tally.Farthest)),
        };
    }

    private static string Spelled(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    private static string Spelled(Position point, int decimals) => $"{Spelled(point.East, decimals)} {Spelled(point.North, decimals)}";

    /// <summary>A millimetre's, or enough to show two digits of a shorter length.</summary>
    private int DecimalsFor(double length) => length > 0 ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(length)), millimetreDecimals, 15) : millimetreDecimals;

    private string Length(double length) => Spelled(length, DecimalsFor(length)) + (millimetreDecimals == 3 ? " m" : "°");

    private LayerTally TallyOf(string? layer) => _layers.TryGetValue(layer ?? "", out LayerTally? tally) ? tally : _layers[layer ?? ""] = new();

    private sealed class LayerTally
    {
        public long Compared { get; set; }

        public long[] Mistakes { get; } = new long[(int)Mistake.Unknown + 1];

        /// <summary>The unexplained ones that no rounding to millimetres accounts for.</summary>
        public long FarOff { get; set; }

        public double Farthest { get; set; }
    }

    /// <summary>The first change under a name in a layer stands for all.</summary>
    private sealed class FirstChange(Place place, string name, Phrase before, Phrase after)
    {
        public long Count { get; set; } = 1;

        public Place Place => place;

        public object[] Arguments => [name, before, after, Messages.Phrase("verify.label-count", Count)];
    }

    private sealed class ColumnTally
    {
        private readonly Dictionary<string, long> _changes = [];

        public long Count { get; private set; }

        public string Changes => Catalog.List(_changes.Select(change => FormattableString.Invariant($"{change.Key} ({change.Value} x)")), MostChangesNamed);

        public void Add(string change)
        {
            Count++;
            if (_changes.Count <= MostChangesNamed || _changes.ContainsKey(change))
            {
                _changes[change] = _changes.GetValueOrDefault(change) + 1;
            }
        }
    }
}
