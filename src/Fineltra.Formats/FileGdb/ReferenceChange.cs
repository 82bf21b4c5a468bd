using System.Globalization;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb;

/// <summary>
/// What becomes of a spatial reference: a CRS and a grid. The origin follows a change of frame, which turns ArcGIS's own origin for
/// the one frame into that for the other. It is lowered where data would fall below it, for all layers on that grid alike.
/// </summary>
internal sealed class ReferenceChange(FormatOptions options)
{
    private const double LeastMargin = 1000;

    private readonly List<(CoordinateGrid Grid, double Margin)> _lowered = [];

    public bool ChangesFrame => options.ChangesFrame;

    public static bool IsSameGrid(CoordinateGrid one, CoordinateGrid other) => one.Origin == other.Origin && one.StepsPerUnit == other.StepsPerUnit;

    public Position ShiftOf(CoordinateGrid grid) => options.FrameOffset - (new Position(1, 1) * MarginOf(grid));

    /// <summary>The grid of the copy.</summary>
    public CoordinateGrid TargetOf(CoordinateGrid grid) => grid with { Origin = grid.Origin + ShiftOf(grid) };

    /// <summary>Makes room for the next walk, by whole steps.</summary>
    public void Lower(CoordinateGrid grid, double shortfall)
    {
        double margin = Math.Max(LeastMargin, Math.Pow(10, Math.Ceiling(Math.Log10(2 * (MarginOf(grid) + shortfall)))));
        _lowered.Add((grid, Math.Ceiling(margin * grid.StepsPerUnit) / grid.StepsPerUnit));
    }

    public bool Relabels(string wkt) => ChangesFrame && DeclaredCrs.FromWkt(wkt).Frame == options.SourceFrame;

    public string Relabelled(string wkt) => Relabels(wkt) ? SwissWkt.Relabelled(wkt, options.SourceFrame, options.TargetFrame) ?? wkt : wkt;

    public string RelabelledCode(string code) => code == CodeOf(options.SourceFrame) ? CodeOf(options.TargetFrame) : code;

    private static string CodeOf(Frame frame) => ((int)frame).ToString(CultureInfo.InvariantCulture);

    private double MarginOf(CoordinateGrid grid) => _lowered.FindLast(lowered => IsSameGrid(lowered.Grid, grid)).Margin;
}
