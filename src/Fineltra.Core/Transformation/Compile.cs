using System.Runtime.CompilerServices;

namespace Fineltra.Transformation;

internal static class Compile
{
    /// <summary>
    /// For the kernel's loops. In the library they are optimised at their first call, so that a vendor's first million points are not slow.
    /// That forbids compiling them ahead, which in the published program saves a tenth of a small run.
    /// </summary>
#if READY_TO_RUN
    public const MethodImplOptions Hot = 0;
#else
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
#endif
}
