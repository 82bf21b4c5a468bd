using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Numbers;
using Fineltra.Transformation;

namespace Fineltra.Jobs.Verifying;

/// <summary>Where a coordinate belongs, before the last rounding.</summary>
/// <param name="Position">The place.</param>
/// <param name="IsInside">Whether any mesh has held it.</param>
/// <param name="IsRefused">Whether it is outside a mesh that does not allow that, so that no result is right.</param>
/// <param name="Slack">What a tie in a rounding between two meshes leaves open.</param>
internal readonly record struct Expected(Position Position, bool IsInside, bool IsRefused, double Slack);

/// <summary>How a wrong coordinate may have come about.</summary>
internal enum Mistake
{
    NotMoved,
    MovedTwice,
    WrongWay,
    Unknown,
}

/// <summary>The chain of meshes by the plain formula. For one thread.</summary>
internal sealed class PlainChain(Chain chain)
{
    private static readonly Storage Unrounded = new(null, null);

    private readonly PlainMesh[] _meshes = [.. chain.Steps.Select(step => new PlainMesh(step.Transform))];
    private PlainMesh[]? _backwards;

    public bool RoundsBetween => _meshes.Length > 1;

    /// <summary>What another program's arithmetic may cost: a micrometre. In slivers, REFRAME is 0.7 of that from the plain formula.</summary>
    public double Noise { get; } = chain.Steps[^1].Transform.Mesh.Check.Millimetre / 1000;

    /// <summary>Between two meshes it is rounded as a run would store it.</summary>
    public Expected Move(Position point, Storage storage)
    {
        point = chain.First?.Apply(point) ?? point;
        (bool inside, bool refused, double slack) = (false, false, 0);
        for (int i = 0; i < _meshes.Length; i++)
        {
            if (i > 0)
            {
                Position low = Stored(point - new Position(Noise, Noise), storage), high = Stored(point + new Position(Noise, Noise), storage);
                (point, slack) = (Stored(point, storage), slack + (1.5 * (high - low).Length));
            }

            bool held = _meshes[i].Move(point, out Position moved);
            inside |= held;
            refused |= !held && _meshes[i].Transform.Judge(point) != Refusal.None;
            point = moved;
        }

        return new(chain.Last?.Apply(point) ?? point, inside, refused, slack);
    }

    /// <summary>As a program that does not round between the meshes has it.</summary>
    public Position MoveUnrounded(Position point) => Move(point, Unrounded).Position;

    /// <summary>Rounded as <c>--decimals</c> asks, if it does.</summary>
    public Position Rounded(Position point) => Stored(point, Unrounded);

    /// <summary>The accident whose outcome is nearest to what was found, if any is within the tolerance.</summary>
    public Mistake Explain(Position original, Position expected, Position found, double tolerance)
    {
        _backwards ??= [.. _meshes.Reverse().Select(mesh => new PlainMesh(mesh.Transform.Inverse))];
        Position back = chain.Last?.Inverted().Apply(original) ?? original, offset = default;
        foreach (PlainMesh mesh in _backwards)
        {
            mesh.Move(back, out back);
            offset -= mesh.Transform.Map.Offset;
        }

        back = chain.First?.Inverted().Apply(back) ?? back;
        double still = Math.Min(Gap(original), Gap(original + offset)), twice = Gap(MoveUnrounded(expected)), wrongWay = Gap(back);
        double least = Math.Min(still, Math.Min(twice, wrongWay));

        // A second run has rounded twice.
        return !(least <= 3 * tolerance) || !(least < Gap(expected) / 2) ? Mistake.Unknown
            : least == still ? Mistake.NotMoved
            : least == twice ? Mistake.MovedTwice
            : Mistake.WrongWay;

        double Gap(Position point) => Resolution.Gap(point, found);
    }

    private Position Stored(Position point, Storage storage)
    {
        Span<double> east = [point.East], north = [point.North];
        if ((chain.Request.Decimals ?? storage.Decimals) is { } decimals)
        {
            Rounding.Round(east, decimals);
            Rounding.Round(north, decimals);
        }

        storage.Grid?.Snap(east, north);
        return new(east[0], north[0]);
    }
}
