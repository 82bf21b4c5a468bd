using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>What a format is told about the run.</summary>
internal sealed record FormatOptions
{
    /// <summary>Where the run expects the input's coordinates: the extent of the first mesh.</summary>
    public required Extent Area { get; init; }

    /// <summary>Whether a point lies in a triangle of the first mesh. Null where only its <see cref="Area"/> is known.</summary>
    public Func<Position, bool>? IsInMesh { get; init; }

    /// <summary><c>--outside keep</c>: no point is refused for where it lies.</summary>
    public bool KeepsOutside { get; init; }

    /// <summary>Whether <c>verify</c> reads the file as a result, whose original it will name.</summary>
    public bool IsResult { get; init; }

    /// <summary>The frame that the first mesh starts from.</summary>
    public Frame SourceFrame { get; init; }

    /// <summary>The frame that the last mesh leads to.</summary>
    public Frame TargetFrame { get; init; }

    /// <summary>The decimals of a millimetre in the mesh's unit: 3, or 8 for degrees.</summary>
    public int MillimetreDecimals { get; init; } = 3;

    /// <summary><c>--decimals</c>: every coordinate is written anew with so many, whether it moves or not.</summary>
    public int? Decimals { get; init; }

    /// <summary>The map of <c>--before</c> as this run applies it, if it turns or scales so much that stored angles and sizes no longer fit.</summary>
    public AffineMap? Turn { get; init; }

    /// <summary>Each <c>--columns</c>, as typed.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Each <c>--rename-model</c>.</summary>
    public IReadOnlyList<ModelRename> ModelRenames { get; init; } = [];

    /// <summary><c>--resampling</c>; null if each raster is to choose.</summary>
    public Resampling? Resampling { get; init; }

    /// <summary>Whether the file is one of many, so that an option may be meant for another.</summary>
    public bool InDelivery { get; init; }

    /// <summary>What the whole run adds to a coordinate apart from the small shifts, such as (2 000 000, 1 000 000). A grid's origin can follow it.</summary>
    public Position FrameOffset => !ChangesFrame ? default : Switzerland.FrameOffset * (TargetFrame == Frame.LV95 ? 1 : -1);

    public bool ChangesFrame => SourceFrame != TargetFrame && SourceFrame != Frame.Other && TargetFrame != Frame.Other;

    /// <summary>
    /// Whether two unlabelled numbers can be east and north: near the mesh, or anywhere in either Swiss frame, so that data
    /// in the wrong frame are found and then refused for that reason.
    /// </summary>
    public bool CouldBePosition(double east, double north) =>
        Area.Grown(Math.Max(Area.Width, Area.Height) / 10).Contains(east, north) || Switzerland.FrameOf(new(east, north)) != Frame.Other;
}
