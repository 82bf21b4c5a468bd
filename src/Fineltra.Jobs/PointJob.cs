using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Transformation;

namespace Fineltra.Jobs;

/// <summary>Moves one point as a run would, and shows how.</summary>
internal static class PointJob
{
    public static PointResult Run(ChainRequest request, Position point)
    {
        var chain = new Chain(request);
        var batch = new CoordinateBatch();
        batch.Add(point.East, point.North, VertexKind.Point);
        StepTally[] tallies = chain.NewTallies();
        chain.Move(batch, tallies);
        List<Diagnostic> diagnostics = [];
        List<PointStep> steps = [];
        for (int step = 0; step < tallies.Length; step++)
        {
            diagnostics.AddRange(DataGuards.CheckPoint(tallies[step]));
            steps.Add(Explain(chain.Steps[step], chain.MoveUpTo(step, point, request.Decimals)));
        }

        return new(chain, point, new(batch.MovedEast[0], batch.MovedNorth[0]), steps, diagnostics);
    }

    private static PointStep Explain(ChainStep step, Position point)
    {
        MeshTransform transform = step.Transform;
        int triangle = transform.Map.Move(point, out Position moved);
        if (triangle == Triangulation.None)
        {
            return new(step, default, null, []);
        }

        (double a, double b, double c) = Regulation.Weights(transform.From.TriangleAt(triangle), point);
        TriangleRow row = transform.Mesh.State.RowOf(triangle);
        return new(step, moved - transform.Map.Offset - point, row.Number, [Corner(0, a), Corner(1, b), Corner(2, c)]);

        CornerWeight Corner(int corner, double weight)
        {
            int vertex = transform.Mesh.Triangles.Corners[(3 * triangle) + corner];
            return new(transform.Mesh.State.NameOf(vertex), weight);
        }
    }
}

internal sealed record PointResult(Chain Chain, Position Source, Position Target, IReadOnlyList<PointStep> Steps, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>What one mesh did to the point. The shift is without the frame offset; outside the mesh there is no triangle.</summary>
internal sealed record PointStep(ChainStep Step, Position Shift, string? Triangle, IReadOnlyList<CornerWeight> Corners);

internal sealed record CornerWeight(string Name, double Weight);
