using System.Runtime.CompilerServices;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Lists;

/// <summary>Tells by their values which numbers may be coordinates.</summary>
internal sealed class CoordinateRanges(FormatOptions options)
{
    public const double Conspicuous = LargeNumbers.Least;

    private readonly Extent _area = options.Area;
    private readonly Extent _frame = options.SourceFrame == Frame.Other ? options.Area : Switzerland.RangeOf(options.SourceFrame);

    public Extent Area => _area;

    /// <summary>Whether the mesh is that of a village or a region, and covers little of the range of Swiss coordinates.</summary>
    public bool IsLocal => _area.Width * _area.Height < _frame.Width * _frame.Height / 100;

    public bool IsInMesh(Position point) => options.IsInMesh?.Invoke(point) ?? _area.Contains(point);

    public bool IsPlaceholder(double east, double north) => options.IsPlaceholder(east, north);

    public bool KeepsPlaceholder(double east, double north) => options.KeepsPlaceholder(east, north);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPosition(double east, double north) => _frame.Contains(east, north) || options.CouldBePosition(east, north);

    public bool CouldBeEast(double value) => IsPosition(value, _area.Centre.North)
        || IsPosition(value, Switzerland.ExtentIn(Frame.LV95).North) || IsPosition(value, Switzerland.ExtentIn(Frame.LV03).North);

    public bool CouldBeNorth(double value) => IsPosition(_area.Centre.East, value)
        || IsPosition(Switzerland.ExtentIn(Frame.LV95).East, value) || IsPosition(Switzerland.ExtentIn(Frame.LV03).East, value);

    public bool IsInMeshFrame(double east, double north) => _frame.Contains(east, north);

    /// <summary>Whether a number on its own is an east or a north on either side of the mesh. <c>verify</c> meets it again in the result.</summary>
    public bool IsInMeshFrame(double value) => value >= Conspicuous
        && (_frame.HasOrdinate(value) || (options.TargetFrame != Frame.Other && Switzerland.RangeOf(options.TargetFrame).HasOrdinate(value)));

    /// <summary>Whether a position stands anywhere in a text, in either order and whatever is between its numbers.</summary>
    public bool IsPositionIn(ReadOnlySpan<byte> text)
    {
        // Two numbers are remembered, since many decimals after a comma count as one.
        double last = double.NaN, earlier = double.NaN;
        foreach ((double value, _, _, _) in new LargeNumbers(text))
        {
            if (IsPosition(last, value) || IsPosition(value, last) || IsPosition(earlier, value) || IsPosition(value, earlier))
            {
                return true;
            }

            (earlier, last) = value >= Conspicuous ? (last, value) : (earlier, last);
        }

        return false;
    }
}
