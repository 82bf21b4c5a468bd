using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Database;

/// <summary>The walk over a schema. It is moved in place, so nothing asks for a copy, and it advances by rows.</summary>
internal sealed class DatabaseWalk(Chain chain, Action<double>? progress) : Walk
{
    private double _done;

    public StepTally[] Steps { get; } = chain.NewTallies();

    /// <summary>What progress is measured against.</summary>
    public long Work { get; set; }

    public override void Move(CoordinateBatch batch) => chain.Move(batch, Steps);

    public override Stream CreateCopy(InputFile file) => throw new NotSupportedException();

    public override string PathOfCopy(InputFile file) => throw new NotSupportedException();

    public override void Copy(InputFile file) => throw new NotSupportedException();

    public override void Advance(long bytes) => progress?.Invoke(Math.Min(1, (_done += bytes) / Math.Max(1, Work)));
}
