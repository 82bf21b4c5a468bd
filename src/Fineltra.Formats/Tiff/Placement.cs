using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>Where a raster goes. Its grid is only ever shifted, so that the size and the direction of its pixels stay.</summary>
internal sealed class Placement
{
    /// <summary>In pixels.</summary>
    public const double Tolerance = 0.1;

    private const int Directions = 32;

    /// <summary>Of the number of pixels. A strip 400 times as long as it is wide grows so much when it is turned onto a diagonal.</summary>
    private const double MostGrowth = 200;
    private static readonly Catalog Messages = new(typeof(Placement));

    private readonly Raster _raster;
    private readonly Warp _warp;
    private readonly FormatOptions _options;
    private readonly AffineMap _toPixels;

    public Placement(Raster raster, Warp warp, FormatOptions options)
    {
        (_raster, _warp, _options, _toPixels) = (raster, warp, options, raster.Grid.Inverted());
        Kinks = KinksWithin(inset: 0.5);
        Position[] shifts = Array.ConvertAll(Kinks, kink => kink.Shift);
        if (Spread(Array.ConvertAll(shifts, (_toPixels with { Shift = default }).Apply)) < Tolerance)
        {
            Position corner = raster.Grid.Shift, middle = Extent.Of(shifts).Centre;
            UniformShift = options.Decimals is { } decimals ? Rounded(corner + middle, decimals) - corner : Rounded(middle, options.MillimetreDecimals + 3);
        }
    }

    /// <summary>The places between the pixels' centres at which the shift may have an extreme.</summary>
    public Probe[] Kinks { get; }

    /// <summary>The middle of all the pixels' shifts, if no two of them differ by the tolerance.</summary>
    public Position? UniformShift { get; }

    /// <summary>As columns and rows.</summary>
    public static Position[] CornersOf(PixelLayout layout, double inset) =>
        [new(inset, inset), new(layout.Width - inset, inset), new(layout.Width - inset, layout.Height - inset), new(inset, layout.Height - inset)];

    /// <summary>
    /// The pixels whose centres the moved raster covers, on the raster's own grid shifted by the frame offset. Tiles that shared a grid
    /// thus share one again.
    /// </summary>
    public (Position Shift, int Width, int Height) Cover()
    {
        Extent box = Extent.Of([.. KinksWithin(inset: 0).Select(kink => _toPixels.Apply(_raster.Grid.Apply(kink.Pixel) + kink.Shift - _options.FrameOffset))]);
        box = box.Grown(1e-5).Shifted(new(-0.5, -0.5));
        Position first = new(Math.Ceiling(box.West), Math.Ceiling(box.South));
        double width = Math.Max(1, Math.Ceiling(box.East) - first.East), height = Math.Max(1, Math.Ceiling(box.North) - first.North);
        return Math.Max(width, height) <= PixelLayout.LongestSide && width * height < (MostGrowth * _raster.Main.Layout.Whole.Area) + 1e7
            && CornersOf(_raster.Main.Layout, inset: 0.25).Any(KeepsScale)
            ? (_options.FrameOffset + (_raster.Grid with { Shift = default }).Apply(first), (int)width, (int)height)
            : throw Messages.Refusal("tiff.scaled", _raster.File.At());
    }

    /// <summary>Moves places that are given as columns and rows.</summary>
    public Probe[] ProbesAt(Position[] pixels)
    {
        Position[] points = Array.ConvertAll(pixels, _raster.Grid.Apply);
        double[] east = Array.ConvertAll(points, point => point.East), north = Array.ConvertAll(points, point => point.North);
        var coverage = new Coverage[points.Length];
        _warp.Move(east, north, coverage);
        return [.. pixels.Select((pixel, i) => new Probe(pixel, new Position(east[i], north[i]) - points[i], coverage[i]))];
    }

    private static Position Rounded(Position point, int decimals)
    {
        Span<double> values = [point.East, point.North];
        Numbers.Rounding.Round(values, decimals);
        return new(values[0], values[1]);
    }

    /// <summary>The largest distance between two of the points, or up to 0.13 % more.</summary>
    private static double Spread(Position[] points) => Enumerable.Range(0, Directions).Max(i =>
    {
        Position direction = new(double.CosPi((double)i / Directions), double.SinPi((double)i / Directions));
        return points.Max(direction.Dot) - points.Min(direction.Dot);
    }) / double.CosPi(0.5 / Directions);

    private bool KeepsScale(Position pixel)
    {
        Probe[] probes = ProbesAt([pixel, pixel + new Position(0.125, 0), pixel + new Position(0, 0.125)]);
        return Keeps(_raster.Grid.PerEast * 0.125, probes[1]) && Keeps(_raster.Grid.PerNorth * 0.125, probes[2]);

        bool Keeps(Position step, Probe end) => (step + end.Shift - probes[0].Shift).Length / step.Length is > 0.5 and < 2;
    }

    private Probe[] KinksWithin(double inset)
    {
        Position[] corners = CornersOf(_raster.Main.Layout, inset);
        return ProbesAt(
        [
            .. _warp.Kinks(Array.ConvertAll(corners, _raster.Grid.Apply)).Select(_toPixels.Apply)
                .Select(pixel => new Position(Math.Clamp(pixel.East, inset, corners[2].East), Math.Clamp(pixel.North, inset, corners[2].North))),
        ]);
    }
}

/// <summary>A place in a raster, as a column and a row, and what the transformation does there.</summary>
internal readonly record struct Probe(Position Pixel, Position Shift, Coverage Coverage);
