using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>Holds an object of the result against its original.</summary>
internal sealed class ObjectComparer(CoordinateJudge judge, Differences differences, double millimetre)
{
    private static readonly Catalog Messages = new(typeof(ObjectComparer));

    public PlainChain Chain => judge.Chain;

    /// <summary>Whether a stated radius, a centre or a derived value differs as it may, which is no difference in formatting.</summary>
    public bool HasNewRadius { get; private set; }

    /// <summary>How far from its anchor the counterpart's can be, whichever of the two is stored more coarsely.</summary>
    public double ReachOf(Candidate candidate) => 4 * Math.Max(millimetre, judge.ToleranceFor(candidate.Feature.Storage, candidate.Feature.Storage));

    public bool Agree(Candidate before, Candidate after) => DataAgree(before, after) && CoordinatesAgree(before, after);

    /// <summary>Whether the values agree, and a coordinate is just where a known accident puts this very object.</summary>
    public bool IsAccident(Candidate before, Candidate after) =>
        before.Vertices == after.Vertices && DataAgree(before, after) && FirstWrong(before, after) is var vertex && vertex < before.Vertices
        && Explain(before, after, vertex) != Mistake.Unknown;

    public bool CoordinatesAgree(Candidate before, Candidate after) =>
        CoordinateJudge.AreAlike(before.Feature.Kinds, after.Feature.Kinds) && FirstWrong(before, after) == before.Vertices;

    /// <summary>Counts the pair, and reports all in which it differs.</summary>
    public void Compare(Candidate before, Candidate after)
    {
        Feature old = before.Feature, now = after.Feature;
        bool sameVertices = before.Vertices == after.Vertices;
        if (sameVertices)
        {
            CompareCoordinates(before, after);
        }
        else
        {
            CompareCounts(before, after);
        }

        if (old.Values.AsSpan().SequenceEqual(now.Values) && !Array.Exists(old.Values, value => value.Role == ValueRole.Radius))
        {
            return;
        }

        foreach ((DataValue? was, DataValue? isNow) in ValuePairs.Of(old.Values, now.Values))
        {
            DataValue either = was ?? isNow!.Value;
            if (either.Role == ValueRole.Radius && isNow is { } radius && sameVertices)
            {
                CompareRadius(old, was, now, radius);
            }
            else if (either.Role == ValueRole.Derived)
            {
                CompareDerived(before, was, after, isNow);
            }
            else if (was?.Text != isNow?.Text && (sameVertices || !(either.Name.EndsWith(']') || either.Role == ValueRole.Radius)))
            {
                // A lost vertex renumbers the heights after it, which would tell nothing new.
                differences.AddValue(now.Place, LocationOf(after), either, was?.Text, isNow?.Text);
            }
            else if (was is { Type: ValueKind.Untyped } spelled && isNow is { } respelled && spelled.Spelled.Length != respelled.Spelled.Length && sameVertices)
            {
                differences.AddOtherZeros(now.Place, spelled, respelled);
            }
        }
    }

    public void Lost(Candidate before) => differences.Add(HoldsData(before)
        ? Messages.Error("verify.object-lost", before.Feature.Place).At(LocationOf(before))
        : Messages.Note("verify.label-lost", before.Feature.Place, LabelsOf(before)));

    public void Added(Candidate after) => differences.Add(HoldsData(after)
        ? Messages.Error("verify.object-added", after.Feature.Place).At(LocationOf(after))
        : Messages.Note("verify.label-added", after.Feature.Place, LabelsOf(after)));

    /// <summary>A row in which everything is null is data too.</summary>
    private static bool HoldsData(Candidate candidate) =>
        candidate.Vertices > 0 || candidate.Feature.Values.Length == 0 || Array.Exists(candidate.Feature.Values, value => value.Role != ValueRole.Label);

    private static string LabelsOf(Candidate candidate) => Differences.Shortened(Catalog.List(candidate.Feature.Values.Select(value => value.Text)));

    private static Position? LocationOf(Candidate candidate) => candidate.Vertices > 0 ? candidate.Anchor : null;

    private static bool DataAgree(Candidate before, Candidate after) =>
        before.ValueHash == after.ValueHash && before.Layer == after.Layer && HoldsData(before) == HoldsData(after)
        && (before.Feature.Values.AsSpan().SequenceEqual(after.Feature.Values)
            || ValuePairs.Of(before.Feature.Values, after.Feature.Values)
                .All(pair => pair.Before?.Text == pair.After?.Text || (pair.Before ?? pair.After)!.Value.Role != ValueRole.Data));

    /// <summary>How far the middle point is from the arc that the ends and the stated radius rule, on the nearer of its two circles.</summary>
    private static double MisfitOf(Feature feature, DataValue radius)
    {
        ReadOnlySpan<Position> arc = feature.Positions.AsSpan(radius.Vertex - 1, 3);
        double stated = Math.Abs(NumberOf(radius));
        if (stated == 0)
        {
            return double.PositiveInfinity;
        }

        // The middle point is measured from the middle of the chord, along it and across it. A radius too short for the chord lacks that much more.
        Position chord = arc[2] - arc[0], way = arc[1] - arc[0] - (chord * 0.5);
        double half = chord.Length / 2, ruling = Math.Max(stated, half), depth = Math.Sqrt((ruling - half) * (ruling + half));
        (double along, double across) = half == 0 ? (0, way.Length) : (way.Dot(chord) / chord.Length, way.Cross(chord) / chord.Length);
        return ruling - stated + Math.Min(Math.Abs(double.Hypot(along, across - depth) - ruling), Math.Abs(double.Hypot(along, across + depth) - ruling));
    }

    private static double NumberOf(DataValue? value) =>
        double.TryParse(value?.Text, System.Globalization.CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private static bool IsClockwise(Feature feature, int middle) =>
        Arc.IsClockwise(feature.Positions[middle - 1], feature.Positions[middle], feature.Positions[middle + 1]);

    private void CompareDerived(Candidate before, DataValue? due, Candidate after, DataValue? found)
    {
        HasNewRadius |= due?.Text != found?.Text;
        double allowed = Math.Max(millimetre / 4, 4 * judge.ToleranceFor(before.Feature.Storage, after.Feature.Storage));
        if (due?.Text != found?.Text && !(Math.Abs(NumberOf(due) - NumberOf(found)) <= allowed))
        {
            differences.Add(Messages.Error("verify.stale", after.Feature.Place, (due ?? found)!.Value.Name).At(LocationOf(after)));
        }
    }

    private void CompareRadius(Feature old, DataValue? was, Feature now, DataValue radius)
    {
        // A radius of 0 stands for none, and stays.
        bool isSame = was?.Text == radius.Text;
        HasNewRadius |= !isSame;
        double allowed = (was is { } stated ? 1.1 * MisfitOf(old, stated) : 0) + (4 * Math.Max(millimetre / 2, judge.ToleranceFor(old.Storage, now.Storage)));

        // A sign tells the arc's sense, so it may change only with that.
        bool hasWrongSign = NumberOf(was) * NumberOf(radius) < 0 && IsClockwise(old, radius.Vertex) == IsClockwise(now, radius.Vertex);
        if (hasWrongSign || (!(MisfitOf(now, radius) <= allowed) && !(isSame && !double.IsFinite(allowed)) && !(isSame && radius.Text == "0")))
        {
            differences.Add(Messages.Error("verify.radius", now.PlaceOf(radius.Vertex), radius.Text).At(now.Positions[radius.Vertex]));
        }
    }

    private void CompareCoordinates(Candidate before, Candidate after)
    {
        Feature old = before.Feature, now = after.Feature;
        if (!CoordinateJudge.AreAlike(old.Kinds, now.Kinds))
        {
            differences.Add(Messages.Error("verify.shape-changed", now.Place).At(after.Anchor));
        }

        differences.Count(now.Place.Layer, before.Vertices);
        for (int i = 0; i < before.Vertices; i++)
        {
            Expected expected = before.Expected[i];
            if (expected.IsRefused)
            {
                differences.Add(Messages.Error("verify.outside", old.PlaceOf(i), old.Positions[i]).At(old.Positions[i]));
            }
            else if (!judge.Accept(old.Positions[i], expected, old.Storage, FoundAt(before, after, i), now.Storage))
            {
                differences.AddCoordinate(now.PlaceOf(i), Explain(before, after, i), now.Positions[i], expected.Position);
            }
        }
    }

    private void CompareCounts(Candidate before, Candidate after)
    {
        int vertex = FirstWrong(before, after);
        Place place = vertex < after.Vertices ? after.Feature.PlaceOf(vertex) : after.Feature.Place;
        Position at = before.Vertices > after.Vertices ? before.Expected[vertex].Position : after.Feature.Positions[vertex];
        differences.Add((before.Vertices > after.Vertices
            ? Messages.Error("verify.vertex-lost", place, after.Vertices, before.Vertices, at)
            : Messages.Error("verify.vertex-added", place, after.Vertices, before.Vertices, at)).At(at));
    }

    /// <summary>The smaller count of vertices if there is none.</summary>
    private int FirstWrong(Candidate before, Candidate after)
    {
        Feature old = before.Feature, now = after.Feature;
        int vertex = 0;
        while (vertex < Math.Min(before.Vertices, after.Vertices)
            && judge.DeviationOf(old.Positions[vertex], before.Expected[vertex], old.Storage, FoundAt(before, after, vertex), now.Storage) is not null)
        {
            vertex++;
        }

        return vertex;
    }

    /// <summary>
    /// A File Geodatabase may store an arc's centre in place of a point on it. The moved middle is then on the arc, but no longer in its
    /// middle, so the arc's nearest point stands for it.
    /// </summary>
    private Position FoundAt(Candidate before, Candidate after, int vertex)
    {
        Feature now = after.Feature;
        if (now.Storage.RefitsArcs)
        {
            return FoundOnRefitted(before, now, vertex);
        }

        if (now.Kinds[vertex] != VertexKind.ArcMiddle || now.Storage.Grid is null)
        {
            return now.Positions[vertex];
        }

        (Position start, Position middle, Position end) = (now.Positions[vertex - 1], now.Positions[vertex], now.Positions[vertex + 1]);
        Position expected = Chain.Rounded(before.Expected[vertex].Position);
        bool isOnItsSide = start != end && Arc.IsClockwise(start, middle, end) == Arc.IsClockwise(start, expected, end);
        HasNewRadius |= Resolution.Gap(middle, expected) > judge.ToleranceFor(before.Feature.Storage, now.Storage);
        return isOnItsSide && Arc.FootOf(start, middle, end, expected) is var foot && double.IsFinite(foot.Length) ? foot : middle;
    }

    /// <summary>An arc of its own may be stored with a fixed sense. If the mesh bends it the other way, its ends change places.</summary>
    private Position FoundOnRefitted(Candidate before, Feature now, int vertex)
    {
        Position[] found = now.Positions;
        if (now.Kinds[vertex] == VertexKind.ArcMiddle)
        {
            return judge.FootOn(found[vertex - 1], found[vertex], found[vertex + 1], before.Expected[vertex]);
        }

        bool isReversed = vertex < 3 && now.Kinds is [_, VertexKind.ArcMiddle, _] or [_, VertexKind.ArcMiddle, _, VertexKind.Point, ..]
            && before.Feature.Positions is [var start, var middle, var end, ..]
            && Arc.IsClockwise(start, middle, end) == Arc.IsClockwise(found[0], found[1], found[2])
            && Arc.IsClockwise(start, middle, end) != Arc.IsClockwise(Rounded(0), Rounded(1), Rounded(2))
            && (found[2] - Rounded(0)).Length < (found[0] - Rounded(0)).Length;
        HasNewRadius |= isReversed;
        return found[isReversed ? 2 - vertex : vertex];

        Position Rounded(int index) => Chain.Rounded(before.Expected[index].Position);
    }

    private Mistake Explain(Candidate before, Candidate after, int vertex) => Chain.Explain(
        before.Feature.Positions[vertex], before.Expected[vertex].Position, after.Feature.Positions[vertex],
        Math.Max(millimetre / 2, judge.ToleranceFor(before.Feature.Storage, after.Feature.Storage)));
}
