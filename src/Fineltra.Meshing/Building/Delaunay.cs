using Fineltra.Geometry;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;
using Position = Fineltra.Geometry.Position;

namespace Fineltra.Meshing.Building;

internal readonly record struct Corners(int A, int B, int C);

/// <summary>The Delaunay triangulation of distinct points.</summary>
internal static class Delaunay
{
    /// <summary>Counter-clockwise triangles over the points' indices; none if all are in line.</summary>
    public static List<Corners> Of(IReadOnlyList<Position> points)
    {
        // About the centre, so that the products of its circle test keep their digits.
        Extent extent = Extent.Of([.. points]);
        Position centre = extent.Centre;
        var subdivision = new QuadEdgeSubdivision(new Envelope(-extent.Width / 2, extent.Width / 2, -extent.Height / 2, extent.Height / 2), tolerance: 0);
        var triangulator = new IncrementalDelaunayTriangulator(subdivision);

        // Along a space-filling curve each point is found near the last. Sorted by east, as the library would, time grows as n^1.5.
        foreach (int index in BoxTree.AlongCurve([.. points.Select(Extent.Of)]))
        {
            triangulator.InsertSite(new Vertex(points[index].East - centre.East, points[index].North - centre.North, index));
        }

        return [.. subdivision.GetTriangleVertices(includeFrame: false)
            .Select(corners => new Corners((int)corners[0].Z, (int)corners[1].Z, (int)corners[2].Z))];
    }
}
