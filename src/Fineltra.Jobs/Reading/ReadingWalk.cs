using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Jobs.Reading;

internal sealed record ReadingOptions
{
    public LeavePatterns Leave { get; init; } = new([]);

    public Densifier? Densifier { get; init; }

    /// <summary>If given, each coordinate comes with its moved one.</summary>
    public Chain? Chain { get; init; }

    public AttributeWatch? Attributes { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told of so many more bytes that have been read, from the thread that reads.</summary>
    public Action<long>? Advance { get; init; }
}

/// <summary>The walk of <see cref="DataSet.Read"/>. It judges nothing, and keeps what the format tells it.</summary>
internal sealed class ReadingWalk : Walk
{
    private const int MostStale = 1000;

    private readonly ReadingOptions _options;
    private readonly Action<CoordinateBatch> _take;
    private Extent _extent = Extent.Empty;

    public ReadingWalk(ReadingOptions options, Action<CoordinateBatch> take)
    {
        (_options, _take) = (options, take);
        (Leave, Densifier, Attributes, Cancellation) = (options.Leave, options.Densifier, options.Attributes, options.Cancellation);
    }

    /// <summary>Each CRS that the data declare, and where.</summary>
    public List<(DeclaredCrs Crs, Place Place)> Labels { get; } = [];

    /// <summary>The stored boxes, lengths and areas that do not fit their coordinates: for each layer and name, how many, and the first.</summary>
    public Dictionary<(string? Layer, string Name), (long Count, List<Place> First)> StaleValues { get; } = [];

    /// <summary>The positions that the attributes hold. Complete once the walk has ended.</summary>
    public List<Diagnostic> AttributeWarnings() => Attributes?.Warnings(_extent) ?? [];

    public override void Move(CoordinateBatch batch)
    {
        _extent = Attributes is null ? _extent : _extent.With(batch.ExtentFrom(0));
        _take(batch);
    }

    public override void Declare(DeclaredCrs crs, Place place, FormatOptions options) => Labels.Add((crs, place));

    public override void Stale(Place place, string name)
    {
        (long count, List<Place> first) = StaleValues.GetValueOrDefault((place.Layer, name), (0, []));
        StaleValues[(place.Layer, name)] = (count + 1, first);
        if (count < MostStale)
        {
            first.Add(place);
        }
    }

    public override Stream CreateCopy(InputFile file) => throw new NotSupportedException();

    public override string PathOfCopy(InputFile file) => throw new NotSupportedException();

    public override void Copy(InputFile file) => throw new NotSupportedException();

    public override void Advance(long bytes) => _options.Advance?.Invoke(bytes);
}
