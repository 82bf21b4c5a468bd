using Fineltra.Meshes;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Meshing.Review;

/// <summary>Control points whose shift disagrees with their neighbours'.</summary>
internal static class Blunders
{
    /// <summary>Below this many millimetres, a residual is the noise of a measurement.</summary>
    private const double Noise = 50;

    private static readonly Catalog Messages = new(typeof(Blunders));

    /// <summary>
    /// A residual is suspect if it is five times the mesh's median and twice the median of its neighbours', and the largest among them:
    /// a blunder spoils their residuals too, but less.
    /// </summary>
    public static IEnumerable<Diagnostic> Find(MeshCheck check)
    {
        var neighbourhoods = new Neighbourhoods(check);
        MeshState state = check.State;
        double[] residuals = [.. state.Triangles.Source.Vertices
            .Select((_, vertex) => (neighbourhoods.ResidualOf(vertex, out bool _)?.Length ?? double.NaN) / check.Millimetre)];
        double typical = Median.Of(residuals.Where(double.IsFinite));
        return Enumerable.Range(0, residuals.Length)
            .Where(vertex => residuals[vertex] > Math.Max(Noise, 5 * typical)
                && neighbourhoods.Of(vertex).TrueForAll(other => residuals[other] <= residuals[vertex])
                && residuals[vertex] > 2 * Median.Of(neighbourhoods.Of(vertex).Select(other => residuals[other])))
            .OrderByDescending(vertex => residuals[vertex])
            .Select(vertex => Messages.Warning(
                "mesh.blunder", state.File.PlaceOf(state.SourceRowOf(vertex)), state.NameOf(vertex), residuals[vertex] / 1000, typical / 1000)
                .At(state.Triangles.Source.Vertices[vertex]));
    }
}
