using System.Runtime.InteropServices;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Numbers;
using Fineltra.Texts;
using Fineltra.Transformation;

namespace Fineltra.Jobs.Moving;

/// <summary>All that happens to a coordinate: the map of <c>--before</c>, then each mesh in turn, with rounding after each.</summary>
internal sealed class Chain
{
    private static readonly Catalog Messages = new(typeof(Chain));

    private readonly ExactMap[] _maps;

    public Chain(ChainRequest request)
    {
        Request = request;
        var steps = new ChainStep[request.Meshes.Count];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[request.Inverse ? ^(i + 1) : i] = new(request.Meshes[i], request);
        }

        for (int i = 1; i < steps.Length; i++)
        {
            (Frame reached, Frame expected) = (steps[i - 1].Transform.To.Frame, steps[i].Transform.From.Frame);
            if (reached != expected && reached != Frame.Other && expected != Frame.Other)
            {
                throw Messages.Refusal("chain.frames", new(steps[i].Path), expected, Path.GetFileName(steps[i - 1].Path), reached);
            }
        }

        Steps = steps;
        _maps = Array.ConvertAll(steps, step => step.Transform.Map);
        First = request.Inverse ? null : request.Before?.Map;
        Last = request.Inverse ? request.Before?.Map.Inverted() : null;

        MeshTransform start = steps[0].Transform, end = steps[^1].Transform;
        Extent from = First?.Inverted().Apply(start.From.Extent) ?? start.From.Extent;
        Extent to = Last?.Apply(end.To.Extent) ?? end.To.Extent;
        FormatOptions = new()
        {
            Area = from,
            IsInMesh = point => start.Map.Move(AtFirstMesh(point), out _) != Triangulation.None,
            KeepsOutside = request.Outside == OutsideRule.Keep,
            SourceFrame = Switzerland.FrameOf(from.Centre),
            TargetFrame = Switzerland.FrameOf(to.Centre),
            MillimetreDecimals = Math.Max(start.Mesh.Check.MillimetreDecimals, end.Mesh.Check.MillimetreDecimals),
            Decimals = request.Decimals,
            Resampling = request.Resampling,
            Turn = request.Before is { TurnsOrScales: true } ? First ?? Last : null,
        };
        TargetArea = to;
        Densifier = request.Densify is { } millimetres ? new EdgeDensifier(this, millimetres * end.Mesh.Check.Millimetre) : null;
    }

    public ChainRequest Request { get; }

    /// <summary>In the order in which they are applied.</summary>
    public IReadOnlyList<ChainStep> Steps { get; }

    /// <summary>What a format must know of the transformation.</summary>
    public FormatOptions FormatOptions { get; }

    /// <summary>For reading a result: it lies in the target frame, and is not moved, rounded or turned again.</summary>
    public FormatOptions OptionsOfResult => FormatOptions with
    {
        Area = TargetArea,
        IsInMesh = null,
        IsResult = true,
        SourceFrame = FormatOptions.TargetFrame,
        Decimals = null,
        Turn = null,
    };

    /// <summary>Where the last mesh leads to.</summary>
    public Extent TargetArea { get; }

    /// <summary>Null without <c>--densify</c>.</summary>
    public Densifier? Densifier { get; }

    /// <summary>The map ahead of the first mesh, if any.</summary>
    public AffineMap? First { get; }

    /// <summary>The map after the last mesh, if any.</summary>
    public AffineMap? Last { get; }

    public IReadOnlyList<Diagnostic> Warnings => Request.Before is { TurnsOrScales: true, Map: var map }
        ? [Messages.Warning("before.orientations-stay", default, map.Rotation, map.LargestScaleChange * 1e6)]
        : [];

    /// <summary>For one walk over data that this chain is to move.</summary>
    public AttributeWatch NewAttributeWatch(bool readsAllRows = false) =>
        new(FormatOptions, new(FormatOptions, onlyChangesFrame: FormatOptions.ChangesFrame && Steps.Count == 1), readsAllRows);

    public StepTally[] NewTallies()
    {
        var tallies = new StepTally[Steps.Count];
        for (int i = 0; i < tallies.Length; i++)
        {
            tallies[i] = new(Steps[i]);
        }

        return tallies;
    }

    /// <summary>Fills the batch's moved coordinates, and counts what happened. Several threads may call it at once.</summary>
    public void Move(CoordinateBatch batch, StepTally[] tallies)
    {
        int count = batch.Count;
        using var scratch = new RentedNumbers(3 * count);
        Span<double> spareEast = scratch.Numbers[..count], spareNorth = scratch.Numbers.Slice(count, count);
        Span<double> movedEast = batch.MovedEast, movedNorth = batch.MovedNorth;
        Span<bool> outside = MemoryMarshal.Cast<double, bool>(scratch.Numbers[(2 * count)..])[..count];
        ReadOnlySpan<double> east = batch.East, north = batch.North;
        if (First is not null)
        {
            Apply(First, east, north, spareEast, spareNorth);
            east = spareEast;
            north = spareNorth;
        }

        for (int i = 0; i < tallies.Length; i++)
        {
            if (i > 0)
            {
                movedEast.CopyTo(spareEast);
                movedNorth.CopyTo(spareNorth);
                east = spareEast;
                north = spareNorth;
            }

            Steps[i].Transform.Move(east, north, movedEast, movedNorth, outside);
            tallies[i].Add(batch, east, north, outside);
            if (Last is not null && i == tallies.Length - 1)
            {
                Apply(Last, movedEast, movedNorth, movedEast, movedNorth);
            }

            Round(batch);
        }
    }

    /// <summary>Makes the batch's moved coordinates what its format will store. One that is rounded already stays.</summary>
    public void Round(CoordinateBatch batch)
    {
        if ((Request.Decimals ?? batch.Decimals) is { } decimals)
        {
            Rounding.Round(batch.MovedEast, decimals);
            Rounding.Round(batch.MovedNorth, decimals);
        }

        batch.Grid?.Snap(batch.MovedEast, batch.MovedNorth);
    }

    /// <summary>Where a point of the data is when the first mesh gets it.</summary>
    public Position AtFirstMesh(Position point) => First?.Apply(point) ?? point;

    /// <summary>Where a point of the data is when the mesh of this step gets it. Nothing is counted or refused.</summary>
    /// <param name="step">An index of <see cref="Steps"/>.</param>
    /// <param name="point">As the data have it.</param>
    /// <param name="decimals">To round to after each mesh, as a run does. Null for no rounding.</param>
    /// <param name="triangles">Unless empty, it gets the point's triangle in each earlier mesh, or <see cref="Triangulation.None"/>.</param>
    public Position MoveUpTo(int step, Position point, int? decimals = null, Span<int> triangles = default) =>
        MoveThrough(0, step, AtFirstMesh(point), decimals, triangles);

    /// <summary>Where a point ends up that the mesh of this step has already moved. Nothing is rounded.</summary>
    public Position MoveOnAfter(int step, Position point) => InResult(MoveThrough(step + 1, _maps.Length, point, decimals: null, triangles: default));

    /// <summary>Where a point of the data would end up if nothing were rounded.</summary>
    public Position MoveUnrounded(Position point) => InResult(MoveUpTo(_maps.Length, point));

    public static void Apply(AffineMap map, ReadOnlySpan<double> east, ReadOnlySpan<double> north, Span<double> toEast, Span<double> toNorth)
    {
        for (int i = 0; i < east.Length; i++)
        {
            (toEast[i], toNorth[i]) = map.Apply(new Position(east[i], north[i]));
        }
    }

    /// <summary>Takes one point through the meshes from the first step up to, but not including, the end.</summary>
    private Position MoveThrough(int first, int end, Position point, int? decimals, Span<int> triangles)
    {
        for (int step = first; step < end; step++)
        {
            int triangle = _maps[step].Move(point, out point);
            if (!triangles.IsEmpty)
            {
                triangles[step] = triangle;
            }

            if (decimals is { } places)
            {
                point = new(Rounding.Round(point.East, places), Rounding.Round(point.North, places));
            }
        }

        return point;
    }

    private Position InResult(Position afterLastMesh) => Last?.Apply(afterLastMesh) ?? afterLastMesh;
}
