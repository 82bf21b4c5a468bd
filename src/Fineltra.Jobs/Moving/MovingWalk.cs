using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Moving;

/// <summary>The walk over one data set of a run: it joins the format to the chain of meshes and to the output.</summary>
internal sealed class MovingWalk(Chain chain, Copies copies, Action<long> advance) : Walk
{
    public StepTally[] Steps { get; } = chain.NewTallies();

    public override void Move(CoordinateBatch batch) => chain.Move(batch, Steps);

    public override Stream CreateCopy(InputFile file) => copies.Create(file);

    public override string PathOfCopy(InputFile file) => copies.PathFor(file);

    public override void Copy(InputFile file) => copies.Copy(file);

    public override void Advance(long bytes) => advance(bytes);
}
