using Fineltra.Formats.Crs;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>What a format has told of its data during one walk. The guards, the summary and the receipt read it afterwards.</summary>
internal sealed class WalkLog
{
    private readonly List<Place> _left = [];
    private readonly HashSet<Place> _isLeft = [];

    /// <summary>The warnings and notes.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>An error for each layer that cannot be moved, and that <c>--leave</c> does not name.</summary>
    public List<Diagnostic> Refusals { get; } = [];

    /// <summary>The layers that <c>--leave</c> has kept as they are.</summary>
    public IReadOnlyList<Place> Left => _left;

    /// <summary>The first Swiss CRS that the data declare.</summary>
    public DeclaredCrs? Declared { get; private set; }

    /// <summary>The columns that were taken for east and north.</summary>
    public List<MovedColumns> Columns { get; } = [];

    /// <summary>The old names of the models that <c>--rename-model</c> has met.</summary>
    public HashSet<string> RenamedModels { get; } = [];

    /// <summary>The names of the files in which coordinates were looked for.</summary>
    public HashSet<string> WalkedFiles { get; } = [];

    /// <summary>What was done to a raster. Null for all other data.</summary>
    public MovedRaster? Raster { get; set; }

    /// <summary>Whether the data hold a <see cref="ValueRole.Radius"/>. Equal remainders then prove nothing, since it may have had to change.</summary>
    public bool HasStatedRadius { get; set; }

    /// <summary>How many of the walk's <see cref="Walk.Replacements"/> the format has put in, or in a dry run would have.</summary>
    public int Replaced { get; set; }

    public void AddLeft(Place layer)
    {
        if (_isLeft.Add(layer))
        {
            _left.Add(layer);
        }
    }

    public void AddCrs(DeclaredCrs crs) => Declared ??= crs.Frame == Frame.Other ? null : crs;
}

/// <summary>Two columns, counted from 1 as <c>--columns</c> counts them, of a table or of a list, which has no table name.</summary>
internal sealed record MovedColumns(string? Table, int East, int North, string? EastTitle = null, string? NorthTitle = null);
