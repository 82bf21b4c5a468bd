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
internal sealed class Verification(Run run, Chain chain)
{
    private static readonly Catalog Messages = new(typeof(Verification));

    private readonly PlainChain _plain = new(chain);
    private readonly PlainWarp _warp = new(chain);
    private readonly double _millimetre = chain.Steps[^1].Transform.Mesh.Check.Millimetre;
    private readonly List<Diagnostic> _diagnostics = [];
    private long _right, _rightInside, _wrong, _others;
    private double _largestDeviation;

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    /// <summary>The files and layers that <c>--leave</c> names. They have to be equal.</summary>
    public List<Place> Left { get; } = [];

    /// <summary>What was compared, for the stages to inspect. It stays empty in a run that has no inspector.</summary>
    public List<OriginalData> Originals { get; } = [];

    /// <summary>The original is read as a run would read it. A placeholder is to stay, since any other run would have been refused.</summary>
    public FormatOptions BeforeOptions { get; } =
        chain.FormatOptions with { Columns = run.Request.Columns, ModelRenames = run.Request.ModelRenames, KeepsOutside = true };

    public FormatOptions AfterOptions => chain.OptionsOfResult with { Columns = run.Request.Columns, KeepsOutside = true };

    public void Report(Diagnostic diagnostic)
    {
        _diagnostics.Add(diagnostic);
        _others += diagnostic.Severity == Severity.Error ? 1 : 0;
    }

    /// <summary>One file of a delivery that cannot be read must not hide what is wrong with the others.</summary>
    public void Report(FineltraException refusal)
    {
        foreach (Diagnostic diagnostic in refusal.Diagnostics)
        {
            Report(diagnostic);
        }
    }

    /// <param name="before">The original.</param>
    /// <param name="after">The result.</param>
    /// <param name="format">What their format can do.</param>
    /// <param name="name">What the stages are to call the original.</param>
    /// <param name="isInDelivery">Whether it is one of many.</param>
    /// <returns>How many coordinates were compared.</returns>
    public long Compare(NamedData before, NamedData after, FormatTraits format, string name, bool isInDelivery = false)
    {
        long compared = ComparePixels(before.Data, after.File) ?? CompareCoordinates(before, after);
        if (run.HasInspectors)
        {
            Originals.Add(new(before.Data, before.File with { Name = name }, format, run.Leave.Snapshot()) { OnRefusal = isInDelivery ? Report : null });
        }

        return compared;
    }

    public VerifyCounts Finish(Place before)
    {
        // With no coordinate in the mesh, any mesh would pass.
        if (_rightInside + _wrong + _others == 0)
        {
            bool isAllLeft = LeavePatterns.HaveLeftAll(_right, Left);
            Report(isAllLeft ? Messages.Warning("verify.all-left", before) : Messages.Error("verify.nothing-inside", before, chain.FormatOptions.Area));
        }

        _diagnostics.AddRange(run.Leave.Unused.Select(pattern => Messages.Warning("verify.leaves-nothing", before, pattern)));
        return new(_right + _wrong, _wrong, _largestDeviation, _others);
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
        var original = new ReadingWalk(_ => { }, run.Progress.Advance)
        {
            Attributes = chain.NewAttributeWatch(readsAllRows: true),
            Warp = _warp,
            Threads = Environment.ProcessorCount,
            Cancellation = run.Cancellation,
        };
        var result = new ReadingWalk(_ => { }) { Threads = Environment.ProcessorCount, Cancellation = run.Cancellation };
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
        long doneEarlier = run.Progress.Done;
        Pass pass = PassUntilDone(inLockstep: true) ?? PassUntilDone(inLockstep: false)!;
        _right += pass.Judge.Right;
        _rightInside += pass.Judge.RightInside;
        _largestDeviation = Math.Max(_largestDeviation, pass.Judge.LargestDeviation);
        _wrong += pass.Differences.WrongCoordinates;
        _others += pass.Differences.Others;
        _diagnostics.AddRange(pass.Differences.Diagnostics());
        Left.AddRange(pass.Before.Log.Left);
        List<Diagnostic> ofWalks = [.. pass.Before.Log.Refusals, .. CompareLabels(pass.Before, pass.After), .. NewlyStale(pass.Before, pass.After)];
        ofWalks.ForEach(Report);
        Declarations.SwappedColumns(pass.Before, pass.After, after.File.At()).ToList().ForEach(Report);
        _diagnostics.AddRange(Declarations.UnknownDefinitions(pass.Before, pass.After, BeforeOptions.TargetFrame));
        _diagnostics.AddRange(NewlyOutdated(pass.Before, pass.After));
        _diagnostics.AddRange(pass.Before.Log.Diagnostics.Where(found => !StoredHint.IsAboutOne(found) && pass.Differences.HoldsForResult(found)));
        _diagnostics.AddRange([.. pass.Before.AttributeWarnings(), .. ReviewColumns(before, pass.Before)]);
        return pass.Judge.Right + pass.Differences.WrongCoordinates;

        Pass? PassUntilDone(bool inLockstep) => StartOverException.RepeatUntilDone(() =>
        {
            run.Progress.Done = doneEarlier;
            return RunPass(before, after, resolution, inLockstep);
        });
    }

    /// <summary>Null if the lockstep meets a difference.</summary>
    private Pass? RunPass(NamedData before, NamedData after, Resolution resolution, bool inLockstep)
    {
        var options = new ReadingOptions { Cancellation = run.Cancellation };
        using var original = new DataReader(before.Data, before.File, options with
        {
            Leave = run.Leave,
            Densifier = chain.Densifier,
            Warp = _warp,
            Advance = run.Progress.Advance,
            Attributes = chain.NewAttributeWatch(readsAllRows: true),
        });
        using var result = new DataReader(after.Data, after.File, options with { Leave = run.Leave.ForResultOf(before.File.Name) });
        var pass = new Pass(original.Walk, result.Walk, new(_plain, resolution), new(after.File.Name, BeforeOptions.MillimetreDecimals));
        if (inLockstep)
        {
            return Lockstep.Agree(original, result, pass.Judge) ? pass : null;
        }

        var comparer = new ObjectComparer(pass.Judge, pass.Differences, _millimetre);
        var matcher = new ObjectMatcher(comparer, Math.Max(50 * _millimetre, 8 * Math.Pow(10, -chain.Request.Decimals ?? -15)), after.File.At());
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

        using var reader = new DataReader(before.Data, before.File, new() { Leave = run.Leave, Cancellation = run.Cancellation });
        return new ColumnReview(walk, chain.NewAttributeWatch(readsAllRows: true)).Of(reader.Features());
    }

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
