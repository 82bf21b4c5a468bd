using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Guards;
using Fineltra.Meshes;
using Fineltra.Transformation;

namespace Fineltra.Jobs.Moving;

/// <summary>What one mesh did to the data: the figures of the summary, and the evidence for the guards. None depends on the threads.</summary>
internal sealed class StepTally(ChainStep step)
{
    private readonly Lock _lock = new();
    private readonly double _micrometre = step.Transform.Mesh.Check.Millimetre / 1000;

    // In whole micrometres, whose sum does not depend on its order.
    private decimal _shiftSum;
    private double _largestShift = -1;
    private bool _hasUnrounded;
    private bool _hasFiner;

    public ChainStep Step => step;

    public long Total { get; private set; }

    /// <summary>The vertices that <c>--densify</c> has added. They are among the total.</summary>
    public long Inserted { get; private set; }

    /// <summary>Whether a point cloud or a raster is among the data. It meets control points by chance, so its points are no evidence.</summary>
    public bool HasSamples { get; private set; }

    public long Inside => Total - Outside.Count;

    public Sightings Outside { get; } = new();

    /// <summary>The outside points that rule 6 refuses. The detail is the <see cref="Refusal"/>.</summary>
    public Sightings Refused { get; } = new();

    /// <summary>Outside points that were kept, and that the inverse would move.</summary>
    public Sightings KeptInsideTarget { get; } = new();

    /// <summary>Points such as 0, 0 that <c>--outside keep</c> has given the frame offset.</summary>
    public Sightings FarAway { get; } = new();

    /// <summary>Points that sit where a control point starts from. The detail is its vertex.</summary>
    public Sightings OnSources { get; } = new();

    /// <summary>Points that sit where a control point ends. The detail is its vertex.</summary>
    public Sightings OnTargets { get; } = new();

    /// <summary>Of this data set alone. Null for a change of frame, which is meant to move everything, and for an inverse.</summary>
    public SuperiorWatch? Superiors { get; } =
        step.Transform.Map.Offset == default && !step.Transform.IsInverse ? new(step.Transform.Mesh.Check.Millimetre) : null;

    /// <summary>Of the coordinates as they reached this mesh.</summary>
    public Extent Extent { get; private set; } = Extent.Empty;

    /// <summary>Shifts are those of the points inside, unrounded and without the frame offset.</summary>
    public double LargestShift => Math.Max(0, _largestShift) * _micrometre;

    public Sighting? LargestShiftAt { get; private set; }

    public double MeanShift => Inside == 0 ? 0 : (double)_shiftSum / Inside * _micrometre;

    /// <summary>Whether formats that do not round had coordinates, and all of these were whole millimetres.</summary>
    public bool LosesWholeMillimetres => _hasUnrounded && !_hasFiner;

    /// <summary>Takes in the tally of a later data set.</summary>
    public void Append(StepTally later)
    {
        Total += later.Total;
        Inserted += later.Inserted;
        HasSamples |= later.HasSamples;
        Extent = Extent.With(later.Extent);
        _shiftSum += later._shiftSum;
        (_hasUnrounded, _hasFiner) = (_hasUnrounded || later._hasUnrounded, _hasFiner || later._hasFiner);
        if (later._largestShift > _largestShift)
        {
            (_largestShift, LargestShiftAt) = (later._largestShift, later.LargestShiftAt);
        }

        Outside.Append(later.Outside);
        Refused.Append(later.Refused);
        KeptInsideTarget.Append(later.KeptInsideTarget);
        FarAway.Append(later.FarAway);
        OnSources.Append(later.OnSources);
        OnTargets.Append(later.OnTargets);
    }

    /// <summary>Counts a batch whose moved coordinates this mesh has just made from the given ones.</summary>
    public void Add(CoordinateBatch batch, ReadOnlySpan<double> east, ReadOnlySpan<double> north, ReadOnlySpan<bool> outside)
    {
        Superiors?.Add(batch, east, north);
        ReadOnlySpan<byte> kinds = MemoryMarshal.AsBytes(batch.Kinds);
        for (int first = 0; first < batch.Count;)
        {
            int count = kinds[first..].IndexOf((byte)VertexKind.Auxiliary) is >= 0 and int found ? found : batch.Count - first;
            if (count > 0)
            {
                Add(batch, first, east.Slice(first, count), north.Slice(first, count), outside.Slice(first, count));
            }

            first += count + 1;
        }
    }

    private void Add(CoordinateBatch batch, int first, ReadOnlySpan<double> east, ReadOnlySpan<double> north, ReadOnlySpan<bool> outside)
    {
        using var scratch = new RentedNumbers(east.Length);
        Span<double> shifts = scratch.Numbers;
        ShiftFigures figures = ShiftFigures.Of(
            east, north, batch.MovedEast[first..], batch.MovedNorth[first..], step.Transform.Map.Offset, _micrometre, shifts);
        if (batch.Decimals is null && !batch.IsSample && !_hasFiner && !(batch.Grid?.StepsPerUnit * _micrometre <= 0.001))
        {
            _hasUnrounded = true;
            if (!AreWholeMillimetres(batch.East.Slice(first, east.Length)) || !AreWholeMillimetres(batch.North.Slice(first, east.Length)))
            {
                _hasFiner = true;
            }
        }

        if (step.ControlPoints is { } watch && !batch.IsSample)
        {
            WatchControlPoints(watch, batch, first, east, north);
            if (!east.Overlaps(batch.East))
            {
                WatchInput(watch, batch, first, east, north);
            }
        }

        lock (_lock)
        {
            Total += east.Length;
            HasSamples |= batch.IsSample;
            Inserted += MemoryMarshal.AsBytes(batch.Kinds.Slice(first, east.Length)).Count((byte)VertexKind.Inserted);
            Extent = Extent.With(figures.Extent);
            _shiftSum += (long)figures.Sum;
            if (figures.Largest > _largestShift || (figures.Largest == _largestShift && LargestShiftAt!.IsAfter(batch.Order, first)))
            {
                int at = Math.Max(0, MemoryMarshal.Cast<double, long>(shifts).IndexOf(BitConverter.DoubleToInt64Bits(figures.Largest)));
                (_largestShift, LargestShiftAt) = (figures.Largest, new(batch.Order, first + at, batch.PlaceOf(first + at), new(east[at], north[at]), 0));
            }

            for (int i = MemoryMarshal.AsBytes(outside).IndexOf((byte)1); i >= 0 && i < outside.Length; i++)
            {
                if (outside[i])
                {
                    AddOutside(batch, first + i, new(east[i], north[i]));
                }
            }
        }
    }

    private bool AreWholeMillimetres(ReadOnlySpan<double> values)
    {
        double scale = 0.001 / _micrometre;
        foreach (double value in values)
        {
            // A value on a finer grid is a millimetre but for its last bits.
            if (Math.Abs((value * scale) - Math.Round(value * scale)) > 1e-4)
            {
                return false;
            }
        }

        return true;
    }

    private void AddOutside(CoordinateBatch batch, int vertex, Position point)
    {
        MeshTransform transform = step.Transform;
        Outside.Add(batch, vertex, point);
        if (transform.Judge(point) is not Refusal.None and var refusal)
        {
            Refused.Add(batch, vertex, point, (int)refusal);
        }
        else if (transform.Map.Offset != default && Switzerland.ExtentIn(transform.From.Frame).DistanceTo(point) > Switzerland.FarAway)
        {
            FarAway.Add(batch, vertex, point);
        }
        else if (!transform.Mesh.Check.BorderIsAtRest && transform.Inverse.Map.Move(point + transform.Map.Offset, out _) != Triangulation.None)
        {
            KeptInsideTarget.Add(batch, vertex, point);
        }
    }

    /// <summary>The result of this very run sits on the targets as it is read, and no longer after a map or mesh ahead of this one.</summary>
    private void WatchInput(ControlPointWatch watch, CoordinateBatch batch, int first, ReadOnlySpan<double> east, ReadOnlySpan<double> north)
    {
        ReadOnlySpan<double> readEast = batch.East.Slice(first, east.Length), readNorth = batch.North.Slice(first, east.Length);
        for (int i = watch.NextCandidate(readEast, readNorth, 0); i < east.Length; i = watch.NextCandidate(readEast, readNorth, i + 1))
        {
            var point = new Position(readEast[i], readNorth[i]);
            if (watch.Find(point, out bool onSource) is not Triangulation.None and int controlPoint && !onSource
                && watch.Find(new(east[i], north[i]), out _) == Triangulation.None)
            {
                lock (_lock)
                {
                    OnTargets.Add(batch, first + i, point, controlPoint);
                }
            }
        }
    }

    private void WatchControlPoints(ControlPointWatch watch, CoordinateBatch batch, int first, ReadOnlySpan<double> east, ReadOnlySpan<double> north)
    {
        for (int i = watch.NextCandidate(east, north, 0); i < east.Length; i = watch.NextCandidate(east, north, i + 1))
        {
            var point = new Position(east[i], north[i]);
            if (watch.Find(point, out bool onSource) is not Triangulation.None and int controlPoint)
            {
                lock (_lock)
                {
                    (onSource ? OnSources : OnTargets).Add(batch, first + i, point, controlPoint);
                }
            }
        }
    }
}
