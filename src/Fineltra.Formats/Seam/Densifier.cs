using Fineltra.Geometry;

namespace Fineltra.Formats.Seam;

/// <summary>Tells a format which vertices <c>--densify</c> adds. Several threads may ask at once.</summary>
internal abstract class Densifier
{
    /// <summary>
    /// Replaces the list's content by the vertices to insert in a straight segment, in its direction and in the data's own coordinates.
    /// They are the same bits whichever way it runs. The format adds them to its batch as <see cref="VertexKind.Inserted"/>.
    /// </summary>
    public abstract void Between(Position from, Position to, List<InsertedVertex> inserted);
}

/// <summary>A vertex on a segment, with the shares that the segment's two ends have in it.</summary>
internal readonly record struct InsertedVertex(Position Position, double ShareOfFrom, double ShareOfTo)
{
    /// <summary>Its height or measure, from those of the ends.</summary>
    public double Interpolate(double from, double to) => from == to ? from : (from * ShareOfFrom) + (to * ShareOfTo);
}
