using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Tiff;

/// <summary>
/// The pixels that stand for a raster in the counts, the shift figures and the guards: a regular grid, the one that moves farthest, and some
/// that are refused if any is. A pixel without data tears nothing, so it may lie outside a border that moves.
/// </summary>
internal sealed class PixelSample
{
    private const int MostAlongASide = 33, PixelsAtOnce = 1 << 16, MostRefused = 10;

    public PixelSample(Raster raster, Placement placement, Walk walk, FormatOptions options)
    {
        PixelLayout layout = raster.Main.Layout;
        IEnumerable<Position> farthest = placement.Kinks.Where(kink => kink.Coverage == Coverage.Inside)
            .OrderByDescending(kink => (kink.Shift - options.FrameOffset).Length).Take(1)
            .Select(kink => new Position(Math.Floor(kink.Pixel.East) + 0.5, Math.Floor(kink.Pixel.North) + 0.5));
        Probes = placement.ProbesAt([.. GridOver(layout).Union(farthest)]);
        if (Probes.Concat(placement.Kinks).Any(IsRefused) && Probes.Any(probe => probe.Coverage.HasFlag(Coverage.Inside)) && raster.Obstacle is null)
        {
            Probes = [.. Probes.Where(probe => !IsRefused(probe)), .. placement.ProbesAt([.. RefusedPixels(raster, walk).Take(MostRefused)])];
        }
        else if (!Probes.Any(IsRefused))
        {
            Probes = [.. Probes, .. placement.Kinks.Where(IsRefused).Take(1)];
        }
    }

    public Probe[] Probes { get; }

    public IEnumerable<Probe> Refused => Probes.Where(IsRefused);

    /// <summary>The centres of some pixels, from corner to corner.</summary>
    public static IEnumerable<Position> GridOver(PixelLayout layout) =>
        Along(layout.Height).SelectMany(row => Along(layout.Width).Select(column => new Position(column, row)));

    /// <summary>Column and row, from 0 as a GIS shows them.</summary>
    public static string NameOf(Position pixel) => FormattableString.Invariant($"pixel {(int)pixel.East}/{(int)pixel.North}");

    private static bool IsRefused(Probe probe) => probe.Coverage.HasFlag(Coverage.Refused);

    private static IEnumerable<double> Along(int length) =>
        Enumerable.Range(0, MostAlongASide).Select(i => ((long)i * (length - 1) / (MostAlongASide - 1)) + 0.5).Distinct();

    private static IEnumerable<Position> RefusedPixels(Raster raster, Walk walk)
    {
        Picture picture = raster.Decoded(walk);
        int width = picture.Pixels.Width, rows = Math.Max(1, PixelsAtOnce / width);
        byte[] pixels = [], mask = [];
        double[] east = new double[rows * width], north = new double[east.Length];
        int[] indexes = new int[east.Length];
        var coverage = new Coverage[east.Length];
        for (int top = 0; top < picture.Pixels.Height; top += rows)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            int count = MoveThoseWithData(new(0, top, width, Math.Min(rows, picture.Pixels.Height - top)));
            for (int i = 0; i < count; i++)
            {
                if (coverage[i].HasFlag(Coverage.Refused))
                {
                    yield return new((indexes[i] % width) + 0.5, top + (indexes[i] / width) + 0.5);
                }
            }
        }

        int MoveThoseWithData(Window window)
        {
            Patch patch = picture.Read(window, ref pixels, ref mask);
            Resampler.Centres(raster.Grid, window, east, north);
            int count = 0;
            for (int i = 0; i < window.Area; i++)
            {
                (east[count], north[count], indexes[count]) = (east[i], north[i], i);
                count += picture.Samples.HasData(patch, i) ? 1 : 0;
            }

            walk.Warp!.Move(east.AsSpan(0, count), north.AsSpan(0, count), coverage.AsSpan(0, count));
            return count;
        }
    }
}
