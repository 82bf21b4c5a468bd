using System.Runtime.CompilerServices;

namespace Fineltra.Geometry;

/// <summary>The ranges of Swiss coordinates.</summary>
internal static class Switzerland
{
    /// <summary>In metres from its box. A point beyond is a placeholder, a typing error, or in another frame.</summary>
    public const double FarAway = 200_000;

    /// <summary>LV95 minus LV03, but for the distortions.</summary>
    public static Position FrameOffset => new(2_000_000, 1_000_000);

    /// <summary>The box around Switzerland and Liechtenstein.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Extent ExtentIn(Frame frame)
    {
        var lv03 = new Extent(485_000, 75_000, 834_000, 296_000);
        return frame == Frame.LV95 ? lv03.Shifted(FrameOffset) : lv03;
    }

    /// <summary>The country with 50 km around it, in which east is still always larger than north.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Extent RangeOf(Frame frame) => ExtentIn(frame).Grown(50_000);

    public static Frame FrameOf(Position point) =>
        RangeOf(Frame.LV95).Contains(point) ? Frame.LV95 : RangeOf(Frame.LV03).Contains(point) ? Frame.LV03 : Frame.Other;
}
