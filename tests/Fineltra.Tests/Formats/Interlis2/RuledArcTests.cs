using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Formats.Interlis2;

/// <summary>The arc that a stated radius rules, judged in decimal arithmetic from the text of the result.</summary>
public sealed partial class RuledArcTests : RunTest
{
    private static readonly Position Centre = new(2_762_500, 1_190_200);

    private string[] Pair => ["--mesh", Files["mesh.dat"], Files["in.xtf"], Files["out.xtf"]];

    [Fact]
    public void An_arc_of_any_sweep_passes_within_a_millimetre_of_its_middle_point() =>
        Gen.Select(Gen.Int[500, 300_000], Gen.OneOf(Gen.Double[10, 350], Gen.Double[179, 181], Gen.Const(180.0)), Gen.Double[0, 360], Gen.Bool)
        .Check(300, sample =>
        {
            (int millimetres, double sweep, double turn, bool is24) = sample;
            string before = Transfer(millimetres / 1000.0, sweep, turn, is24);
            string after = Xtf.Walk(before, move: point => Centre + ((point - Centre) * 1.0004) + new Position((point.North - Centre.North) / 900, 0.3)).Text;

            // Where the rounded points of a short chord contradict the radius, the file's own gap stays.
            decimal[] old = Numbers(before);
            bool contradicts = Math.Abs(Arc.Radius(At(old, 0), At(old, 4), At(old, 2)) - (double)old[6]) > 0.002 && GapOf(before) > 0.001;
            Assert.InRange(GapOf(after), 0, 0.001 + (contradicts ? GapOf(before) : 0));
        });

    [Fact]
    public void A_radius_that_contradicts_its_middle_point_keeps_its_own_arc()
    {
        string before = Transfer(10, 180, 0, is24: false).Replace("<R>10.000<", "<R>10.010<");
        string after = Xtf.Walk(before, move: point => Centre + ((point - Centre) * 1.00037)).Text;

        Assert.InRange(GapOf(before), 0.43, 0.44);
        Assert.Equal(GapOf(before), GapOf(after), 0.005);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Verify_passes_a_half_circle_and_fails_it_with_its_radius_rounded_up_to_millimetres(bool is24)
    {
        Files.Write("in.xtf", Transfer(40, 180, 0, is24));
        Verdict.PassesResultOf(Files["in.xtf"], Files["out.xtf"], "--mesh", Files["mesh.dat"]);
        string after = Files.Read("out.xtf");
        decimal radius = Numbers(after)[6];
        Assert.InRange(GapOf(after), 0, 0.001);

        Files.Write("out.xtf", after.Replace(Spelled(radius), Spelled(Math.Ceiling(radius * 1000) / 1000)));
        Assert.InRange(GapOf(Files.Read("out.xtf")), 0.01, 1);
        Verdict.Fails("verify.radius", Pair);

        static string Spelled(decimal value) => FormattableString.Invariant($">{value}<");
    }

    private static string Transfer(double radius, double sweep, double turn, bool is24)
    {
        Position start = OnCircle(0), middle = OnCircle(0.5), end = OnCircle(1);
        string line = $"<POLYLINE>{Xtf.Coord(start.East, start.North)}" + FormattableString.Invariant(
            $"<ARC><C1>{end.East:F3}</C1><C2>{end.North:F3}</C2><A1>{middle.East:F3}</A1><A2>{middle.North:F3}</A2><R>{radius:F3}</R></ARC></POLYLINE>");
        return is24 ? Xtf.Of24($"<Axis>{line.ToLowerInvariant().Replace("<", "<g:").Replace("<g:/", "</g:")}</Axis>") : Xtf.Of23($"<Axis>{line}</Axis>");

        Position OnCircle(double share) =>
            Centre + (new Position(double.CosPi((turn + (share * sweep)) / 180), double.SinPi((turn + (share * sweep)) / 180)) * radius);
    }

    /// <summary>Start, end, middle and radius.</summary>
    private static decimal[] Numbers(string text) => [.. Number().Matches(text).Select(match => decimal.Parse(match.Value, CultureInfo.InvariantCulture))];

    private static Position At(decimal[] numbers, int east) => new((double)(numbers[east] - numbers[0]), (double)(numbers[east + 1] - numbers[1]));

    /// <summary>From the middle point to the nearer circle of the stated radius through both ends. Infinite if the radius does not span the chord.</summary>
    private static double GapOf(string text)
    {
        decimal[] numbers = Numbers(text);
        (decimal east, decimal north, decimal radius) = (numbers[2] - numbers[0], numbers[3] - numbers[1], numbers[6]);
        decimal depthSquared = (radius * radius) - (((east * east) + (north * north)) / 4);
        Position end = At(numbers, 2), across = new Position(-end.North, end.East) * (Math.Sqrt((double)depthSquared) / end.Length);
        return depthSquared < 0 ? double.PositiveInfinity
            : ((double[])[-1, 1]).Min(side => Math.Abs((At(numbers, 4) - (end * 0.5) - (across * side)).Length - (double)radius));
    }

    [GeneratedRegex(@"(?<=>)\d+\.\d+(?=<)")]
    private static partial Regex Number();
}
