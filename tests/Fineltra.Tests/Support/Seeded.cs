using CsCheck;

namespace Fineltra.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks a property on the same generated cases in every run, and names the one that fails.</summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(stream: 1, seed: 20210515);
        for (int i = 0; i < count; i++)
        {
            T value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Case {i} fails: {CsCheck.Check.Print(value)}", error);
            }
        }
    }
}
