using CsCheck;
using Fineltra.Geometry;

namespace Fineltra.Tests.Core.Geometry;

public sealed class ArcTests
{
    private static readonly Position Centre = new(2_600_000, 1_200_000);

    [Fact]
    public void Extent_length_and_area_are_those_of_many_short_chords() =>
        Gen.Select(Gen.Double[1, 100], Gen.Double[0, 7], Gen.Double[0.05, 6.2], Gen.Bool, Gen.Double[0.2, 0.8]).Check(200, arc =>
        {
            (double radius, double from, double sweep, bool clockwise, double share) = arc;
            Position[] chain = [.. Enumerable.Range(0, 5001).Select(i => At(i / 5000.0))];
            (Position start, Position middle, Position end) = (chain[0], At(share), chain[^1]);
            Extent expected = Extent.Of(chain), found = Arc.ExtentOf(start, middle, end);

            Points.AssertNear(
                [new(expected.West, expected.South), new(expected.East, expected.North)], [new(found.West, found.South), new(found.East, found.North)], 1e-4);
            Assert.Equal(chain.Zip(chain[1..], (a, b) => (b - a).Length).Sum(), Arc.Length(start, middle, end), 1e-4);
            Assert.Equal(chain.Zip(chain[1..], (a, b) => (a - start).Cross(b - start) / 2).Sum(), Arc.SegmentArea(start, middle, end), 1e-6 * radius * radius);

            var piece = new LinePiece(start, middle, end);
            Assert.Equal(Arc.Length(start, middle, end), piece.Length, 1e-8);
            Assert.Equal(clockwise ? -sweep : sweep, piece.Sweep, 1e-5);
            Assert.Equal(share * piece.Length, piece.Along(middle), 1e-4);
            Points.AssertNear([At(0.1), end], [piece.At(0.1 * piece.Length), piece.At(piece.Length)], 1e-4);

            Position At(double part)
            {
                (double sine, double cosine) = Math.SinCos(from + (part * (clockwise ? -sweep : sweep)));
                return Centre + (new Position(cosine, sine) * radius);
            }
        });

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    public void An_arc_that_ends_at_or_beside_its_start_is_a_circle(double gap)
    {
        (Position start, Position middle, Position end) = (Centre + new Position(5, 0), Centre - new Position(5, 0), Centre + new Position(5, -gap));
        Extent found = Arc.ExtentOf(start, middle, end);

        Points.AssertNear([Centre - new Position(5, 5), Centre + new Position(5, 5)], [new(found.West, found.South), new(found.East, found.North)], 1e-8);
        Assert.Equal(10 * Math.PI, Arc.Length(start, middle, end), 1e-8);
        Assert.Equal(25 * Math.PI, Arc.SegmentArea(start, middle, end), 1e-7);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3.0 / (1 << 30))]
    [InlineData(3.0 / (1 << 12))]
    public void A_flat_arc_is_a_parabola(double offset)
    {
        (Position middle, Position end) = (Centre + new Position(25, offset), Centre + new Position(100, 0));
        double height = offset * 4 / 3;

        Assert.Equal(new(Centre.East, Centre.North, end.East, Centre.North + height), Arc.ExtentOf(Centre, middle, end));
        Assert.Equal(100, Arc.Length(Centre, middle, end), 1e-7);
        Assert.Equal(-200 * height / 3, Arc.SegmentArea(Centre, middle, end), height * 1e-7);
    }
}
