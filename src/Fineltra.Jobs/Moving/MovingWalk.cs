using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Moving;

/// <summary>The walk of a run: it joins a format to the chain of meshes and to the output.</summary>
internal sealed class MovingWalk(Chain chain, Source source, Destination destination, Action<double>? progress) : Walk
{
    private long _read;

    public StepTally[] Steps { get; } = chain.NewTallies();

    public override void Move(CoordinateBatch batch) => chain.Move(batch, Steps);

    public override Stream CreateCopy(InputFile file) => destination.Create();

    public override string PathOfCopy(InputFile file) => throw new NotSupportedException();

    public override void Copy(InputFile file) => throw new NotSupportedException();

    public override void Advance(long bytes) => progress?.Invoke((double)(_read += bytes) / source.Length);
}
