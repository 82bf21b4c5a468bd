using System.Runtime.CompilerServices;

namespace Fineltra.Formats.Seam;

/// <summary>What a coordinate is in its geometry. The order of the kinds means nothing: ask <see cref="VertexKindGroups"/>.</summary>
internal enum VertexKind : byte
{
    /// <summary>A point of its own.</summary>
    Point,

    /// <summary>The first vertex of a line.</summary>
    LineStart,

    /// <summary>The first vertex of a polygon's outer ring.</summary>
    RingStart,

    /// <summary>The first vertex of a further ring of the same polygon.</summary>
    HoleStart,

    /// <summary>A further vertex of the line or ring.</summary>
    Next,

    /// <summary>A point on the arc from the vertex before it to the vertex after it.</summary>
    ArcMiddle,

    /// <summary>A point that shapes a curve and need not lie on it, such as a Bézier curve's.</summary>
    CurveControl,

    /// <summary>No part of the data: a position that the format needs moved to derive a value. Never counted or refused.</summary>
    Auxiliary,

    /// <summary>A further vertex that is not in the input, and that the <see cref="Densifier"/> asked for.</summary>
    Inserted,
}

internal static class VertexKindGroups
{
    extension(VertexKind kind)
    {
        /// <summary>Whether a point, a line or a ring begins here, so that nothing joins it to the coordinate before.</summary>
        public bool StartsPart
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => kind is VertexKind.Point or VertexKind.LineStart or VertexKind.RingStart or VertexKind.HoleStart;
        }

        /// <summary>Whether it is a point or an end of a segment, and not a position that only shapes a curve or helps the format.</summary>
        public bool IsVertex
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => kind.StartsPart || kind is VertexKind.Next or VertexKind.Inserted;
        }
    }
}
