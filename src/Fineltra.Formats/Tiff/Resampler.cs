using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Tiff;

/// <summary>A decoded image, with its mask if it has one.</summary>
internal sealed record Picture(PixelStore Pixels, Samples Samples, PixelStore? Mask = null)
{
    public Patch Read(Window window, ref byte[] pixels, ref byte[] mask)
    {
        Span<byte> values = Buffers.Fitted(ref pixels, window.Area * Samples.Empty.Length), shown = Mask is null ? [] : Buffers.Fitted(ref mask, window.Area);
        Pixels.Read(window, values);
        Mask?.Read(window, shown);
        return new(window, values, shown);
    }
}

/// <summary>
/// Paints the moved picture: each pixel's centre goes back through the warp, with no approximation. The grids take a column and a row,
/// counted from the image's corner, to east and north. For one thread.
/// </summary>
internal sealed class Resampler(Picture source, AffineMap sourceGrid, AffineMap targetGrid, Warp warp, Resampling method)
{
    private const int MostPositions = 1 << 16, LongestRun = 2048, MostSourceBytes = 4 << 20;

    /// <summary>Positions are rounded to so many steps a pixel, so that the last bits of a coordinate change no pixel that stays in place.</summary>
    private const double Steps = 1 << 20;

    private readonly AffineMap _toSource = (sourceGrid with { Shift = default }).Inverted();
    private readonly int _pixelBytes = source.Samples.Empty.Length;
    private double[] _columns = [], _rows = [];
    private byte[] _pixels = [], _mask = [];

    /// <summary>So many of the painted pixels lie beside the picture.</summary>
    public long EmptyPixels { get; private set; }

    /// <summary>Is added to each position in the source, in pixels.</summary>
    public Position Nudge { get; set; }

    public void Paint(Window window, Span<byte> pixels) => Paint(window, window, pixels);

    /// <summary>The centres of a window's pixels, row by row.</summary>
    public static void Centres(AffineMap grid, Window window, Span<double> east, Span<double> north)
    {
        (Position step, int at) = (grid.PerEast, 0);
        for (int row = window.Top; row < window.Bottom; row++)
        {
            Position start = grid.Apply(new Position(0.5, row + 0.5));
            for (double column = window.Left, end = window.Right; column < end; column++, at++)
            {
                east[at] = start.East + (step.East * column);
                north[at] = start.North + (step.North * column);
            }
        }
    }

    private void Paint(Window part, Window whole, Span<byte> pixels)
    {
        if (part.Area > MostPositions)
        {
            PaintHalves(part, whole, pixels, sideBySide: part.Width > LongestRun);
            return;
        }

        Span<double> columns = Buffers.Fitted(ref _columns, part.Area), rows = Buffers.Fitted(ref _rows, part.Area);
        Centres(targetGrid, part, columns, rows);
        warp.MoveBack(columns, rows);
        (Window needed, int empty) = Locate(columns, rows);
        if (needed.Area * _pixelBytes > Math.Min(MostSourceBytes, (8 * part.Area * _pixelBytes) + 4096) && part.Area > 1)
        {
            PaintHalves(part, whole, pixels, sideBySide: part.Width > part.Height);
            return;
        }

        EmptyPixels += empty;
        Patch patch = source.Read(needed, ref _pixels, ref _mask);
        for (int y = 0; y < part.Height; y++)
        {
            Range run = (y * part.Width)..((y + 1) * part.Width);
            Span<byte> line = pixels[((((part.Top - whole.Top + y) * whole.Width) + part.Left - whole.Left) * _pixelBytes)..];
            if (method == Resampling.Nearest)
            {
                source.Samples.Nearest(patch, columns[run], rows[run], line);
            }
            else
            {
                source.Samples.Bilinear(patch, columns[run], rows[run], line);
            }
        }
    }

    private void PaintHalves(Window part, Window whole, Span<byte> pixels, bool sideBySide)
    {
        Window first = sideBySide ? part with { Width = part.Width / 2 } : part with { Height = part.Height / 2 };
        Window second = sideBySide
            ? part with { Left = first.Right, Width = part.Width - first.Width }
            : part with { Top = first.Bottom, Height = part.Height - first.Height };
        Paint(first, whole, pixels);
        Paint(second, whole, pixels);
    }

    /// <summary>Turns east and north into columns and rows of the source, and finds the pixels around them.</summary>
    private (Window Needed, int Empty) Locate(Span<double> columns, Span<double> rows)
    {
        (Position corner, Position perEast, Position perNorth, Position nudge) =
            (sourceGrid.Shift, _toSource.PerEast * Steps, _toSource.PerNorth * Steps, Nudge);
        double width = source.Pixels.Width, height = source.Pixels.Height, left = width, top = height, right = 0, bottom = 0;
        int empty = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            double east = columns[i] - corner.East, north = rows[i] - corner.North;
            double column = (Math.Round((east * perEast.East) + (north * perNorth.East)) * (1 / Steps)) + nudge.East;
            double row = (Math.Round((east * perEast.North) + (north * perNorth.North)) * (1 / Steps)) + nudge.North;
            if (column >= 0 && column < width && row >= 0 && row < height)
            {
                (columns[i], rows[i]) = (column, row);
                (left, right) = (double.MinNative(left, column), double.MaxNative(right, column));
                (top, bottom) = (double.MinNative(top, row), double.MaxNative(bottom, row));
            }
            else
            {
                columns[i] = double.NaN;
                empty++;
            }
        }

        (int x, int y) = ((int)Math.Max(0, left - 0.5), (int)Math.Max(0, top - 0.5));
        return (empty == columns.Length ? default : new(x, y, (int)Math.Min(width, right + 1.5) - x, (int)Math.Min(height, bottom + 1.5) - y), empty);
    }
}

/// <summary>Paints an overview, which covers the same area as its picture with fewer pixels. For one thread.</summary>
internal sealed class Reducer(Picture source, PixelLayout overview, Resampling method)
{
    private byte[] _pixels = [], _mask = [];
    private int[] _starts = [];

    public void Paint(Window window, Span<byte> pixels)
    {
        Span<int> starts = Buffers.Fitted(ref _starts, window.Width + 1);
        for (int i = 0; i < starts.Length; i++)
        {
            starts[i] = Scaled(window.Left + i, source.Pixels.Width, overview.Width);
        }

        for (int y = 0; y < window.Height; y++)
        {
            int top = Scaled(window.Top + y, source.Pixels.Height, overview.Height), bottom = Scaled(window.Top + y + 1, source.Pixels.Height, overview.Height);
            Patch patch = source.Read(new(starts[0], top, starts[^1] - starts[0], bottom - top), ref _pixels, ref _mask);
            source.Samples.Reduce(patch, starts, method != Resampling.Nearest, pixels[(y * window.Width * overview.PixelBytes)..]);
        }
    }

    private static int Scaled(int index, int large, int small) => (int)((((long)index * large) + (small / 2)) / small);
}
