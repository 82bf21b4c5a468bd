using Fineltra.Formats.Crs;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>The walk of <see cref="DataSet.Read"/>. It judges nothing, and keeps what the format tells it.</summary>
/// <param name="take">Is handed each batch.</param>
/// <param name="advance">Is told how much more has been read.</param>
internal sealed class ReadingWalk(Action<CoordinateBatch> take, Action<long>? advance = null) : Walk
{
    private const int MostStale = 1000;

    private Extent _extent = Extent.Empty;

    /// <summary>Each CRS that the data declare, and where.</summary>
    public List<(DeclaredCrs Crs, Place Place)> Labels { get; } = [];

    /// <summary>The stored boxes, lengths and areas that do not fit their coordinates: for each layer and name, how many, and the first.</summary>
    public Dictionary<(string? Layer, string Name), (long Count, List<Place> First)> StaleValues { get; } = [];

    /// <summary>The positions that the attributes hold. Complete once the walk has ended.</summary>
    public List<Diagnostic> AttributeWarnings() => Attributes?.Warnings(_extent) ?? [];

    /// <summary>
    /// The format has found a stored box, length or area that does not fit the coordinates. Such values are no part of the remainder,
    /// since they change with the move.
    /// </summary>
    public void Stale(Place place, string name)
    {
        (long count, List<Place> first) = StaleValues.GetValueOrDefault((place.Layer, name), (0, []));
        StaleValues[(place.Layer, name)] = (count + 1, first);
        if (count < MostStale)
        {
            first.Add(place);
        }
    }

    public override void Move(CoordinateBatch batch)
    {
        if (Attributes is not null)
        {
            _extent = _extent.With(batch.ExtentFrom(0));
        }

        take(batch);
    }

    public override void Advance(long amount) => advance?.Invoke(amount);

    public override void Declare(DeclaredCrs crs, Place place, FormatOptions options) => Labels.Add((crs, place));
}
