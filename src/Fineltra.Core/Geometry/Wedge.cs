namespace Fineltra.Geometry;

/// <summary>Two lines with some shapes between them. Long shapes that lie askew fill a wedge, where their box is mostly empty.</summary>
internal readonly record struct Wedge(Position LeftNormal, double Left, Position RightNormal, double Right)
{
    /// <summary>Well above the rounding error of a distance, relative to the coordinates.</summary>
    private const double Noise = 1e-14;

    /// <summary>Along the outer sides of the leftmost and the rightmost shape, as seen along the longest side of all.</summary>
    public static Wedge Around(ReadOnlySpan<Triangle> shapes)
    {
        Position along = default;
        foreach (Triangle shape in shapes)
        {
            along = Longer(along, Longer(shape.B - shape.A, shape.C - shape.A));
        }

        var across = new Position(-along.North, along.East);
        (Position leftNormal, double left) = Bound(shapes, across);
        (Position rightNormal, double right) = Bound(shapes, across * -1);
        return new(leftNormal, left, rightNormal, right);

        static Position Longer(Position a, Position b) => a.Dot(a) >= b.Dot(b) ? a : b;
    }

    /// <summary>Whether a shape certainly lies outside, by more than the margin.</summary>
    public bool Misses(in Triangle shape, double margin) => Least(shape, LeftNormal) > Left + margin || Least(shape, RightNormal) > Right + margin;

    private static double Least(in Triangle shape, Position normal) => Math.Min(Math.Min(normal.Dot(shape.A), normal.Dot(shape.B)), normal.Dot(shape.C));

    private static (Position Normal, double Distance) Bound(ReadOnlySpan<Triangle> shapes, Position outwards)
    {
        (Triangle outermost, double furthest, Extent all) = (shapes[0], double.NegativeInfinity, Extent.Empty);
        foreach (Triangle shape in shapes)
        {
            Extent box = shape.Extent;
            all = all.With(box);
            if (outwards.Dot(box.Centre) > furthest)
            {
                (outermost, furthest) = (shape, outwards.Dot(box.Centre));
            }
        }

        Position normal = default;
        for (int corner = 0; corner < 3; corner++)
        {
            Position side = outermost[(corner + 1) % 3] - outermost[corner], right = new(side.North, -side.East);
            normal = right.Dot(outwards) > normal.Dot(outwards) ? right : normal;
        }

        normal = normal == default ? normal : normal * (1 / normal.Length);
        double distance = double.NegativeInfinity;
        foreach (Triangle shape in shapes)
        {
            distance = Math.Max(distance, -Least(shape, normal * -1));
        }

        return (normal, distance + (Noise * (Math.Abs(all.West) + Math.Abs(all.South) + all.Width + all.Height)));
    }
}
