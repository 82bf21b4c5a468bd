using System.Buffers;
using System.Runtime.InteropServices;

namespace Fineltra.Jobs.Moving;

/// <summary>Room for some numbers, lent by the runtime's pool of bytes. A pool of doubles would have to be compiled at each start.</summary>
internal readonly ref struct RentedNumbers(int count)
{
    private readonly byte[] _bytes = ArrayPool<byte>.Shared.Rent(count * sizeof(double));

    public Span<double> Numbers => MemoryMarshal.Cast<byte, double>(_bytes.AsSpan())[..count];

    public void Dispose() => ArrayPool<byte>.Shared.Return(_bytes);
}
