using System.Runtime.CompilerServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Attributes;

/// <summary>Tells which numbers in attributes could be a position that a run outdates.</summary>
internal sealed class PositionRanges
{
    /// <summary>Every definition of the Swiss projection states it.</summary>
    private static readonly Position OriginInLV03 = new(600_000, 200_000);

    private readonly Extent _own, _other = Extent.Empty;
    private readonly Position _origin, _otherToOwn;

    /// <param name="options">Those of the run.</param>
    /// <param name="onlyChangesFrame">Whether the run does nothing else. A position in the other Swiss frame is then right as it is.</param>
    public PositionRanges(FormatOptions options, bool onlyChangesFrame)
    {
        if (options.SourceFrame == Frame.Other)
        {
            _own = options.Area.Grown(Math.Max(options.Area.Width, options.Area.Height) / 10);
            return;
        }

        bool isLV95 = options.SourceFrame == Frame.LV95;
        _own = Switzerland.RangeOf(options.SourceFrame);
        _origin = isLV95 ? OriginInLV03 + Switzerland.FrameOffset : OriginInLV03;
        _otherToOwn = Switzerland.FrameOffset * (isLV95 ? 1 : -1);
        _other = onlyChangesFrame ? Extent.Empty : _own.Shifted(_otherToOwn * -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOrdinate(double value) => value >= LargeNumbers.Least && (_own.HasOrdinate(value) || _other.HasOrdinate(value));

    /// <summary>The position in the frame of the data; null if the two numbers are none.</summary>
    public Position? PositionOf(double east, double north)
    {
        var position = new Position(east, north);
        position = _other.Contains(position) ? position + _otherToOwn : position;
        return _own.Contains(position) && position != _origin ? position : null;
    }
}
