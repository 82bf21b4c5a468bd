namespace Fineltra.Formats.Seam;

/// <summary>What a format can do, and how it holds its data. Code outside the format's folder asks these, and never its name.</summary>
/// <param name="Name">Its name for <c>--format</c> and in the receipt.</param>
internal sealed record FormatTraits(string Name)
{
    /// <summary>The extensions that promise this format, in lower case and with the dot. A point list may have any, and so states none.</summary>
    public IReadOnlyList<string> Extensions { get; init; } = [];

    /// <summary>Those that promise a variant which is never written, such as a compressed one.</summary>
    public IReadOnlyList<string> UnwrittenExtensions { get; init; } = [];

    /// <summary>False if any text may pass for it. In a delivery, a name that means a document or a log then counts for more.</summary>
    public bool HasSignature { get; init; } = true;

    public DataContent Content { get; init; }

    public ColumnsSyntax Columns { get; init; }

    /// <summary>Whether stored angles and sizes follow a <c>--before</c> that turns or scales, so that there is nothing to warn of.</summary>
    public bool AnglesFollowBefore { get; init; }

    /// <summary>Whether a hole is told by its direction and may stand anywhere among the rings. Otherwise it follows its outer ring.</summary>
    public bool HasUnorderedRings { get; init; }

    /// <summary>Whether an object may be the skin of a solid: a multipatch, whose parts have types.</summary>
    public bool HasMultipatches { get; init; }

    /// <summary>Whether areas are stored as a net of edges in a table of its own, so that an area's object has no ring.</summary>
    public bool StoresAreasAsEdges { get; init; }

    /// <summary>Whether an object's values are known only by their position in its row.</summary>
    public bool HasUnnamedColumns { get; init; }

    /// <summary>The name tells formats apart, and a layer with its traits is looked up for each object.</summary>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Name;
}

/// <summary>What a format's coordinates are.</summary>
internal enum DataContent
{
    /// <summary>The points, lines and areas of objects.</summary>
    Objects,

    /// <summary>Points that sample a surface, such as a laser scan's. No line joins them.</summary>
    Samples,

    /// <summary>The pixels of a raster, which are resampled and not moved one by one.</summary>
    Pixels,
}

/// <summary>Which kind of <c>--columns</c> a format takes.</summary>
internal enum ColumnsSyntax
{
    /// <summary>It has no columns to choose among.</summary>
    None,

    /// <summary><c>E,N</c>, by number or title.</summary>
    Pair,

    /// <summary><c>TABLE:E,N</c>.</summary>
    PairOfTable,

    /// <summary>Its columns are fixed, and the format itself warns of a choice.</summary>
    Fixed,
}
