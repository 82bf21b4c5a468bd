using System.Numerics;
using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Las;

/// <summary>Some thousand point records, few enough to stay in a core's cache. Every point format starts with east and north.</summary>
internal sealed class PointBlock(LasFile file, LasHeader header, Walk walk, CoordinateGrid grid)
{
    private const int MostPoints = 8192, MostBytes = 1 << 20;

    private readonly int _length = header.RecordLength;
    private long _first;
    private int _count;

    public CoordinateBatch Batch { get; } = new();

    public int ByteCount => _count * _length;

    /// <summary>Claims the points from the given one on, and counts them on. False if there are no more.</summary>
    public bool Take(ref long next)
    {
        (_first, _count) = (next, (int)Math.Min(header.Count - next, Math.Min(MostPoints, MostBytes / _length)));
        next += _count;
        walk.Begin(Batch, file.File);
        walk.Advance(ByteCount);
        Batch.Grid = grid;
        return _count > 0;
    }

    /// <summary>Reads the records, and puts their positions into the batch.</summary>
    public void Load(Span<byte> records)
    {
        file.Read(header.PointsStart + (_first * _length), records);
        Batch.HoldCloud(_first + 1, _count, out Span<double> east, out Span<double> north);
        for (int i = 0, at = 0, length = _length; i < east.Length; i++, at += length)
        {
            long both = MemoryMarshal.Read<long>(records.Slice(at, sizeof(long)));
            (east[i], north[i]) = ((int)both, (int)(both >> 32));
        }

        header.East.Decode(east);
        header.North.Decode(north);
    }

    /// <summary>Writes the moved positions over the old ones. Their extent is in steps: if these need over 32 bits, the records are useless.</summary>
    public (Extent Steps, bool HasChanged) Store(Span<byte> records, Axis eastAxis, Axis northAxis)
    {
        Span<double> east = Batch.MovedEast, north = Batch.MovedNorth;
        eastAxis.Encode(east);
        northAxis.Encode(north);
        long changes = 0;
        for (int i = 0, at = 0, length = _length; i < east.Length; i++, at += length)
        {
            Span<byte> field = records.Slice(at, sizeof(long));
            long both = (uint)double.ConvertToIntegerNative<int>(east[i]) | ((long)double.ConvertToIntegerNative<int>(north[i]) << 32);
            changes |= both ^ MemoryMarshal.Read<long>(field);
            MemoryMarshal.Write(field, in both);
        }

        return (ExtentOf(east, north), changes != 0);
    }

    /// <summary>Blanks east and north in the records, and returns their extent.</summary>
    public Extent Blank(Span<byte> records)
    {
        for (int at = 0, length = _length; at < records.Length; at += length)
        {
            MemoryMarshal.Write(records.Slice(at, sizeof(long)), 0L);
        }

        return ExtentOf(Batch.East, Batch.North);
    }

    private static Extent ExtentOf(ReadOnlySpan<double> east, ReadOnlySpan<double> north)
    {
        ((double west, double eastmost), (double south, double northmost)) = (RangeOf(east), RangeOf(north));
        return new(west, south, eastmost, northmost);
    }

    private static (double Least, double Most) RangeOf(ReadOnlySpan<double> values)
    {
        Vector<double> lows = new(values[0]), highs = lows;
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (Vector<double> vector in vectors)
        {
            (lows, highs) = (Vector.MinNative(lows, vector), Vector.MaxNative(highs, vector));
        }

        (double least, double most) = (values[0], values[0]);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            (least, most) = (Math.Min(least, lows[lane]), Math.Max(most, highs[lane]));
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        return (least, most);
    }
}
