using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis2;

public partial class ArcTests
{
    private static readonly Position Origin = new(2_762_500, 1_190_200);

    [Fact]
    public void The_middle_comes_before_the_end_although_the_text_has_it_after()
    {
        TestWalk walk = Xtf.Walk(Xtf.Of23(Arc(new(10, 10), new(20, 0), "10")));
        Assert.Equal(
            [(new(0, 0), VertexKind.LineStart), (new(10, 10), VertexKind.ArcMiddle), (new(20, 0), VertexKind.Next)],
            walk.Vertices.Select(vertex => (vertex.Position - Origin, vertex.Kind)));
        Assert.Contains("<ARC><C1>2762520.250</C1><C2>1190199.500</C2><A1>2762510.250</A1><A2>1190209.500</A2><R>10</R></ARC>", walk.Text);
    }

    [Theory]
    [InlineData("10.000", "10.010")]
    [InlineData("-10.0", "-10.010")]
    [InlineData("0", "0")]
    public void The_radius_follows_a_scale(string before, string after) =>
        Assert.Equal(after, Radius(Xtf.Of23(Arc(new(10, 10), new(20, 0), before)), point => Origin + ((point - Origin) * 1.001)));

    [Fact]
    public void A_translation_keeps_the_bytes_of_even_the_flattest_radius() => Assert.Equal("48000.12345", Radius(
        Xtf.Of23(Arc(new(10, 0.001), new(20, 0), "48000.12345")), point => point + new Position(-2e6 + 0.137, -1e6)));

    [Fact]
    public void A_flat_arc_keeps_what_its_stated_radius_knows_better_than_its_points()
    {
        // The points, with 2.4 mm of bulge rounded to 2, give 25000. Stretching the chord by 0.1 % adds 50 m to that.
        string moved = Radius(
            Xtf.Of23(Arc(new(10, 0.002), new(20, 0), "20833.333")),
            point => point with { East = point.East + ((point.East - Origin.East) / 1000) });
        Assert.Equal(20868.05, double.Parse(moved, CultureInfo.InvariantCulture), 0.05);
    }

    [Theory]
    [InlineData(0.5, "100.250", "-100.250")]
    [InlineData(-0.5, "-100.250", "100.250")]
    [InlineData(-0.5, "100.250", "100.250")]
    public void A_sign_that_told_the_sense_turns_with_the_arc(double bulge, string before, string after) =>
        Assert.Equal(after, Radius(Xtf.Of23(Arc(new(10, bulge), new(20, 0), before)), Mirror));

    [Fact]
    public void In_24_a_radius_stays_positive()
    {
        string arc = Arc(new(10, 0.5), new(20, 0), "100.25").ToLowerInvariant().Replace("<polyline>", $"<polyline xmlns='{Xtf.Geometry}'>");
        Assert.Equal("100.250", Radius(Xtf.Of24(arc), Mirror));
    }

    [Fact]
    public void An_arc_that_becomes_straight_keeps_its_radius() => Assert.Equal("100.25", Radius(
        Xtf.Of23(Arc(new(10, 0.5), new(20, 0), "100.25")),
        point => point with { North = Origin.North + ((point.East - Origin.East) / 5) }));

    [Fact]
    public void A_true_radius_stays_the_radius_through_the_points_and_spans_their_chord() =>
        Gen.Select(Gen.Int[2_000, 50_000], Gen.Int[-500, 500], Gen.Double[-0.002, 0.002]).Check(200, sample =>
        {
            (int half, int extra, double shear) = sample;
            Position middle = new(half / 1000.0, (half + extra) / 1000.0), end = new(half / 500.0, 0);
            string stated = Fineltra.Geometry.Arc.Radius(default, middle, end).ToString("F9", CultureInfo.InvariantCulture);
            TestWalk walk = Xtf.Walk(
                Xtf.Of23(Arc(middle, end, stated)), move: point => point + (new Position(1, 2) * (shear * (point.East - Origin.East))));
            Position[] moved = [.. Xtf.Walk(walk.Text).Vertices.Select(vertex => vertex.Position)];
            double radius = double.Parse(RadiusText().Match(walk.Text).Groups[1].Value, CultureInfo.InvariantCulture);
            Assert.Equal(Fineltra.Geometry.Arc.Radius(moved[0], moved[1], moved[2]), radius, 0.001);
            Assert.True(radius >= ((moved[2] - moved[0]).Length / 2) - 1e-8);
        });

    private static Position Mirror(Position point) => point with { North = (2 * Origin.North) - point.North };

    private static string Arc(Position middle, Position end, string radius)
    {
        (middle, end) = (Origin + middle, Origin + end);
        return $"<Axis><POLYLINE>{Xtf.Coord(Origin.East, Origin.North)}" + FormattableString.Invariant(
            $"<ARC><C1>{end.East:F3}</C1><C2>{end.North:F3}</C2><A1>{middle.East:F3}</A1><A2>{middle.North:F3}</A2>")
            + $"<R>{radius}</R></ARC></POLYLINE></Axis>";
    }

    private static string Radius(string text, Func<Position, Position> move) =>
        RadiusText().Match(Xtf.Walk(text, move: move).Text).Groups[1].Value;

    [GeneratedRegex("<[Rr]>([^<]*)<")]
    private static partial Regex RadiusText();
}
