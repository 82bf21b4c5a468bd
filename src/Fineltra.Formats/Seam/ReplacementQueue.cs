namespace Fineltra.Formats.Seam;

/// <summary>The replacements of one table or text in the order of their addresses, for a format that passes its rows once.</summary>
internal sealed class ReplacementQueue(IEnumerable<ValueReplacement> replacements)
{
    private readonly Queue<ValueReplacement> _waiting = new(replacements.OrderBy(replacement => replacement.Old.Address.Key));

    public bool IsEmpty => _waiting.Count == 0;

    public bool HasAnyIn(long row) => _waiting.TryPeek(out ValueReplacement? next) && next.Old.Address.Row == row;

    /// <summary>The next one of this row; null if it has no more.</summary>
    public ValueReplacement? TakeIn(long row) => HasAnyIn(row) ? _waiting.Dequeue() : null;

    /// <summary>The rows have ended, so one that still waits has no place.</summary>
    public void ThrowIfAnyIsLeft()
    {
        if (!IsEmpty)
        {
            throw _waiting.Peek().NotFound();
        }
    }
}
