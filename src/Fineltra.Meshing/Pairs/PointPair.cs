using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Meshing.Pairs;

/// <summary>A point's old position, and where it was measured anew.</summary>
internal sealed record PointPair(string Name, Position Source, Position Target, Place Place = default, DateOnly? Date = null);

/// <summary>Where pairs come from: one list with both positions, or the old ones and, in <paramref name="NewList"/>, the new ones by name.</summary>
internal sealed record PairRequest(string List, string? NewList, IReadOnlyList<string> Columns)
{
    public string[] Files => NewList is null ? [List] : [List, NewList];
}
