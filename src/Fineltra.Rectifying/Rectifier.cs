using Fineltra.Formats;
using Fineltra.Jobs;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Verifying;

namespace Fineltra.Rectifying;

/// <summary>
/// The one entry for all that moves, verifies or reads data. It keeps nothing between calls, so threads may share it. Each call may be given
/// an action that is told the fraction done, from any thread.
/// </summary>
/// <param name="formats">The formats that it knows.</param>
/// <param name="stages">The stages that a request can ask for, in their order.</param>
internal sealed class Rectifier(FormatRegistry formats, IReadOnlyList<StageOpener> stages)
{
    public static Rectifier Standard { get; } = new(FormatRegistry.Standard, StageRegistry.Standard);

    /// <summary>Moves the data of the request's store. All of it takes effect, or none.</summary>
    /// <exception cref="FineltraException">The run is refused, and nothing is left behind.</exception>
    public TransformResult Transform(TransformRequest request, Action<double>? progress, CancellationToken cancellation) =>
        Run.Transform(request, new(formats, stages, progress, cancellation));

    /// <summary>Holds the store's result against its original.</summary>
    /// <exception cref="FineltraException">A mesh or the data cannot be read. A difference is no exception.</exception>
    public VerifyResult Verify(VerifyRequest request, Action<double>? progress, CancellationToken cancellation) =>
        Run.Verify(request, new(formats, stages, progress, cancellation));

    /// <summary>Hands over each data set of a file, a folder or a zip as it is. The progress is that of one data set.</summary>
    /// <exception cref="FineltraException">The input as a whole cannot be read.</exception>
    public ReadResult Read(ReadRequest request, DataTaker take, Action<double>? progress, CancellationToken cancellation) =>
        new InputReading(request, take, progress, cancellation).Read(formats);
}
