using Fineltra.Meshing.Pairs;

namespace Fineltra.Tests.Fuzzing;

internal static class PairsTarget
{
    public static void Run(ReadOnlySpan<byte> input)
    {
        PairList list = PairList.Read(new(Workplace.Write("pairs.csv", input), null, []));
        Expect.Readable(list.Notes);
        Expect.That(list.Pairs.All(pair => double.IsFinite((pair.Target - pair.Source).Length)), "A pair is no number.");
    }
}
