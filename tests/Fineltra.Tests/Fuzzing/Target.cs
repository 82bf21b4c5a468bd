using Fineltra.Formats;

namespace Fineltra.Tests.Fuzzing;

/// <summary>A parser, and what must hold for any bytes that it is given.</summary>
internal sealed record Target(string Name, Action<byte[]> Run)
{
    /// <summary>The buffers of one walk, and what a few walks may need for each byte of the input.</summary>
    private const long MostBytes = 192 << 20, MostBytesPerByte = 4000;

    public static IReadOnlyList<Target> All { get; } =
    [
        new("dat", MeshTarget.Run),
        new("mesh", MeshTarget.Run),
        new("wkb", WkbTarget.Run),
        .. FormatRegistry.Standard.All.Where(format => format.Name is not ("gpkg" or "ltop")).Select(format => new Target(format.Name, new FormatTarget(format).Run)),
    ];

    public static Target Named(string name) => All.Single(target => target.Name == name);

    /// <summary>Null if the input is taken rightly or refused with a message, and nothing in it has dictated an allocation.</summary>
    public Exception? FaultOf(byte[] input)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            try
            {
                Run(input);
            }
            catch (FineltraException refusal)
            {
                Expect.Readable(refusal.Diagnostics);
            }

            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Expect.That(allocated < MostBytes + (MostBytesPerByte * input.Length), $"{allocated >> 20} MB were allocated.");
            return null;
        }
        catch (Exception fault)
        {
            return fault;
        }
    }
}
