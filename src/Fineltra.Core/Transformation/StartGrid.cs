using System.Numerics;
using System.Runtime.CompilerServices;
using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Transformation;

/// <summary>
/// For any point, a triangle at or near it, to start the walk from. Square tiles cover the mesh, and each is cut into as many
/// cells as its triangles call for, so a look-up takes two reads and no branch however the density varies. It is only a hint:
/// no result depends on it.
/// </summary>
internal sealed unsafe class StartGrid
{
    /// <summary>A tile has at most 2^10 by 2^10 cells. Places are counted in steps of the smallest cell.</summary>
    private const int StepBits = 10;
    private const int LevelBits = 4;
    private const int TrianglesPerTile = 16;

    /// <summary>Adding it leaves a small positive number's whole part in the low bits, on every processor. Others come out too large.</summary>
    private const double Whole = 1L << 52;
    private const ulong WholeBits = 0x4330_0000_0000_0000;

    private readonly double _west;
    private readonly double _south;
    private readonly double _stepsPerUnit;
    private readonly int _columns;
    private readonly int _rows;

    /// <summary>For each tile, its first cell above <see cref="LevelBits"/>, and below them the log of its cells along a side.</summary>
    private readonly uint[] _tiles;
    private readonly TableMemory _memory;
    private readonly int* _cells;

    public StartGrid(ExactMap map)
    {
        int count = map.Table.Nowhere;
        Extent extent = map.From.Extent;
        double tiles = Math.Max(64, count / TrianglesPerTile);
        double side = Math.Max(Math.Sqrt(extent.Width * extent.Height / tiles), Math.Max(extent.Width, extent.Height) / tiles);

        // A ring of empty tiles takes all that lies beyond.
        (_west, _south, _stepsPerUnit) = (extent.West - side, extent.South - side, (1 << StepBits) / side);
        (_columns, _rows) = ((int)(extent.Width / side) + 3, (int)(extent.Height / side) + 3);
        _tiles = new uint[_columns * _rows];
        for (int triangle = 0; triangle < count; triangle++)
        {
            Position centre = map.From.TriangleAt(triangle).Centre;
            _tiles[((int)((centre.North - _south) / side) * _columns) + (int)((centre.East - _west) / side)]++;
        }

        // More cells save steps, until they no longer fit the processor's cache.
        int cellsPerTriangle = count < 100_000 ? 16 : 4;
        int cells = 0;
        for (int tile = 0; tile < _tiles.Length; tile++)
        {
            int level = Math.Clamp((BitOperations.Log2(_tiles[tile] * (uint)cellsPerTriangle) + 2) / 2, 2, StepBits);
            _tiles[tile] = ((uint)cells << LevelBits) | (uint)level;
            cells += 1 << (2 * level);
        }

        _memory = new((long)cells * sizeof(int));
        _cells = (int*)_memory.Start;
        for (int tile = 0; tile < _tiles.Length; tile++)
        {
            Fill(map, tile, side);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartFor(double east, double north)
    {
        uint column = (uint)Math.Min(BitConverter.DoubleToUInt64Bits(((east - _west) * _stepsPerUnit) + Whole) ^ WholeBits, (uint)(_columns << StepBits) - 1);
        uint row = (uint)Math.Min(BitConverter.DoubleToUInt64Bits(((north - _south) * _stepsPerUnit) + Whole) ^ WholeBits, (uint)(_rows << StepBits) - 1);
        return _cells[CellAt(_tiles, (uint)_columns, column, row)];
    }

    /// <summary>The same for many points, in stages whose reads do not wait for each other. The count is a multiple of the vector width.</summary>
    [MethodImpl(Compile.Hot)]
    public void StartsFor(double* east, double* north, int count, long* scratch, int* starts, SolvedTriangle* triangles)
    {
        Vector<ulong> lastColumn = new((uint)(_columns << StepBits) - 1), lastRow = new((uint)(_rows << StepBits) - 1);
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<ulong> column = Steps((Vector.Load(east + i) - new Vector<double>(_west)) * _stepsPerUnit, lastColumn);
            Vector<ulong> row = Steps((Vector.Load(north + i) - new Vector<double>(_south)) * _stepsPerUnit, lastRow);
            (column | (row << 32)).Store((ulong*)scratch + i);
        }

        (uint[] tiles, uint columns) = (_tiles, (uint)_columns);
        int* cells = _cells;
        for (nint i = 0; i < count; i++)
        {
            uint cell = CellAt(tiles, columns, ((uint*)(scratch + i))[0], ((uint*)(scratch + i))[1]);
            starts[i] = (int)cell;
            TableMemory.Prefetch(cells + cell);
        }

        for (nint i = 0; i < count; i++)
        {
            SolvedTriangle* start = triangles + (starts[i] = cells[starts[i]]);
            TableMemory.Prefetch(start);
            TableMemory.Prefetch(&start->ShiftAtOrigin);
        }

        static Vector<ulong> Steps(Vector<double> steps, Vector<ulong> last) =>
            Vector.Min(Vector.AsVectorUInt64(steps + new Vector<double>(Whole)) ^ new Vector<ulong>(WholeBits), last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint CellAt(uint[] tiles, uint columns, uint column, uint row)
    {
        const uint InTile = (1 << StepBits) - 1;
        uint tile = tiles[((row >> StepBits) * columns) + (column >> StepBits)];
        int level = (int)(tile % (1 << LevelBits));
        return (tile >> LevelBits) + ((((row & InTile) << level) >> StepBits) << level) + (((column & InTile) << level) >> StepBits);
    }

    /// <summary>Gives each cell the triangle at its centre, walking to and fro along the rows.</summary>
    private void Fill(ExactMap map, int tile, double side)
    {
        // A longer walk, across slivers, would cost more than a search.
        const int MostSteps = 64;
        TriangleTable table = map.Table;
        int across = 1 << (int)(_tiles[tile] % (1 << LevelBits)), triangle = table.Nowhere;
        for (int row = 0; row < across; row++)
        {
            for (int step = 0; step < across; step++)
            {
                int column = row % 2 == 0 ? step : across - 1 - step;

                // A little off the centre, which a regular mesh would put on its edges.
                double east = _west + (((tile % _columns) + ((column + 0.4937) / across)) * side);
                double north = _south + (((tile / _columns) + ((row + 0.5171) / across)) * side);
                triangle = table.Walk(triangle, east, north, MostSteps);
                if (triangle == table.Nowhere && map.Find(new(east, north)) is not Triangulation.None and int found)
                {
                    triangle = found;
                }

                _cells[(_tiles[tile] >> LevelBits) + (row * across) + column] = triangle;
            }
        }
    }
}
