using Fineltra.Geometry;

namespace Fineltra.Meshing.Building;

/// <summary>
/// Control points nearly in line along their hull make flat triangles, which the noise of the measurement distorts beyond any limit. That is
/// no fault of the points, and the mesh can do without those triangles.
/// </summary>
/// <param name="mesh">The mesh, cut to its ring if it has one.</param>
/// <param name="sources">The control points, and then those of the ring.</param>
/// <param name="firstOfRing">The index of the ring's first point.</param>
internal sealed class BorderSlivers(EditableMesh mesh, Position[] sources, int firstOfRing)
{
    /// <summary>A triangle is flat if its height is under this part of its length.</summary>
    private const double FlatWidth = 0.02;

    /// <summary>
    /// Removes each of these triangles that is flat and has only flat ones between it and the hull, and those too. Without a ring the border
    /// moves in. With one, the triangle's inner point is joined to the ring. Returns all that are gone.
    /// </summary>
    public List<Corners> Remove(IEnumerable<Corners> distorted)
    {
        List<Corners> removed = [];
        foreach (Corners triangle in distorted.ToList().Where(each => mesh.Beyond(each.B, each.A) == each))
        {
            List<Corners> way = WayOutwards(triangle, out Corners? beyond);
            if (beyond is null)
            {
                removed.AddRange(mesh.Peel(way.Contains));
            }
            else if (way.Count > 0 && beyond.Value.C >= firstOfRing && mesh.Force(way[0].C, beyond.Value.C) is null)
            {
                removed.AddRange(way);
            }
        }

        return removed;
    }

    /// <summary>The flat triangles from this one on, each beyond the longest side of the last, up to the border or to a triangle of another kind.</summary>
    private List<Corners> WayOutwards(Corners first, out Corners? beyond)
    {
        List<Corners> way = [];
        beyond = first;
        while (beyond is { } next && next.C < firstOfRing && AsFlat(next) is { } flat && (way.Count == 0 || flat.C != next.C))
        {
            way.Add(flat);
            beyond = mesh.Beyond(flat.A, flat.B);
        }

        return way;
    }

    /// <summary>The triangle with its longest side from A to B; null unless it is flat.</summary>
    private Corners? AsFlat(Corners triangle)
    {
        (int a, int b, int c) = triangle;
        Corners turned = ((Corners[])[new(a, b, c), new(b, c, a), new(c, a, b)]).MaxBy(each => (sources[each.B] - sources[each.A]).Length);
        var shape = new Triangle(sources[a], sources[b], sources[c]);
        return 2 * shape.Area < FlatWidth * shape.LongestSide * shape.LongestSide ? turned : null;
    }
}
