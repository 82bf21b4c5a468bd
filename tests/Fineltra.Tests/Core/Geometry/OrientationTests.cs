using System.Numerics;
using CsCheck;
using Fineltra.Geometry;

namespace Fineltra.Tests.Core.Geometry;

public sealed class OrientationTests
{
    [Fact]
    public void Nearly_collinear_points_get_the_sign_of_whole_number_arithmetic() => Gen.Int.Check(20_000, seed =>
    {
        var random = new Random(seed);
        Position a = random.NextIn(new(0.5, 0.5, 3e6, 2e6)), b = random.NextIn(new(0.5, 0.5, 3e6, 2e6));
        Position c = a + ((b - a) * (random.Next(9) / 8.0));
        BigInteger exact = ((Whole(b.East) - Whole(a.East)) * (Whole(c.North) - Whole(a.North)))
            - ((Whole(b.North) - Whole(a.North)) * (Whole(c.East) - Whole(a.East)));
        Assert.Equal(exact.Sign, Orientation.Of(a, b, c));

        static BigInteger Whole(double value) => new(Math.ScaleB(value, 60));
    });
}
