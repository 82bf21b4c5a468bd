using Fineltra.Formats.Crs;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;
using Fineltra.Transformation;

namespace Fineltra.Jobs.Guards;

/// <summary>The guards that judge a run by its coordinates. Of several reasons to refuse, the likeliest cause is given.</summary>
internal static class DataGuards
{
    private static readonly Catalog Messages = new(typeof(DataGuards));

    /// <summary>Throws if the run is refused, and returns its warnings otherwise.</summary>
    public static List<Diagnostic> Check(IReadOnlyList<StepTally> steps, Place input, bool again, DeclaredCrs? declared = null)
    {
        List<Diagnostic> warnings = [];
        foreach (StepTally tally in steps)
        {
            if (tally.Total == 0)
            {
                throw Messages.Refusal("data.no-coordinates", input);
            }

            if (tally.Inside == 0)
            {
                throw new FineltraException(Mislabelled(steps[0], declared, input) ?? Misplaced(tally, input) ?? OtherArea(tally, input));
            }

            if (tally.OnTargets.Count > 0 && !again)
            {
                throw AlreadyMoved(tally, input);
            }

            warnings.AddRange(CheckOutside(tally, input));
        }

        return warnings;
    }

    /// <summary>Names a data set of a delivery that a mesh does not reach. Rule 6 judges it, unless it is in another frame or swapped.</summary>
    public static Diagnostic? WhollyOutside(IReadOnlyList<StepTally> steps, Place data, DeclaredCrs? declared)
    {
        if (steps.FirstOrDefault(tally => tally.Total > 0 && tally.Inside == 0) is not { } tally)
        {
            return null;
        }

        return Mislabelled(steps[0], declared, data) ?? Misplaced(tally, data) ?? (tally.Refused.First is [var first, ..]
            ? tally.Step.Transform.Explain((Refusal)first.Detail, first.Place, first.Position)
            : Messages.Warning("data.wholly-outside", data, Path.GetFileName(tally.Step.Path), tally.Extent));
    }

    /// <summary>For a single point, which may well lie outside, or on a target.</summary>
    public static List<Diagnostic> CheckPoint(StepTally tally) =>
        tally.Refused.Count > 0 && Misplaced(tally, default) is { } cause ? throw new FineltraException(cause) : CheckOutside(tally, default);

    private static List<Diagnostic> CheckOutside(StepTally tally, Place input)
    {
        MeshTransform transform = tally.Step.Transform;
        if (tally.Refused.Count > 0)
        {
            throw new FineltraException(List(tally.Refused, input, seen => transform.Explain((Refusal)seen.Detail, seen.Place, seen.Position)));
        }

        List<Diagnostic> warnings = [];
        if (tally.Outside.Count > 0 && !transform.Mesh.Check.BorderIsAtRest)
        {
            warnings.Add(Messages.Warning("outside.kept", tally.Outside.First[0].Place, tally.Outside.Count));
        }

        if (tally.FarAway.First is [var far, ..])
        {
            warnings.Add(Messages.Warning("outside.far-away-shifted", far.Place, tally.FarAway.Count, far.Position));
        }

        if (tally.KeptInsideTarget.Count > 0)
        {
            warnings.AddRange(List(tally.KeptInsideTarget, input, seen => Messages.Warning("outside.kept-inside-target", seen.Place, seen.Position)));
        }

        return warnings;
    }

    private static FineltraException AlreadyMoved(StepTally tally, Place input)
    {
        Meshes.MeshState state = tally.Step.Transform.Mesh.State;
        bool inverse = tally.Step.Transform.IsInverse;
        string mesh = Path.GetFileName(tally.Step.Path);
        return new(
        [
            tally.OnSources.Count > 0 ? Messages.Error("twice.mixed", input, mesh, tally.OnTargets.Count, tally.OnSources.Count)
                : inverse ? Messages.Error("twice.inverse", input, mesh, tally.OnTargets.Count)
                : Messages.Error("twice.on-targets", input, mesh, tally.OnTargets.Count),
            .. List(tally.OnTargets, input, seen => Sits(seen, onTarget: !inverse)),
            .. List(tally.OnSources, input, seen => Sits(seen, onTarget: inverse)),
        ]);

        // In the words of the mesh's file, whichever way it is applied.
        Diagnostic Sits(Sighting seen, bool onTarget) => onTarget
            ? Messages.Note("twice.on-target", seen.Place, seen.Position, state.NameOf(seen.Detail))
            : Messages.Note("twice.on-source", seen.Place, seen.Position, state.NameOf(seen.Detail));
    }

    private static List<Diagnostic> List(Sightings sightings, Place input, Func<Sighting, Diagnostic> describe)
    {
        List<Diagnostic> list = [.. sightings.First.Select(describe)];
        if (sightings.Count > list.Count)
        {
            list.Add(Messages.Note("data.more-places", input, sightings.Count - list.Count));
        }

        return list;
    }

    /// <summary>The median of the first points outside, so that a stray 0, 0 misleads no diagnosis.</summary>
    private static Position Typical(StepTally tally) =>
        tally.Outside.First.Select(seen => seen.Position).OrderBy(position => position.East).ElementAt(tally.Outside.First.Count / 2);

    private static Diagnostic? Mislabelled(StepTally first, DeclaredCrs? declared, Place input) =>
        declared is not null && first.Inside == 0 && Switzerland.FrameOf(Typical(first)) is not Frame.Other and var found && found != declared.Frame
            ? declared.ContradictedBy(found, Typical(first), input)
            : null;

    /// <summary>A cause other than the area.</summary>
    private static Diagnostic? Misplaced(StepTally tally, Place input)
    {
        MeshTransform transform = tally.Step.Transform;
        Position point = Typical(tally);
        Position swapped = new(point.North, point.East);
        Frame expected = transform.From.Frame, found = Switzerland.FrameOf(point);
        if (found != Frame.Other && expected != Frame.Other && found != expected)
        {
            return found == transform.To.Frame
                ? Messages.Error("data.in-target-frame", input, found, expected, point)
                : Messages.Error("data.wrong-frame", input, found, expected, point);
        }

        if (transform.From.Extent.Contains(point))
        {
            return null;
        }

        if (found != Frame.Other && expected == Frame.Other && transform.From.Extent.Contains(swapped))
        {
            return Messages.Error("mesh.swapped", new(tally.Step.Path), transform.From.Extent);
        }

        return (expected == Frame.Other ? transform.From.Extent.Contains(swapped) : Switzerland.FrameOf(swapped) != Frame.Other)
            ? Messages.Error("data.swapped", input, point)
            : point != default && Math.Abs(point.East) <= 180 && Math.Abs(point.North) <= 90 && transform.From.Extent.Centre.Length > 10_000
            ? Messages.Error("data.degrees", input, point, transform.From.Extent)
            : null;
    }

    private static Diagnostic OtherArea(StepTally tally, Place input) =>
        Messages.Error("data.other-area", input, Path.GetFileName(tally.Step.Path), tally.Extent, tally.Step.Transform.From.Extent);
}
