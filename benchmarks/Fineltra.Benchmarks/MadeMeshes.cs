using Fineltra.Geometry;
using Fineltra.Tests.Support;

namespace Fineltra.Benchmarks;

internal static class MadeMeshes
{
    /// <summary>
    /// An irregular mesh from LV03 to LV95 with its border at rest, of 2 × cells² triangles in no order. Along each axis the largest
    /// cell is <paramref name="spread"/> times the smallest, so the density varies by the square of that.
    /// </summary>
    public static MeshBuilder OverSwitzerland(int cells, double spread)
    {
        var random = new Random(1);
        Extent area = Bench.Country.Grown(5_000);
        MeshBuilder mesh = MeshBuilder.Grid(new(0, 0, cells, cells), cells, point => point);
        for (int i = 0; i < mesh.Sources.Count; i++)
        {
            Position node = mesh.Sources[i];
            bool inner = node is { East: > 0, North: > 0 } && node.East < cells && node.North < cells;
            node += inner ? Noise() * 0.4 : default;
            mesh.Sources[i] = MeshBuilder.InMillimetres(new(area.West + (area.Width * Stretch(node.East)), area.South + (area.Height * Stretch(node.North))));
            mesh.Targets[i] = MeshBuilder.InMillimetres(mesh.Sources[i] + Switzerland.FrameOffset + (inner ? Noise() * 0.5 : default));
        }

        return mesh.Shuffled(random);

        Position Noise() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);

        double Stretch(double node) => spread == 1 ? node / cells : (Math.Pow(spread, node / cells) - 1) / (spread - 1);
    }
}
