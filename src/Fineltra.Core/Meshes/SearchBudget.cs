namespace Fineltra.Meshes;

/// <summary>
/// Keeps the time of a check linear. Where thousands of border edges cross or meet, as when the triangles name the wrong points,
/// each would be compared with all others.
/// </summary>
internal sealed class SearchBudget
{
    /// <summary>In boxes tried. A search in a sound mesh needs under a hundred.</summary>
    private const int ForAll = 10_000_000, ForEach = 400;

    private long _left = ForAll;

    public bool IsSpent => _left <= 0;

    /// <summary>The triangle whose search was the last.</summary>
    public int Triangle { get; private set; }

    /// <summary>False once it is spent.</summary>
    public bool TryStart(int triangle)
    {
        if (!IsSpent)
        {
            (_left, Triangle) = (_left + ForEach, triangle);
        }

        return !IsSpent;
    }

    public bool TrySpend() => --_left > 0;
}
