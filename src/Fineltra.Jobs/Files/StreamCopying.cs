using System.Buffers;

namespace Fineltra.Jobs.Files;

internal static class StreamCopying
{
    /// <summary>Copies the rest of a stream, and can be interrupted.</summary>
    public static void CopyTo(this Stream from, Stream to, CancellationToken cancellation)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(128 * 1024);
        for (int count; (count = from.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            to.Write(buffer.AsSpan(0, count));
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }
}
