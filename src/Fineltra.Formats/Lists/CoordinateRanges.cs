using System.Runtime.CompilerServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Formats.Lists;

/// <summary>Tells by their values which numbers may be coordinates.</summary>
internal sealed class CoordinateRanges(FormatOptions options)
{
    /// <summary>Smaller numbers are too common to be taken for coordinates where no column says so.</summary>
    public const double Conspicuous = 10_000;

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
        && (IsOrdinateIn(_frame, value) || (options.TargetFrame != Frame.Other && IsOrdinateIn(Switzerland.RangeOf(options.TargetFrame), value)));

    /// <summary>Whether a position stands anywhere in a text, in either order and whatever is between its numbers.</summary>
    public bool IsPositionIn(ReadOnlySpan<byte> text)
    {
        // Two numbers are remembered, since the decimals after a comma count as one.
        double last = double.NaN, earlier = double.NaN;
        while (text.IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and int at)
        {
            bool isFraction = at == 1 && text[0] == '.';
            double value = 0;
            for (int digits = 1; at < text.Length && char.IsAsciiDigit((char)text[at]); digits++)
            {
                value = (10 * value) + (text[at++] - '0');
                if (!isFraction && digits <= 3 && GroupMarkAt(text[at..]) is > 0 and int mark)
                {
                    (at, digits) = (at + mark, 0);
                }
            }

            text = text[at..];
            if (!isFraction && value >= Conspicuous)
            {
                if (IsPosition(last, value) || IsPosition(value, last) || IsPosition(earlier, value) || IsPosition(value, earlier))
                {
                    return true;
                }

                (earlier, last) = (last, value);
            }
        }

        return false;
    }

    private static bool IsOrdinateIn(Extent frame, double value) => frame.Contains(value, frame.North) || frame.Contains(frame.East, value);

    /// <summary>The length of a thousands mark that is neither point nor comma, and has three digits behind it; otherwise 0.</summary>
    private static int GroupMarkAt(ReadOnlySpan<byte> text)
    {
        GroupMark mark = text is [(byte)'\'' or (byte)' ' or >= 0x80, ..] ? NumberReader.GroupAt(text, (byte)'.') : GroupMark.None;
        return NoBreakSpace.StartsWithGroup(text[mark.Bytes().Length..]) ? mark.Bytes().Length : 0;
    }
}
