using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Locks;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Deliveries;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>A run over files from start to end: all of it takes effect, or none.</summary>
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

        request = request with { Output = WindowsPath.Trimmed(request.Output) };
        try
        {
            using var destination = Destination.Open(request);
            using var source = Source.Open(request, destination, cancellation);
            TransformResult result = Write(request, source, destination, cancellation);
            destination.Complete(destination.ReceiptPath is null ? null : Receipt.Of(result));
            request.BeforeCommit?.Invoke(result);
            cancellation.ThrowIfCancellationRequested();
            destination.Commit(source.Files);
            request.AfterCommit?.Invoke();
            return result;
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw new FineltraException(Explain(error, new(request.Output)));
        }
    }

    public static Diagnostic Explain(Exception fileError, Place place) => Messages.Error("run.file-error", place, fileError.Message);

    private static TransformResult Write(TransformRequest request, Source source, Destination destination, CancellationToken cancellation)
    {
        try
        {
            return Move(request, source, destination, cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // A file that changes under its reader looks damaged, and the true cause is the more useful one.
            destination.ThrowIfDisturbed();
            source.ThrowIfChanged();
            throw;
        }
    }

    private static TransformResult Move(TransformRequest request, Source source, Destination destination, CancellationToken cancellation)
    {
        using IDisposable listings = FolderListing.Keep();
        Format? format = source.Recognise(request.Format);
        IReadOnlyList<InputFile> files = format?.FilesOf(source.File) ?? [source.File];
        destination.Expect(format, files, source.IsFolder);
        if (destination.WantsDigests && request.Threads > 1)
        {
            // While the meshes load, the other cores have nothing else to do.
            source.StartHashing(files);
        }

        var run = new FileRun(request, new Chain(request.Chain), source, destination, cancellation);
        if (format is null)
        {
            new Delivery(run).Rewrite(source.File, destination.Main);
        }
        else
        {
            run.Rewrite(format, source.File, destination.Main, run.Options);
            destination.ThrowIfSharedFileMisfits(run.Options.TargetFrame);
        }

        if (SuggestsConversion(request, format, source.IsFolder) is { } warning)
        {
            run.Report(warning);
        }

        if (EditLocks.WarningOfOutput(format, new(request.Output)) is { } locked)
        {
            run.Report(locked);
        }

        return run.Finish(isDelivery: format is null) with { ReceiptPath = destination.ReceiptPath };
    }

    /// <summary>A warning if the output's extension promises another kind of file than the input is.</summary>
    private static Diagnostic? SuggestsConversion(TransformRequest request, Format? format, bool isFolder)
    {
        string extension = Path.GetExtension(request.Output).ToLowerInvariant();
        bool promisesKind = extension is ".xlsx" or ".zip" || FormatRegistry.Knows(extension);
        bool fits = format is null ? !isFolder && extension == ".zip" : format.Traits.Extensions.Contains(extension);
        return promisesKind && !fits && !request.Input.EndsWith(extension[1..], StringComparison.OrdinalIgnoreCase)
            ? Messages.Warning("output.not-converted", new(request.Output), format?.Name ?? (isFolder ? "folder" : "zip"))
            : null;
    }
}
