using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Tests.Fuzzing;

/// <summary>A walk on one thread, which keeps the coverage of an input the same each time. With no folder to write to, it only reads.</summary>
internal sealed class FuzzWalk(Chain chain, string? folder) : Walk
{
    private readonly StepTally[] _tallies = chain.NewTallies();

    /// <summary>As they were read, or as they were moved in a walk that writes. None is auxiliary.</summary>
    public List<Position> Positions { get; } = [];

    public List<VertexKind> Kinds { get; } = [];

    public List<byte> Remainder { get; } = [];

    /// <summary>Whether a real run would end with no result.</summary>
    public bool IsRefused => Refusals.Count > 0 || _tallies[0].Refused.Count > 0;

    public bool IsRaster => _tallies[0].HasSamples;

    public override void Move(CoordinateBatch batch)
    {
        if (folder is not null)
        {
            chain.Move(batch, _tallies);
        }

        Remainder.AddRange(batch.Remainder.Bytes);
        for (int i = 0; i < batch.Count; i++)
        {
            if (batch.Kinds[i] != VertexKind.Auxiliary)
            {
                Kinds.Add(batch.Kinds[i]);
                Positions.Add(folder is null ? new(batch.East[i], batch.North[i]) : new(batch.MovedEast[i], batch.MovedNorth[i]));
            }
        }
    }

    public override void Declare(DeclaredCrs crs, Place place, FormatOptions options)
    {
        if (folder is not null)
        {
            base.Declare(crs, place, options);
        }
    }

    public override Stream CreateCopy(InputFile file) => File.Create(PathOfCopy(file));

    public override string PathOfCopy(InputFile file) => Path.Join(folder, Path.GetFileName(file.Path));

    public override void Copy(InputFile file) => File.Copy(file.Path, PathOfCopy(file), overwrite: true);

    public override void Advance(long bytes)
    {
    }
}
