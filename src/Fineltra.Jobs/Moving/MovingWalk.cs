using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Moving;

/// <summary>The walk over one data set of a run: it joins the format to the chain of meshes and to the output.</summary>
internal sealed class MovingWalk(Chain chain, Copies copies, Action<long> advance) : Walk
{
    private readonly HashSet<string> _filesWithCoordinates = [];

    public StepTally[] Steps { get; } = chain.NewTallies();

    public bool HasMoved(InputFile file) => _filesWithCoordinates.Contains(file.Name);

    public override void Move(CoordinateBatch batch)
    {
        chain.Move(batch, Steps);
        if (batch.Count > 0)
        {
            lock (_filesWithCoordinates)
            {
                _filesWithCoordinates.Add(batch.File);
            }
        }
    }

    public override Stream CreateCopy(InputFile file) => copies.Create(file);

    public override string PathOfCopy(InputFile file) => copies.PathFor(file);

    public override void Copy(InputFile file) => copies.Copy(file);

    public override void Advance(long bytes) => advance(bytes);
}
