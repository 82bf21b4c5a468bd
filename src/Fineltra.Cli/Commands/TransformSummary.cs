using Fineltra.Cli.Output;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>What a surveyor wants to know of a run, at a glance.</summary>
internal static class TransformSummary
{
    private static readonly Catalog Messages = new(typeof(TransformSummary));

    public static Summary Of(TransformResult result)
    {
        TransformRequest request = result.Request;
        string count = Summary.Count(result.Steps[0].Total);
        Phrase done = request.DryRun ? Messages.Phrase("summary.dry-run", count) : Messages.Phrase("summary.done", count);
        var summary = new Summary(CoverageGuard.Lead(result, done));
        StoreLines store = StoreLines.Of(result);
        store.AddInput(summary);
        for (int i = 0; i < result.Left.Count; i++)
        {
            summary.Add(i == 0 ? Messages.Phrase("label.left") : null, store.NameOf(result.Left[i]));
        }

        if (request.Chain.Before is { } before)
        {
            summary.Add(request.Chain.Inverse ? Messages.Phrase("label.undone") : Messages.Phrase("label.before"), before.Text);
        }

        foreach (StepTally tally in result.Steps)
        {
            AddStep(summary, tally, Evidence.Lines(result, tally.Step));
        }

        AddRasters(summary, [.. result.Files.Select(file => file.Raster).OfType<MovedRaster>()]);
        if (request.Chain.Densify is { } tolerance)
        {
            summary.Add(Messages.Phrase("label.densified"), Messages.Phrase("summary.densified", Summary.Count(result.Steps[0].Inserted), tolerance));
        }

        if (request.Chain.Decimals is null && result.Steps[0].LosesWholeMillimetres)
        {
            summary.Add(Messages.Phrase("label.decimals"), Messages.Phrase("summary.whole-millimetres", result.Chain.FormatOptions.MillimetreDecimals));
        }

        store.AddResult(summary);
        return summary;
    }

    public static Phrase Describe(ChainStep step)
    {
        MeshTransform transform = step.Transform;
        string frames = transform.From.Frame == Frame.Other || transform.To.Frame == Frame.Other
            ? ""
            : $"{transform.From.Frame.Name()} -> {transform.To.Frame.Name()}, ";
        return Messages.Phrase(
            "summary.mesh",
            transform.IsInverse ? Messages.Phrase("summary.inverse", Path.GetFileName(step.Path)) : Path.GetFileName(step.Path),
            frames,
            Summary.Count(transform.Mesh.TriangleCount),
            transform.Mesh.Check.BorderIsAtRest ? Messages.Phrase("summary.at-rest") : Messages.Phrase("summary.moving"));
    }

    private static void AddRasters(Summary summary, MovedRaster[] rasters)
    {
        foreach (IGrouping<Resampling?, MovedRaster> alike in rasters.GroupBy(raster => raster.Resampling))
        {
            Phrase which = rasters is [var only]
                ? Messages.Phrase("summary.raster-size", Summary.Count(only.Width), Summary.Count(only.Height))
                : Messages.Phrase("summary.raster-count", alike.Count(), rasters.Length);
            summary.Add(Messages.Phrase("label.raster"), alike.Key is { } method
                ? Messages.Phrase("summary.resampled", which, method.ToString().ToLowerInvariant())
                : Messages.Phrase("summary.georeference-only", which));
        }

        if (rasters.Length > 0)
        {
            summary.Add(null, Messages.Phrase("summary.pixel-sample"));
        }
    }

    private static void AddStep(Summary summary, StepTally tally, List<Phrase> movedBefore)
    {
        MeshTransform transform = tally.Step.Transform;
        bool offset = transform.Map.Offset != default;
        Phrase counts = Messages.Phrase("summary.counts", Summary.Count(tally.Inside), Summary.Count(tally.Outside.Count));
        summary.Add(Messages.Phrase("label.mesh"), Describe(tally.Step));
        summary.Add(
            Messages.Phrase("label.coordinates"),
            tally.Outside.Count == 0 ? counts : offset ? Messages.Phrase("summary.offset-only", counts) : Messages.Phrase("summary.unchanged", counts));
        if (tally.LargestShiftAt is null)
        {
            return;
        }

        Phrase shift = Messages.Phrase("summary.shift", Length(tally.LargestShift), tally.LargestShiftAt.Position, Length(tally.MeanShift));
        summary.Add(Messages.Phrase("label.shift"), offset ? Messages.Phrase("summary.beyond-offset", shift) : shift);
        for (int i = 0; i < movedBefore.Count; i++)
        {
            summary.Add(i == 0 ? Messages.Phrase("label.moved-before") : null, movedBefore[i]);
        }

        string Length(double length) => Summary.Length(length, transform.Mesh.Check.MillimetreDecimals);
    }
}
