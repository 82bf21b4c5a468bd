using Fineltra.Geometry;
using Fineltra.Workbench.Maps;

namespace Fineltra.Tests.Workbench.Maps;

public sealed class ArcPointsTests
{
    private static readonly Position Centre = new(2_600_000, 1_200_000);

    [Theory]
    [InlineData(40, 100)]
    [InlineData(-200, -300)]
    [InlineData(180, 360)]
    public void Each_side_of_the_middle_is_drawn_in_equal_steps(double middle, double end) => Points.AssertNear(
        [At(middle / 2), At(middle), At((middle + end) / 2)], [.. ArcPoints.Between(At(0), At(middle), At(end), steps: 2)], 1e-6);

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    public void A_flat_arc_is_drawn_through_its_middle_alone(double height)
    {
        Position middle = Centre + new Position(50, height);
        Assert.Equal([middle], ArcPoints.Between(Centre, middle, Centre + new Position(100, 0), steps: 4));
    }

    private static Position At(double degrees)
    {
        (double sine, double cosine) = double.SinCosPi(degrees / 180);
        return Centre + (new Position(cosine, sine) * 20);
    }
}
