using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>A run from start to end: all of it takes effect, or none.</summary>
internal static class TransformJob
{
    private static readonly Catalog Messages = new(typeof(TransformJob));

    /// <exception cref="FineltraException">The run is refused, and nothing is left behind.</exception>
    public static TransformResult Run(TransformRequest request, CancellationToken cancellation)
    {
        if (request.Threads > 1 && !request.NoReceipt)
        {
            Receipt.Preload();
        }

        try
        {
            using var destination = Destination.Open(request);
            using var source = Source.Open(request, cancellation);
            return Run(request, source, destination, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Messages.Refusal("run.file-error", new(request.Output), error.Message);
        }
    }

    private static TransformResult Run(TransformRequest request, Source source, Destination destination, CancellationToken cancellation)
    {
        Format format = request.Format ?? FormatRegistry.Recognise(source.File);
        bool wantsDigests = destination.ReceiptPath is not null;
        if (wantsDigests && request.Threads > 1)
        {
            source.StartHashing();
        }

        var chain = new Chain(request.Chain);
        List<Diagnostic> diagnostics = [.. chain.Warnings, .. ReceiptGuard.Check(source, chain, request.Again)];
        if (SuggestsConversion(request, format))
        {
            diagnostics.Add(Messages.Warning("output.not-converted", new(request.Output), format.Name));
        }

        DataSet data = format.Open(source.File, chain.FormatOptions with { Columns = request.Columns, ModelRenames = request.ModelRenames });
        MovingWalk walk = Rewrite(data, () => new(chain, source, destination, request.Progress) { Threads = request.Threads, Cancellation = cancellation });
        diagnostics.AddRange(DataGuards.Check(walk.Steps, source.File.At(), request.Again));
        diagnostics.AddRange(walk.Diagnostics);

        FileResult file = new(format.Name, wantsDigests ? source.Digest : null, destination.Digest, walk.Columns);
        source.ThrowIfChanged();
        var result = new TransformResult(request, chain, walk.Steps, [file], diagnostics) { ReceiptPath = destination.ReceiptPath };
        cancellation.ThrowIfCancellationRequested();
        destination.Commit(wantsDigests ? Receipt.Of(result) : null);
        return result;
    }

    private static bool SuggestsConversion(TransformRequest request, Format format) =>
        Path.GetExtension(request.Output).ToLowerInvariant() is ['.', .. var extension]
        && extension is "itf" or "xtf" or "gpkg" or "shp" or "gdb" or "geojson" or "dxf" or "xlsx" or "zip"
        && extension != format.Name && !request.Input.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static MovingWalk Rewrite(DataSet data, Func<MovingWalk> newWalk)
    {
        while (true)
        {
            MovingWalk walk = newWalk();
            try
            {
                data.Rewrite(walk);
                return walk;
            }
            catch (StartOverException)
            {
                // The data set has learnt what it had guessed wrong.
            }
        }
    }
}
