using Fineltra.Geometry;

namespace Fineltra.Workbench.Maps;

/// <summary>What one view shows of the data: what falls on the same pixels is sent once, and the pixels grow until it is little enough.</summary>
internal sealed class DataSketch(MapWindow window, double pixels)
{
    private const int MostVertices = 60_000;

    private readonly HashSet<(long, long)> _segments = [];
    private readonly HashSet<long> _dots = [];

    /// <summary>The vertices of all lines, one after the other.</summary>
    public List<Position> Lines { get; } = [];

    /// <summary>How many each line has.</summary>
    public List<int> Lengths { get; } = [];

    public List<Position> Points { get; } = [];

    public static DataSketch Of(List<VertexRun> runs, MapWindow window)
    {
        for (double pixels = 1; ; pixels *= 2)
        {
            var sketch = new DataSketch(window, pixels);
            if (runs.TrueForAll(sketch.TryAdd))
            {
                return sketch;
            }
        }
    }

    private bool TryAdd(VertexRun run)
    {
        if (run.IsLine && Math.Max(run.Box.Width, run.Box.Height) >= pixels * window.Resolution / 2)
        {
            AddLine(run.Positions);
        }
        else
        {
            foreach (Position point in run.IsLine ? run.Positions.AsSpan(0, 1) : run.Positions)
            {
                if (window.Extent.Contains(point) && _dots.Add(window.CellOf(point, 2 * pixels)))
                {
                    Points.Add(point);
                }
            }
        }

        return Lines.Count + Points.Count <= MostVertices;
    }

    private void AddLine(Position[] line)
    {
        (Position last, long lastCell, bool isOpen) = (line[0], window.CellOf(line[0], pixels), false);
        foreach (Position point in line.AsSpan(1))
        {
            long cell = window.CellOf(point, pixels);
            if (cell == lastCell)
            {
                continue;
            }

            bool isNew = _segments.Add((Math.Min(cell, lastCell), Math.Max(cell, lastCell)));
            if (isNew && !isOpen)
            {
                Lines.Add(last);
                Lengths.Add(1);
            }

            if (isNew)
            {
                Lines.Add(point);
                Lengths[^1]++;
            }

            (last, lastCell, isOpen) = (point, cell, isNew);
        }
    }
}
