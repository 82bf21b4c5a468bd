namespace Fineltra.Formats.Seam;

/// <summary>What a coordinate is in its geometry.</summary>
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
