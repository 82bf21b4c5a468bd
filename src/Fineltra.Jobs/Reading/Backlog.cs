namespace Fineltra.Jobs.Reading;

/// <summary>The batches that have been fetched from a reader. Their bytes and their coordinates are used up each at their own pace.</summary>
internal sealed class Backlog(DataReader reader)
{
    private readonly Queue<BatchCopy> _withBytes = [], _withVertices = [];
    private int _byte;

    /// <summary>The next bytes of the remainder; none if more must be fetched.</summary>
    public ReadOnlySpan<byte> Bytes => _withBytes.TryPeek(out BatchCopy? copy) ? copy.Remainder[_byte..] : [];

    /// <summary>The batch that holds the next coordinate; null if more must be fetched.</summary>
    public BatchCopy? Vertices => _withVertices.TryPeek(out BatchCopy? copy) ? copy : null;

    /// <summary>The next coordinate's index in <see cref="Vertices"/>.</summary>
    public int Vertex { get; private set; }

    public bool IsEmpty => _withBytes.Count + _withVertices.Count == 0;

    /// <summary>False at the end of the data.</summary>
    public bool Fetch()
    {
        if (reader.Next() is not { } copy)
        {
            return false;
        }

        _withBytes.Enqueue(copy);
        _withVertices.Enqueue(copy);
        SkipBytes(0);
        SkipVertices(0);
        return true;
    }

    public void SkipBytes(int count)
    {
        for (_byte += count; _withBytes.TryPeek(out BatchCopy? copy) && _byte == copy.Remainder.Length; _byte = 0)
        {
            Release(_withBytes, _withVertices);
        }
    }

    public void SkipVertices(int count)
    {
        for (Vertex += count; _withVertices.TryPeek(out BatchCopy? copy) && Vertex == copy.Count; Vertex = 0)
        {
            Release(_withVertices, _withBytes);
        }
    }

    /// <summary>Both queues end with the same batches, so one that has left the longer is in neither.</summary>
    private void Release(Queue<BatchCopy> from, Queue<BatchCopy> other)
    {
        BatchCopy copy = from.Dequeue();
        if (from.Count >= other.Count)
        {
            reader.Recycle(copy);
        }
    }
}
