namespace Fineltra.Geometry;

/// <summary>Three corners. The tests of position expect them counter-clockwise.</summary>
internal readonly record struct Triangle(Position A, Position B, Position C)
{
    /// <summary>Far below any real area, and far above those whose products would vanish.</summary>
    private const double LeastArea = 1e-30;

    /// <summary>Positive when counter-clockwise.</summary>
    public double Area => (B - A).Cross(C - A) / 2;

    public double LongestSide => Math.Sqrt(Math.Max(Math.Max((B - A).Dot(B - A), (C - B).Dot(C - B)), (A - C).Dot(A - C)));

    /// <summary>The same bits whichever corner comes first.</summary>
    public Position Centre => new(Mean(A.East, B.East, C.East), Mean(A.North, B.North, C.North));

    public Extent Extent => Extent.Of(A).With(B).With(C);

    /// <summary>Whether it is a line but for the last bits: corners that are in line as decimals seldom are as doubles.</summary>
    public bool IsFlat => LongestSide is var side && Math.Abs(Area) <= LeastArea + (side * (Math.Abs(A.East) + Math.Abs(A.North) + side) * 2.3e-16);

    public Position this[int corner] => corner == 0 ? A : corner == 1 ? B : C;

    /// <summary>A point as a shape.</summary>
    public static Triangle At(Position point) => new(point, point, point);

    /// <summary>Edges and corners included.</summary>
    public bool Contains(Position point) => Orientation.Of(A, B, point) >= 0 && Orientation.Of(B, C, point) >= 0 && Orientation.Of(C, A, point) >= 0;

    /// <summary>Whether it touches a box that meets its <see cref="Extent"/>.</summary>
    public bool Meets(in Extent box) => !IsRightOf(A, B, box) && !IsRightOf(B, C, box) && !IsRightOf(C, A, box);

    /// <summary>Whether they share more than edges: no side of either has the other wholly outside it.</summary>
    public bool Overlaps(in Triangle other) => !HasOutside(other) && !other.HasOutside(this);

    /// <summary>How far one of two overlapping triangles would have to move to clear the other.</summary>
    public double OverlapDepth(in Triangle other) => Math.Min(DepthOf(other), other.DepthOf(this));

    private static double Mean(double a, double b, double c)
    {
        (a, b) = a < b ? (a, b) : (b, a);
        return (c > b ? a + b + c : a + c + b) / 3;
    }

    private static bool IsRightOf(Position from, Position to, in Extent box) =>
        Orientation.Of(from, to, new(to.North > from.North ? box.West : box.East, to.East > from.East ? box.North : box.South)) < 0;

    private bool HasOutside(in Triangle other)
    {
        for (int side = 0; side < 3; side++)
        {
            Position from = this[side], to = this[(side + 1) % 3];
            if (Orientation.Of(from, to, other.A) <= 0 && Orientation.Of(from, to, other.B) <= 0 && Orientation.Of(from, to, other.C) <= 0)
            {
                return true;
            }
        }

        return false;
    }

    private double DepthOf(in Triangle other)
    {
        double least = double.PositiveInfinity;
        for (int side = 0; side < 3; side++)
        {
            Position from = this[side], along = this[(side + 1) % 3] - from;
            double deepest = Math.Max(Math.Max(along.Cross(other.A - from), along.Cross(other.B - from)), along.Cross(other.C - from));
            least = Math.Min(least, deepest / along.Length);
        }

        return least;
    }
}
