using System.Text;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Fuzzing;

/// <summary>The options of a run, as bits of an input's first byte, so that the fuzzer varies them too. Every run moves every point.</summary>
internal static class Runs
{
    public const int FromLV03 = 1, Densifies = 2, Rounds = 4, Turns = 8, Count = 16;

    /// <summary>A list is read as point pairs, and not moved.</summary>
    public const int ReadsPairs = 16;

    private static readonly Chain?[] Chains = new Chain?[Count];

    /// <summary>Around Maladers in LV95, where most of the tests' data lie.</summary>
    public static Extent Area { get; } = new(2_761_000, 1_189_000, 2_764_000, 1_191_000);

    public static Chain Of(int bits) => Chains[bits % Count] ??= Make(bits);

    private static Chain Make(int bits)
    {
        Position offset = (bits & FromLV03) == 0 ? default : Switzerland.FrameOffset;
        Position low = new Position(Area.West, Area.South) - offset, high = new Position(Area.East, Area.North) - offset;
        string dat = MeshBuilder.Wavy(new(low.East, low.North, high.East, high.North), offset, cells: 4).Dat();
        return new(new([Workplace.Write("mesh.dat", Encoding.UTF8.GetBytes(dat))])
        {
            Outside = OutsideRule.Keep,
            Before = BeforeMap.Parse(
                (bits & Turns) == 0 ? "translation:0.25,-0.5" : FormattableString.Invariant($"similarity:0.25,-0.5,0.5,200,{low.East},{low.North}")),
            Densify = (bits & Densifies) == 0 ? null : ChainRequest.UsualTolerance,
            Decimals = (bits & Rounds) == 0 ? null : 3,
        });
    }
}
