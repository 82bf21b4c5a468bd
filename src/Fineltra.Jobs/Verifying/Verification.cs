using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Hints;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>A data set to be read, and what messages call it.</summary>
internal sealed record NamedData(DataSet Data, InputFile File);

/// <summary>A comparison in progress: it takes pairs of data sets one by one, and keeps the account of all of them.</summary>
internal sealed class Verification(VerifyRequest request, Chain chain, CancellationToken cancellation)
{
    private static readonly Catalog Messages = new(typeof(Verification));

    private readonly PlainChain _plain = new(chain);
    private readonly PlainWarp _warp = new(chain);
    private readonly double _millimetre = chain.Steps[^1].Transform.Mesh.Check.Millimetre;
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly List<Place> _left = [];
    private long _right, _rightInside, _wrong, _others, _done;
    private double _largestDeviation;

    public LeavePatterns Leave { get; } = new(request.Leave);

    /// <summary>What progress is measured against, in the unit in which the original's format advances.</summary>
    public long Work { get; set; }

    /// <summary>The original is read as a run would read it. A placeholder is to stay, since any other run would have been refused.</summary>
    public FormatOptions BeforeOptions { get; } =
        chain.FormatOptions with { Columns = request.Columns, ModelRenames = request.ModelRenames, KeepsOutside = true };

    public FormatOptions AfterOptions => chain.OptionsOfResult with { Columns = request.Columns, KeepsOutside = true };

    public void Report(Diagnostic diagnostic)
    {
        _diagnostics.Add(diagnostic);
        _others += diagnostic.Severity == Severity.Error ? 1 : 0;
    }

    public void AddLeft(Place place) => _left.Add(place);

    /// <param name="before">The original.</param>
    /// <param name="after">The result.</param>
    /// <param name="format">What their format can do.</param>
    /// <param name="name">What an observer is to call the original.</param>
    /// <returns>How many coordinates were compared.</returns>
    public long Compare(NamedData before, NamedData after, FormatTraits format, string name)
    {
        long compared = ComparePixels(before.Data, after.File) ?? CompareCoordinates(before, after);
        if (request.Observer is { } observer)
        {
            Observation.Run(observer, before.Data, before.File with { Name = name }, format, chain, new() { Leave = Leave, Cancellation = cancellation });
        }

        return compared;
    }

    public VerifyResult Finish(IReadOnlyList<FileResult> files, Place before)
    {
        // With no coordinate in the mesh, any mesh would pass.
        if (_rightInside + _wrong + _others == 0)
        {
            bool isAllLeft = _right == 0 && _left.Exists(place => place.Layer is not null);
            Report(isAllLeft ? Messages.Warning("verify.all-left", before) : Messages.Error("verify.nothing-inside", before, chain.FormatOptions.Area));
        }

        _diagnostics.AddRange(Leave.Unused.Select(pattern => Messages.Warning("verify.leaves-nothing", before, pattern)));
        return new(request, chain, files, new(_right + _wrong, _wrong, _largestDeviation, _others), _diagnostics) { Left = _left };
    }

    /// <summary>By their number, since the ids of some formats change with the order of the objects.</summary>
    private static IEnumerable<Diagnostic> NewlyStale(ReadingWalk before, ReadingWalk after) => after.StaleValues.SelectMany(stale =>
    {
        (long count, List<Place> known) = before.StaleValues.GetValueOrDefault(stale.Key, (0, []));
        HashSet<string?> ids = [.. known.Select(place => place.Object)];
        return stale.Value.First.OrderBy(place => ids.Contains(place.Object)).Take((int)Math.Clamp(stale.Value.Count - count, 0, int.MaxValue))
            .Select(place => Messages.Error("verify.stale", place, stale.Key.Name));
    });

    private static IEnumerable<Diagnostic> NewlyOutdated(ReadingWalk before, ReadingWalk after) => after.Log.Diagnostics.Where(StoredHint.IsAboutOne)
        .ExceptBy(before.Log.Diagnostics.Select(found => (found.Place.Layer, found.Message)), found => (found.Place.Layer, found.Message));

    /// <summary>Null unless the data are a raster.</summary>
    private long? ComparePixels(DataSet before, InputFile after)
    {
        var original = new ReadingWalk(_ => { }, Advance)
        {
            Attributes = chain.NewAttributeWatch(readsAllRows: true),
            Warp = _warp,
            Threads = Environment.ProcessorCount,
            Cancellation = cancellation,
        };
        var result = new ReadingWalk(_ => { }) { Threads = Environment.ProcessorCount, Cancellation = cancellation };
        if (before.ComparePixels(original, new(after, AfterOptions), result) is not { } pixels)
        {
            return null;
        }

        (_right, _wrong, _rightInside) = (_right + pixels.Right, _wrong + pixels.Wrong, _rightInside + (pixels.AnyInside ? pixels.Right : 0));
        _diagnostics.AddRange([.. original.Log.Diagnostics, .. original.AttributeWarnings()]);
        _others += original.Log.Diagnostics.Count(found => found.Severity == Severity.Error) - pixels.Errors;
        CompareLabels(original, result).ToList().ForEach(Report);
        return pixels.Right + pixels.Wrong;
    }

    private long CompareCoordinates(NamedData before, NamedData after)
    {
        var resolution = new Resolution(BeforeOptions, _plain.Noise);
        long doneEarlier = _done;
        Pass pass = Run(inLockstep: true) ?? Run(inLockstep: false)!;
        _right += pass.Judge.Right;
        _rightInside += pass.Judge.RightInside;
        _largestDeviation = Math.Max(_largestDeviation, pass.Judge.LargestDeviation);
        _wrong += pass.Differences.WrongCoordinates;
        _others += pass.Differences.Others;
        _diagnostics.AddRange(pass.Differences.Diagnostics());
        _left.AddRange(pass.Before.Log.Left);
        foreach (Diagnostic found in (Diagnostic[])[.. pass.Before.Log.Refusals, .. CompareLabels(pass.Before, pass.After), .. NewlyStale(pass.Before, pass.After)])
        {
            Report(found);
        }

        Declarations.SwappedColumns(pass.Before, pass.After, after.File.At()).ToList().ForEach(Report);
        _diagnostics.AddRange(Declarations.UnknownDefinitions(pass.Before, pass.After, BeforeOptions.TargetFrame));
        _diagnostics.AddRange(NewlyOutdated(pass.Before, pass.After));
        _diagnostics.AddRange(pass.Before.Log.Diagnostics.Where(found => !StoredHint.IsAboutOne(found) && pass.Differences.HoldsForResult(found)));
        _diagnostics.AddRange([.. pass.Before.AttributeWarnings(), .. ReviewColumns(before, pass.Before)]);
        return pass.Judge.Right + pass.Differences.WrongCoordinates;

        Pass? Run(bool inLockstep) => StartOverException.RepeatUntilDone(() =>
        {
            _done = doneEarlier;
            return RunPass(before, after, resolution, inLockstep);
        });
    }

    /// <summary>Null if the lockstep meets a difference.</summary>
    private Pass? RunPass(NamedData before, NamedData after, Resolution resolution, bool inLockstep)
    {
        var options = new ReadingOptions { Cancellation = cancellation };
        using var original = new DataReader(before.Data, before.File, options with
        {
            Leave = Leave,
            Densifier = chain.Densifier,
            Warp = _warp,
            Advance = Advance,
            Attributes = chain.NewAttributeWatch(readsAllRows: true),
        });
        using var result = new DataReader(after.Data, after.File, options with { Leave = Leave.ForResultOf(before.File.Name) });
        var pass = new Pass(original.Walk, result.Walk, new(_plain, resolution), new(after.File.Name, BeforeOptions.MillimetreDecimals));
        if (inLockstep)
        {
            return Lockstep.Agree(original, result, pass.Judge) ? pass : null;
        }

        var comparer = new ObjectComparer(pass.Judge, pass.Differences, _millimetre);
        var matcher = new ObjectMatcher(comparer, Math.Max(50 * _millimetre, 8 * Math.Pow(10, -request.Chain.Decimals ?? -15)), after.File.At());
        matcher.Match(original.Features(), result.Features());
        if (matcher.IsReordered)
        {
            pass.Differences.Add(Messages.Note("verify.order", after.File.At()));
        }
        else if (pass.Differences.WrongCoordinates + pass.Differences.Others == 0 && !comparer.HasNewRadius && !original.Walk.Log.HasStatedRadius)
        {
            pass.Differences.Add(Messages.Note("verify.formatting", after.File.At()));
        }

        return pass;
    }

    private List<Diagnostic> ReviewColumns(NamedData before, ReadingWalk walk)
    {
        if (walk.Log.Columns.Count == 0)
        {
            return [];
        }

        using var reader = new DataReader(before.Data, before.File, new() { Leave = Leave, Cancellation = cancellation });
        return new ColumnReview(walk, chain.NewAttributeWatch(readsAllRows: true)).Of(reader.Features());
    }

    private void Advance(long amount) => request.Progress?.Invoke(Math.Min(1, (double)(_done += amount) / Math.Max(1, Work)));

    private IEnumerable<Diagnostic> CompareLabels(ReadingWalk before, ReadingWalk after)
    {
        before.Labels.ForEach(label => label.Crs.ThrowIfContradicts(BeforeOptions, label.Place));
        Frame target = BeforeOptions.TargetFrame;
        foreach ((DeclaredCrs crs, Place place) in after.Labels.Where(label => label.Crs.Contradicts(target)))
        {
            yield return Messages.Error("verify.crs-wrong", place, crs.Name, target.Name() ?? (object)chain.TargetArea);
        }

        HashSet<string?> labelled = [.. after.Labels.Where(label => label.Crs != DeclaredCrs.Undefined).Select(label => label.Place.Layer)];
        foreach ((DeclaredCrs crs, Place place) in before.Labels.Where(label => label.Crs != DeclaredCrs.Undefined && !labelled.Contains(label.Place.Layer)))
        {
            yield return Messages.Error("verify.crs-lost", place, crs.Name);
        }
    }

    private sealed record Pass(ReadingWalk Before, ReadingWalk After, CoordinateJudge Judge, Differences Differences);
}
