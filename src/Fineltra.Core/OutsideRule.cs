namespace Fineltra;

/// <summary>What happens to a point more than 1 mm outside the mesh.</summary>
public enum OutsideRule
{
    /// <summary>
    /// Where the mesh's border is at rest, the point gets the frame offset alone, unless it is over 200 km from Switzerland in
    /// a Swiss mesh. Where the border moves, keeping the point would tear the data, so it is refused.
    /// </summary>
    ByBorder,

    /// <summary>The point gets the frame offset alone: nothing, or the difference of LV95 and LV03.</summary>
    Keep,

    /// <summary>The point is refused.</summary>
    Error,
}
