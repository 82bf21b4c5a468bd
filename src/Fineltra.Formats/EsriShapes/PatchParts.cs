using Fineltra.Formats.Seam;

namespace Fineltra.Formats.EsriShapes;

/// <summary>The types of a MultiPatch's parts, which are the same in a Shapefile and in a File Geodatabase.</summary>
internal static class PatchParts
{
    private const int OuterRing = 2;
    private const int InnerRing = 3;
    private const int FirstRing = 4;
    private const int Ring = 5;

    /// <summary>Strips and fans of triangles are handed over as lines. A plain ring belongs to the first ring before it, if any.</summary>
    public static VertexKind StartOf(int type, ref bool afterFirstRing)
    {
        afterFirstRing = type == FirstRing || (afterFirstRing && type == Ring);
        return type switch
        {
            InnerRing => VertexKind.HoleStart,
            Ring when afterFirstRing => VertexKind.HoleStart,
            OuterRing or FirstRing or Ring => VertexKind.RingStart,
            _ => VertexKind.LineStart,
        };
    }
}
