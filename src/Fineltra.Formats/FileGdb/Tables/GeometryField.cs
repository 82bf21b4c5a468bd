using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>What a table's description says about its geometry.</summary>
/// <param name="Wkt">The CRS, or a GUID if it is unknown.</param>
/// <param name="Grid">The grid of its vertices.</param>
/// <param name="Extent">Not a number in a table that has never had a geometry.</param>
/// <param name="CellSizes">Of the spatial index, for up to three levels. ArcGIS may state none.</param>
internal sealed record GeometryField(string Wkt, CoordinateGrid Grid, Extent Extent, double[] CellSizes)
{
    /// <summary>Its place among the fields.</summary>
    public int Index { get; private init; }

    public AxisGrid Heights { get; private init; }

    public AxisGrid Measures { get; private init; }

    private (int Wkt, int Flags, int Extent, int CellSizes) Offsets { get; init; }

    /// <summary>From the length of the WKT on. <paramref name="ranges"/> counts the ranges of Z and M after the extent.</summary>
    public static GeometryField Read(ref ByteReader reader, int index, int ranges)
    {
        int wktAt = reader.Position;
        string wkt = Encoding.Unicode.GetString(reader.Take(reader.UInt16()));
        int flagsAt = reader.Position, flags = reader.Byte();
        var grid = new CoordinateGrid(new(reader.Double(), reader.Double()), reader.Double());
        ByteReader.Require(double.IsFinite(grid.Origin.Length) && double.IsFinite(grid.StepsPerUnit) && grid.StepsPerUnit > 0);

        AxisGrid measures = AxisGrid.Read(ref reader, (flags & 2) != 0), heights = AxisGrid.Read(ref reader, (flags & 4) != 0);

        // The tolerances.
        reader.Take(8 + (8 * int.PopCount(flags & 6)));
        int extentAt = reader.Position;
        var extent = new Extent(reader.Double(), reader.Double(), reader.Double(), reader.Double());
        reader.Take((16 * ranges) + 1);
        int levels = reader.Int32(), cellsAt = reader.Position;
        ByteReader.Require(levels is >= 0 and <= 3);
        double[] cellSizes = MemoryMarshal.Cast<byte, double>(reader.Take(8 * levels)).ToArray();
        return new(wkt, grid, extent, cellSizes) { Index = index, Heights = heights, Measures = measures, Offsets = (wktAt, flagsAt, extentAt, cellsAt) };
    }

    /// <summary>The description that it was read from, with its present values.</summary>
    public byte[] WrittenInto(ReadOnlySpan<byte> description)
    {
        byte[] old = description.ToArray(), wkt = Encoding.Unicode.GetBytes(Wkt);
        Put(Offsets.Flags + 1, Grid.Origin.East, Grid.Origin.North);
        Put(Offsets.Extent, Extent.West, Extent.South, Extent.East, Extent.North);
        Put(Offsets.CellSizes, CellSizes);
        BinaryPrimitives.WriteUInt16LittleEndian(old.AsSpan(Offsets.Wkt), (ushort)wkt.Length);
        return [.. old.AsSpan(0, Offsets.Wkt + 2), .. wkt, .. old.AsSpan(Offsets.Flags)];

        void Put(int at, params ReadOnlySpan<double> values) => MemoryMarshal.AsBytes(values).CopyTo(old.AsSpan(at));
    }
}

/// <summary>The steps in which heights or measures are stored.</summary>
internal readonly record struct AxisGrid(double Origin, double StepsPerUnit)
{
    /// <summary>Where none is stated, or none that can be used, the values are the steps.</summary>
    public static AxisGrid Read(ref ByteReader reader, bool isStated) =>
        isStated && new AxisGrid(reader.Double(), reader.Double()) is { StepsPerUnit: > 0 } grid && double.IsFinite(grid.Origin * grid.StepsPerUnit)
            ? grid
            : new(0, 1);

    /// <summary>With one rounding only, so that a value has the same bits whatever the origin.</summary>
    public double At(long steps) => (steps + (Origin * StepsPerUnit)) / StepsPerUnit;
}
