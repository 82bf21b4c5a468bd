using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Meshing.Pairs;
using Fineltra.Meshing.Review;
using Fineltra.Texts;
using Fineltra.Transformation;

namespace Fineltra.Meshing.Accuracy;

/// <summary>Where a point was measured, minus where the transformation puts it.</summary>
internal sealed record Residual(string Name, Position Source, Position Offset, Place Place)
{
    /// <summary>Whether it was left out, and the others do not surround it.</summary>
    public bool IsExtrapolated { get; init; }
}

/// <summary>How well a transformation fits measured points. The worst comes first.</summary>
internal sealed class Residuals(IEnumerable<Residual> residuals, IReadOnlyList<Diagnostic> warnings)
{
    private static readonly Catalog Messages = new(typeof(Residuals));

    public IReadOnlyList<Residual> All { get; } = [.. residuals.OrderByDescending(residual => residual.Offset.Length)];

    public IReadOnlyList<Diagnostic> Warnings => warnings;

    /// <summary>Of the lengths.</summary>
    public double Rms => Math.Sqrt(All.Average(residual => residual.Offset.Dot(residual.Offset)));

    public Position Mean => new(All.Average(residual => residual.Offset.East), All.Average(residual => residual.Offset.North));

    /// <summary>At check points. One outside the mesh says nothing about it, and is left out.</summary>
    public static Residuals AtCheckPoints(Mesh mesh, IReadOnlyList<PointPair> pairs)
    {
        var map = new ExactMap(mesh, inverse: false);
        List<Residual> residuals = [];
        List<Diagnostic> warnings = [];
        foreach (PointPair pair in pairs)
        {
            int triangle = map.Move(pair.Source, out Position moved);
            if (triangle == Triangulation.None)
            {
                warnings.Add(Messages.Warning("test.outside", pair.Place, pair.Name));
                continue;
            }

            residuals.Add(new(pair.Name, pair.Source, pair.Target - moved, pair.Place));
            if (Enumerable.Range(0, 3).Any(corner => (map.From.TriangleAt(triangle)[corner] - pair.Source).Length <= mesh.Check.Reach))
            {
                warnings.Add(Messages.Warning("test.control-point", pair.Place, pair.Name));
            }
        }

        return residuals.Count > 0 ? new(residuals, warnings)
            : throw Messages.Refusal("test.nothing-inside", new(pairs[0].Place.File), Extent.Of([.. pairs.Select(pair => pair.Source)]), map.From.Extent);
    }

    /// <summary>At each measured control point, as its neighbours would move it if it were not there. Pairs narrow it to theirs.</summary>
    public static Residuals LeavingOneOut(Mesh mesh, IReadOnlyList<PointPair>? only)
    {
        HashSet<Position>? chosen = only?.Select(pair => pair.Source).ToHashSet();
        List<Residual> residuals = [.. OfControlPoints(mesh.Check).Where(residual => chosen?.Contains(residual.Source) != false)];
        chosen?.ExceptWith(mesh.Triangles.Source.Vertices);
        Diagnostic[] strangers = [.. (only ?? []).Where(pair => chosen!.Contains(pair.Source))
            .Select(pair => Messages.Warning("test.no-control-point", pair.Place, pair.Name))];
        return residuals.Count > 0 ? new(residuals, strangers) : throw Messages.Refusal("test.no-neighbours", new(mesh.State.File.Name));
    }

    /// <summary>The same for all control points that have neighbours to be judged by.</summary>
    public static IEnumerable<Residual> OfControlPoints(MeshCheck check)
    {
        var neighbourhoods = new Neighbourhoods(check);
        MeshState state = check.State;
        foreach ((int vertex, Position source) in state.Triangles.Source.Vertices.Index())
        {
            if (neighbourhoods.ResidualOf(vertex, out bool isSurrounded) is { } offset)
            {
                yield return new(state.NameOf(vertex), source, offset, state.File.PlaceOf(state.SourceRowOf(vertex))) { IsExtrapolated = !isSurrounded };
            }
        }
    }

    /// <summary>An error for each point beyond the tolerance. One that only meets it, in decimals, passes.</summary>
    public IEnumerable<Diagnostic> Beyond(double tolerance) => All.TakeWhile(residual => residual.Offset.Length > tolerance * (1 + 1e-6))
        .Select(residual => Messages.Error("test.beyond-tolerance", residual.Place, residual.Name, residual.Offset.Length, tolerance).At(residual.Source));
}
