using System.Runtime.CompilerServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Sorting;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Indexes;

internal readonly record struct FeatureBox(Extent Box, int Id);

/// <summary>
/// Builds an <c>.spx</c>, which lists each feature under the cells of a grid that its box touches. A key is the grid's level in 2 bits,
/// and the cell's column and row in 31 each.
/// </summary>
internal sealed class GridIndex(IndexFile file, double[] cellSizes) : IDisposable
{
    /// <summary>The number of the finest cell at the coordinate 0.</summary>
    private const double CentreCell = 1 << 29;
    private const int MostCellsOnFirstLevel = 4;

    private readonly Spool<FeatureBox> _boxes = new(1 << 13);
    private readonly FeatureBox[] _buffer = new FeatureBox[1 << 12];
    private double[] _sizes = cellSizes;

    /// <summary>The layer's index, if it has one. Readers pass over one without a cell size, so that counts as none.</summary>
    public static InputFile? FileOf(FeatureClass layer) =>
        layer.Geometry.CellSizes is [> 0 and < double.PositiveInfinity, ..] ? layer.Files.Find(".spx") : null;

    /// <summary>Tells the features in which cells an index has them.</summary>
    public static void List(IndexFile file, double[] sizes, IndexedObjects features, CancellationToken cancellation) => file.Read(
        entry =>
        {
            double size = sizes[Math.Min(entry.Key >>> 62, sizes.Length - 1)], start = -CentreCell * sizes[0];
            (double west, double south) = (start + (((entry.Key >> 31) & int.MaxValue) * size), start + ((entry.Key & int.MaxValue) * size));
            features.List(entry.Id, new(west, south, west + size, south + size));
        },
        cancellation);

    public void Add(ReadOnlySpan<FeatureBox> boxes) => _boxes.Add(boxes);

    /// <summary>Returns the cell sizes. They are doubled as long as cells have no number, or the index would outgrow the data.</summary>
    public double[] Write(WritingWalk walk, Extent all)
    {
        double reach = Math.Max(Math.Max(-all.West, all.East), Math.Max(-all.South, all.North));
        long mostEntries = Math.Min(int.MaxValue, Math.Max(2 * file.MostEntries, (8 * _boxes.Count) + 100_000));
        double count = 0;
        while (reach / _sizes[0] >= CentreCell || ((count = CountEntries()) > mostEntries && _sizes[0] < reach))
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            _sizes = Array.ConvertAll(_sizes, size => 2 * size);
        }

        using var entries = new EntrySorter(expected: (long)count);
        for (long at = 0; at < _boxes.Count;)
        {
            foreach (FeatureBox feature in _boxes.Read(at, _boxes.Count, _buffer))
            {
                Cells cells = CellsOf(feature.Box);
                for (long column = cells.West; column <= cells.East; column++)
                {
                    for (long row = cells.South; row <= cells.North; row++)
                    {
                        entries.Add(new((cells.Level << 62) | (column << 31) | row, feature.Id));
                    }
                }

                at++;
            }
        }

        file.Rewrite(walk, entries, holdsDoubles: false);
        return _sizes;
    }

    public void Dispose() => _boxes.Dispose();

    private double CountEntries()
    {
        double count = 0;
        for (long at = 0; at < _boxes.Count;)
        {
            foreach (FeatureBox feature in _boxes.Read(at, _boxes.Count, _buffer))
            {
                count += CellsOf(feature.Box).Count;
                at++;
            }
        }

        return count;
    }

    /// <summary>A query searches all levels. The third is not used: its keys are negative, and GDAL misses some of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cells CellsOf(in Extent box)
    {
        double finest = _sizes[0];
        (double west, double south) = ((box.West / finest) + CentreCell, (box.South / finest) + CentreCell);
        (double east, double north) = ((box.East / finest) + CentreCell, (box.North / finest) + CentreCell);
        var cells = new Cells(0, (int)west, (int)south, (int)east, (int)north);
        return cells.Count > MostCellsOnFirstLevel && _sizes.Length > 1 && _sizes[1] / finest is > 1 and double ratio
            ? new(1, (int)(west / ratio), (int)(south / ratio), (int)(east / ratio), (int)(north / ratio))
            : cells;
    }

    private readonly record struct Cells(long Level, int West, int South, int East, int North)
    {
        public long Count => (East - West + 1L) * (North - South + 1L);
    }
}
