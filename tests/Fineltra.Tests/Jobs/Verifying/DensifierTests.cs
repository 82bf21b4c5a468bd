using CsCheck;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Jobs.Verifying;

public sealed class DensifierTests : RunTest
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(200, 0)]
    public void A_line_gets_a_vertex_on_the_edge_that_it_crosses_only_if_it_would_stray_by_more_than_the_tolerance(double millimetres, int count)
    {
        List<InsertedVertex> inserted = Between(new(new([Files["mesh.dat"]]) { Densify = millimetres }), new(2762500, 1190200), new(2762600, 1190500));
        var edge = new Segment(new(2762988.581, 1190121.886), new(2761958.851, 1190745.087));
        Assert.Equal(count, inserted.Count);
        Assert.All(inserted, vertex => Assert.InRange(edge.DistanceTo(vertex.Position), 0, 1e-8));
    }

    [Fact]
    public void Through_any_chain_the_line_keeps_to_its_true_image_and_gets_the_same_vertices_either_way()
    {
        Files.Write("second.dat", MeshBuilder.Wavy(new(2_599_900, 1_199_900, 2_601_000, 1_201_000), cells: 13).Dat());
        Gen.Int.Check(40, seed =>
        {
            var mesh = MeshBuilder.Random(seed);
            var random = new Random(seed);
            Files.Write("mesh.dat", mesh.Dat());
            var chain = new Chain(new([Files["mesh.dat"], Files["second.dat"]]) { Densify = 1, Before = BeforeMap.Parse("translation:1,2") });
            Position from = Within(), to = Within();
            List<InsertedVertex> there = Between(chain, from, to), back = Between(chain, to, from);
            Assert.Equal(there.Select(vertex => (vertex.Position, vertex.Interpolate(1, 7))),
                back.Select(vertex => (vertex.Position, vertex.Interpolate(7, 1))).Reverse());

            Position[] line = [.. there.Select(vertex => vertex.Position).Prepend(from).Append(to).Select(Moved)];
            for (double along = 0; along < 1; along += 0.01)
            {
                Position image = Moved(from + ((to - from) * along));
                Assert.InRange(line.Zip(line[1..], (start, end) => new Segment(start, end).DistanceTo(image)).Min(), 0, 0.0010001);
            }

            Position Within() =>
                new Position(2_600_020, 1_200_020) + (new Position(random.NextDouble(), random.NextDouble()) * (Extent.Of([.. mesh.Sources]).Width - 70));

            Position Moved(Position point) =>
                chain.Steps.Aggregate(chain.First!.Apply(point), (at, step) => step.Transform.Map.Move(at, out Position moved) >= 0 ? moved : at);
        });
    }

    private static List<InsertedVertex> Between(Chain chain, Position from, Position to)
    {
        List<InsertedVertex> inserted = [default];
        chain.Densifier!.Between(from, to, inserted);
        return inserted;
    }
}
