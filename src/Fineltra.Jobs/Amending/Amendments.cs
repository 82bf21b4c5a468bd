using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs.Amending;

/// <summary>
/// What the stages of a run have planned beyond the formula: a result for a source position, a vertex to insert, a value to replace.
/// The first two hold in all data sets of the run, so that shared boundaries stay shared. Of two plans for one thing, the later counts.
/// </summary>
/// <param name="millimetreDecimals">The decimals of a millimetre in the data's unit.</param>
internal sealed class Amendments(int millimetreDecimals)
{
    private static readonly Catalog Messages = new(typeof(Amendments));

    private readonly PlannedPositions _positions = new(millimetreDecimals);
    private readonly Dictionary<Position, PlannedResult> _results = [];

    /// <summary>By the name of their data set.</summary>
    private readonly Dictionary<string, Dictionary<ValueAddress, ValueReplacement>> _replacements = [];
    private PlannedVertices? _vertices;
    private int _replaced;

    /// <summary>Each source position that has a planned result, and that result.</summary>
    public IEnumerable<(Position Source, Position Result)> Results => _results.Select(planned => (planned.Key, planned.Value.Result));

    /// <summary>Each vertex at this position in the original goes to the result, rounded as its format rounds. Samples do not.</summary>
    public void Move(Position source, Position result)
    {
        if (!double.IsFinite(source.Length + result.Length))
        {
            throw new ArgumentOutOfRangeException(nameof(result), "A planned position must be a number.");
        }

        _results[_positions.Add(source)] = new(result);
    }

    /// <summary>
    /// Each straight segment between these two positions of the original gains a vertex, whichever way it runs. The vertex moves as
    /// one at its source position would, so <see cref="Move"/> can give it a result.
    /// </summary>
    public void Insert(Position from, Position to, Position source) => (_vertices ??= new(_positions)).Add(from, to, source);

    /// <summary>One value of an object that the planner was shown gets a new number.</summary>
    /// <exception cref="FineltraException">The value's format cannot write it back.</exception>
    public void Replace(Feature feature, DataValue value, decimal number)
    {
        if (value.Address.IsNone)
        {
            throw Messages.Refusal("amendment.fixed-value", feature.Place, value.Name);
        }

        string dataSet = feature.Place.File!;
        _replacements.TryAdd(dataSet, []);
        _replacements[dataSet][value.Address] = new(feature.Place, value, number);
    }

    /// <summary>Null if the vertex is to follow the formula.</summary>
    public Position? ResultOf(Position source) => _results.Count == 0 ? null : PlannedFor(source)?.Result;

    /// <summary>The densifier, if any, with the planned vertices among its own.</summary>
    public Densifier? With(Densifier? densifier) => _vertices is null ? densifier : _vertices.With(densifier);

    public IReadOnlyList<ValueReplacement> ReplacementsIn(string dataSet) =>
        _replacements.TryGetValue(dataSet, out Dictionary<ValueAddress, ValueReplacement>? planned) ? [.. planned.Values] : [];

    /// <summary>Puts the planned results among a batch's moved coordinates, unrounded. Several threads may call it at once.</summary>
    /// <returns>Whether there was any.</returns>
    public bool Apply(CoordinateBatch batch)
    {
        _vertices?.MarkInserted(batch);
        return _results.Count > 0 && !batch.IsSample && ApplyResults(batch);
    }

    /// <summary>Is called when planning has ended: what its readings have met is not yet written.</summary>
    public void ForgetUse()
    {
        _vertices?.ForgetUse();
        foreach (PlannedResult planned in _results.Values)
        {
            planned.IsMet = false;
        }
    }

    /// <summary>Takes note of the values that the format of one data set has put in.</summary>
    public void CountReplaced(WalkLog log) => _replaced += log.Replaced;

    /// <summary>After writing. A stage reports what it has planned, so a result that lacks any of it must not be handed out.</summary>
    public void ThrowIfAnyIsMissed(Place input)
    {
        foreach ((Position source, PlannedResult planned) in _results)
        {
            if (!planned.IsMet)
            {
                throw Missed(input, Messages.Phrase("missed.position", source));
            }
        }

        if (_vertices?.FirstMissed() is { } vertex)
        {
            throw Missed(input, Messages.Phrase("missed.vertex", vertex));
        }

        int values = _replacements.Count == 0 ? 0 : _replacements.Values.Sum(planned => planned.Count);
        if (_replaced != values)
        {
            throw Missed(input, Messages.Phrase("missed.values", values - _replaced, values));
        }
    }

    private static FineltraException Missed(Place input, Phrase what) => Messages.Refusal("amendment.missed", input, what);

    private PlannedResult? PlannedFor(Position source) => _positions.Find(source) is { } named ? _results.GetValueOrDefault(named) : null;

    private bool ApplyResults(CoordinateBatch batch)
    {
        bool any = false;
        ReadOnlySpan<double> east = batch.East, north = batch.North;
        Span<double> movedEast = batch.MovedEast, movedNorth = batch.MovedNorth;
        for (int i = 0; i < east.Length; i++)
        {
            if (PlannedFor(new(east[i], north[i])) is { } planned)
            {
                (movedEast[i], movedNorth[i]) = planned.Result;
                any = true;

                // An auxiliary position follows too, since an arc's radius may be derived from it. But it is not written.
                if (batch.Kinds[i] != VertexKind.Auxiliary)
                {
                    planned.IsMet = true;
                }
            }
        }

        return any;
    }

    private sealed class PlannedResult(Position result)
    {
        public Position Result => result;

        public bool IsMet { get; set; }
    }
}
