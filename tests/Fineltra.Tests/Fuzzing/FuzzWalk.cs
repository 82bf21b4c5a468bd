using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Fuzzing;

/// <summary>A walk on one thread, which keeps the coverage of an input the same each time.</summary>
internal sealed class FuzzWalk(Chain chain, string folder) : WritingWalk
{
    private readonly StepTally[] _tallies = chain.NewTallies();

    /// <summary>The coordinates as they were moved.</summary>
    public HandedOver Moved { get; } = new();

    /// <summary>Whether a real run would end with no result.</summary>
    public bool IsRefused => Log.Refusals.Count > 0 || _tallies[0].Refused.Count > 0;

    public bool IsRaster => _tallies[0].HasSamples;

    public override void Move(CoordinateBatch batch)
    {
        chain.Move(batch, _tallies);
        Moved.Add(batch, batch.MovedEast, batch.MovedNorth);
    }

    public override Stream CreateCopy(InputFile file) => File.Create(PathOfCopy(file));

    public override string PathOfCopy(InputFile file) => Path.Join(folder, Path.GetFileName(file.Path));

    public override void Copy(InputFile file) => File.Copy(file.Path, PathOfCopy(file), overwrite: true);

    public override void Advance(long amount)
    {
    }
}

/// <summary>All that the batches of one walk held, without the auxiliary coordinates.</summary>
internal sealed class HandedOver
{
    public List<Position> Positions { get; } = [];

    public List<VertexKind> Kinds { get; } = [];

    public List<byte> Remainder { get; } = [];

    public IReadOnlyList<MovedColumns> Columns { get; set; } = [];

    public void Add(CoordinateBatch batch, ReadOnlySpan<double> east, ReadOnlySpan<double> north)
    {
        Remainder.AddRange(batch.Remainder.Bytes);
        for (int i = 0; i < batch.Count; i++)
        {
            if (batch.Kinds[i] != VertexKind.Auxiliary)
            {
                Kinds.Add(batch.Kinds[i]);
                Positions.Add(new(east[i], north[i]));
            }
        }
    }
}
