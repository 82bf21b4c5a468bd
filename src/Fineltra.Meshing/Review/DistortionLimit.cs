using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Meshing.Review;

/// <summary>
/// The most by which a triangle of a new mesh may change a length. Far beyond what an old survey is off by, the cause is a wrong
/// point. A load has no such limit: the national mesh has slivers that exceed any.
/// </summary>
internal sealed record DistortionLimit(double Percent)
{
    public const string Code = "strict.distortion";
    private static readonly Catalog Messages = new(typeof(DistortionLimit));

    public static DistortionLimit Usual { get; } = new(10);

    /// <summary>A triangle that folds has an error of its own.</summary>
    public bool IsExceededBy(Triangle source, Triangle target) => target.Area > 0 && PercentOf(source, target) > Percent * (1 + 1e-9);

    /// <summary>An error for each triangle beyond it, the worst first.</summary>
    public IEnumerable<Diagnostic> Judge(MeshState state) =>
        from triangle in Enumerable.Range(0, state.Triangles.Count)
        let source = state.Triangles.Source.TriangleAt(triangle)
        let target = state.Triangles.Target.TriangleAt(triangle)
        where IsExceededBy(source, target)
        let percent = PercentOf(source, target)
        orderby percent descending
        select Error(state.File, state.RowOf(triangle), percent).At(source.Centre);

    private static double PercentOf(Triangle source, Triangle target) => 100 * new Distortion(source, target).LargestScaleChange;

    private Diagnostic Error(MeshFile file, TriangleRow row, double percent) => Messages.Error(
        "strict.distortion", file.PlaceOf(row), row.Number, $"{file.Names[row.A]}, {file.Names[row.B]}, {file.Names[row.C]}", percent, Percent);
}
