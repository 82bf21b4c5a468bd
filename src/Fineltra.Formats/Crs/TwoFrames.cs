using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Crs;

/// <summary>For a format that has no CRS for each layer: nothing in its result tells that a layer which was left is in the old frame.</summary>
internal static class TwoFrames
{
    private static readonly Catalog Messages = new(typeof(TwoFrames));

    public static void WarnOfLeftLayers(Walk walk, InputFile file, FormatOptions options)
    {
        if (options.ChangesFrame && walk.Log.Left.Count > 0)
        {
            string layers = Catalog.List(walk.Log.Left.Select(place => place.Layer ?? ""));
            walk.Report(Messages.Warning("crs.two-frames", file.At(), layers, options.SourceFrame, options.TargetFrame));
        }
    }
}
