using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Fineltra.Transformation;

/// <summary>
/// Memory for a table that is read at random, aligned to cache lines and freed with this object. On Linux a large one gets huge
/// pages, since looking up small pages would cost more than the reads themselves.
/// </summary>
internal sealed unsafe partial class TableMemory
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long _bytes;

    public TableMemory(long bytes)
    {
        bool huge = OperatingSystem.IsLinux() && bytes >= HugePage / 4;
        bytes = huge ? (bytes + HugePage - 1) & -HugePage : bytes;
        Start = NativeMemory.AlignedAlloc((nuint)bytes, huge ? HugePage : 64u);
        GC.AddMemoryPressure(_bytes = bytes);
        if (huge)
        {
            // Only advice: if it is not taken, the table is slower and as right.
            _ = Advise(Start, (nuint)bytes, AdviseHugePages);
        }
    }

    ~TableMemory()
    {
        if (_bytes > 0)
        {
            NativeMemory.AlignedFree(Start);
            GC.RemoveMemoryPressure(_bytes);
        }
    }

    public void* Start { get; }

    /// <summary>Asks for a cache line ahead of its use. Any address will do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}
