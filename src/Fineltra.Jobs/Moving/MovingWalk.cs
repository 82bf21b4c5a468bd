using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Moving;

/// <summary>The walk over one data set of a run: it joins the format to the chain of meshes and to the output.</summary>
internal sealed class MovingWalk(Chain chain, Copies copies, bool isFolder, Action<long> advance) : Walk
{
    /// <summary>The files whose copies have been begun, in that order.</summary>
    private readonly List<InputFile> _begun = [];
    private readonly HashSet<InputFile> _shifted = [];
    private bool _hasShifted;

    public StepTally[] Steps { get; } = chain.NewTallies();

    /// <summary>Whether a coordinate that this very file holds has changed.</summary>
    public bool HasShifted(InputFile file) => _hasShifted && HasWalked(file) && (_shifted.Count == 0 || _shifted.Contains(file));

    public override void Move(CoordinateBatch batch)
    {
        chain.Move(batch, Steps);

        // A raster may have moved between its samples.
        if (batch.Count == 0 || (!batch.IsSample && AreEqual(batch.East, batch.MovedEast) && AreEqual(batch.North, batch.MovedNorth)))
        {
            return;
        }

        lock (_begun)
        {
            _hasShifted = true;

            // The tables in a folder are rewritten one after the other, so the batch is from the last one begun.
            if (isFolder && _begun.FindLastIndex(HasWalked) is >= 0 and int last)
            {
                _shifted.Add(_begun[last]);
            }
        }
    }

    public override Stream CreateCopy(InputFile file) => copies.Create(Begun(file));

    public override string PathOfCopy(InputFile file) => copies.PathFor(Begun(file));

    public override void Copy(InputFile file) => copies.Copy(file);

    public override void Advance(long bytes) => advance(bytes);

    private static bool AreEqual(ReadOnlySpan<double> first, ReadOnlySpan<double> second) =>
        MemoryMarshal.AsBytes(first).SequenceEqual(MemoryMarshal.AsBytes(second));

    private InputFile Begun(InputFile file)
    {
        lock (_begun)
        {
            _begun.Add(file);
            return file;
        }
    }
}
