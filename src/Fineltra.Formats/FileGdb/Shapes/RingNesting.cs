using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>Tells the holes of a polygon whose rings have no direction to go by: a hole lies inside an odd number of the other rings.</summary>
internal static class RingNesting
{
    /// <summary>They are within 0.01 % of a whole circle's radius.</summary>
    private const int Chords = 256;

    /// <summary>A polygon with very many curves gets fewer chords for each, so that memory stays flat.</summary>
    private const int MostChords = 1 << 20;

    /// <summary>A ring may touch the one around it, so several of its points are asked.</summary>
    private const int Votes = 5;

    /// <summary>Corrects the kind of each ring's first point. The polygon is the end of the batch.</summary>
    public static void MarkHoles(CoordinateBatch batch, int first, ReadOnlySpan<byte> row, ReadOnlySpan<CurvedSegment> curves)
    {
        var polygon = Outline.Before(batch, first, batch.Count - first);
        List<(Range Points, Range Curves)> parts = polygon.Parts(curves);
        int chords = Math.Clamp(MostChords / curves.Length, 4, Chords);
        var rings = new Position[parts.Count][];
        for (int i = 0; i < rings.Length; i++)
        {
            rings[i] = [.. polygon.Slice(parts[i].Points).Flattened(row, curves[parts[i].Curves], chords)];
        }

        Extent[] boxes = Array.ConvertAll(rings, ring => Extent.Of(ring));
        var tree = new BoxTree(boxes);
        for (int i = 0; i < rings.Length; i++)
        {
            var search = new EnclosingRings(rings, boxes, i);
            tree.Search(ref search);
            batch.CorrectKind(first + parts[i].Points.Start.Value, search.Count % 2 == 1 ? VertexKind.HoleStart : VertexKind.RingStart);
        }
    }

    /// <summary>By the number of times that a ray to the east crosses the ring.</summary>
    private static bool Encloses(Position[] ring, Position point)
    {
        bool isInside = false;
        for (int i = 1; i < ring.Length; i++)
        {
            (Position from, Position to) = (ring[i - 1] - point, ring[i] - point);
            isInside ^= (from.North > 0) != (to.North > 0) && (from.Cross(to) > 0) == (to.North > 0);
        }

        return isInside;
    }

    private struct EnclosingRings(Position[][] rings, Extent[] boxes, int inner) : IBoxSearch
    {
        public int Count { get; private set; }

        public readonly bool Enters(in Extent box) => box.Contains(boxes[inner].Centre);

        public void Visit(int item)
        {
            if (boxes[item].Width + boxes[item].Height <= boxes[inner].Width + boxes[inner].Height)
            {
                return;
            }

            // Rings touch at vertices, so the middles of segments are asked.
            Position[] ring = rings[inner];
            int inside = 0;
            for (int vote = 0; vote < Votes; vote++)
            {
                int at = (int)((long)(ring.Length - 1) * vote / Votes);
                inside += Encloses(rings[item], (ring[at] + ring[Math.Min(at + 1, ring.Length - 1)]) * 0.5) ? 1 : 0;
            }

            Count += 2 * inside > Votes ? 1 : 0;
        }
    }
}
