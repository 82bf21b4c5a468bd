using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Jobs.Moving;

public sealed class ChainTests : RunTest
{
    private static readonly Extent Area = new(2_600_000, 1_200_000, 2_601_000, 1_201_000);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_single_point_ends_where_a_batch_puts_it_to_the_last_bit(bool inverse)
    {
        var chain = new Chain(TwoMeshes() with { Inverse = inverse });
        foreach ((Position point, Position moved) in MoveAsBatch(chain))
        {
            Assert.Equal(moved, chain.MoveUnrounded(point));
            Assert.Equal(moved, chain.MoveOnAfter(0, chain.MoveUpTo(1, point)));
        }
    }

    [Fact]
    public void A_single_point_is_rounded_after_each_mesh_as_a_batch_is()
    {
        var chain = new Chain(TwoMeshes() with { Decimals = 2 });
        int[] triangles = new int[2];
        foreach ((Position point, Position moved) in MoveAsBatch(chain))
        {
            Assert.Equal(moved, chain.MoveUpTo(2, point, decimals: 2, triangles));
            Assert.Equal(chain.Steps[0].Transform.Map.Move(point + new Position(1, 2), out _), triangles[0]);
            Assert.Equal(chain.Steps[1].Transform.Map.Move(chain.MoveUpTo(1, point, decimals: 2), out _), triangles[1]);
        }
    }

    /// <summary>Points inside the meshes and around them.</summary>
    private static (Position Point, Position Moved)[] MoveAsBatch(Chain chain)
    {
        var random = new Random(1);
        Position[] points = [.. Enumerable.Range(0, 500).Select(_ => random.NextIn(Area.Grown(100)))];
        var batch = new CoordinateBatch();
        Array.ForEach(points, point => batch.Add(point.East, point.North, VertexKind.Point));
        chain.Move(batch, chain.NewTallies());
        return [.. points.Select((point, i) => (point, new Position(batch.MovedEast[i], batch.MovedNorth[i])))];
    }

    private ChainRequest TwoMeshes()
    {
        string first = Files.Write("first.dat", MeshBuilder.Wavy(Area, cells: 7).Dat());
        string second = Files.Write("second.dat", MeshBuilder.Wavy(Area, cells: 13).Dat());
        return new([first, second]) { Before = BeforeMap.Parse("translation:1,2") };
    }
}
