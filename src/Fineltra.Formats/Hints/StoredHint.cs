using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Hints;

/// <summary>
/// A value that derives from the coordinates and that no reader relies on to find them, such as the extent in a catalogue. Other programs
/// often leave it behind, so where a reading finds it outdated, <c>verify</c> only warns.
/// </summary>
internal static class StoredHint
{
    private static readonly Catalog Messages = new(typeof(StoredHint));

    public static void Outdated(Walk walk, Place place, string name) => walk.Report(Messages.Warning("verify.outdated", place, name));

    public static bool IsAboutOne(Diagnostic found) => found.Code == "verify.outdated";

    /// <summary>An extent may be too wide. One that lies in the other Swiss frame is no mere hint gone old, but wrong.</summary>
    public static void CheckExtent(ReadingWalk walk, Place place, string name, Extent stored, Extent data, double tolerance)
    {
        if (!double.IsFinite(stored.Width + stored.Height) || stored.Grown(tolerance).Holds(data))
        {
            return;
        }

        (Frame stated, Frame found) = (Switzerland.FrameOf(stored.Centre), Switzerland.FrameOf(data.Centre));
        if (stated != found && stated != Frame.Other && found != Frame.Other)
        {
            walk.Stale(place, name);
        }
        else
        {
            Outdated(walk, place, name);
        }
    }
}
