using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Moving;

/// <summary>The walk over one data set of a run: it joins the format to the chain of meshes and to the output.</summary>
internal sealed class MovingWalk(Movement movement, Copies copies, bool isFolder, ProgressMeter progress) : WritingWalk
{
    /// <summary>The names of the files in which a coordinate has changed.</summary>
    private readonly HashSet<string> _shifted = [];

    public StepTally[] Steps { get; } = movement.Chain.NewTallies();

    /// <summary>Whether a coordinate that this very file holds has changed. The tables in a folder count apart; a file and its companions as one.</summary>
    public bool HasShifted(InputFile file) => isFolder ? _shifted.Contains(file.Name) : _shifted.Count > 0 && Log.WalkedFiles.Contains(file.Name);

    public override void Move(CoordinateBatch batch)
    {
        movement.Move(batch, Steps);
        if (MayHaveChanged(batch))
        {
            lock (_shifted)
            {
                _shifted.Add(batch.HeldIn);
            }
        }
    }

    public override Stream CreateCopy(InputFile file) => copies.Create(file);

    public override string PathOfCopy(InputFile file) => copies.PathFor(file);

    public override void Copy(InputFile file) => copies.Copy(file);

    public override void Advance(long amount) => progress.Advance(amount);

    /// <summary>A raster may have moved between its samples.</summary>
    private static bool MayHaveChanged(CoordinateBatch batch) =>
        batch.Count > 0 && (batch.IsSample || !AreEqual(batch.East, batch.MovedEast) || !AreEqual(batch.North, batch.MovedNorth));

    private static bool AreEqual(ReadOnlySpan<double> first, ReadOnlySpan<double> second) =>
        MemoryMarshal.AsBytes(first).SequenceEqual(MemoryMarshal.AsBytes(second));
}
