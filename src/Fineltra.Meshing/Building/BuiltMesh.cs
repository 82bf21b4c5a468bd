using Fineltra.MeshFiles;
using Fineltra.Meshing.Export;
using Fineltra.Meshing.Pairs;
using Fineltra.Meshing.Review;
using Fineltra.Texts;

namespace Fineltra.Meshing.Building;

/// <summary>A DAT file built from pairs, and judged as the canton will judge it. There is none unless it passes, but for its distortion.</summary>
internal sealed class BuiltMesh
{
    public BuiltMesh(PairList list, BuildOptions options)
    {
        var build = new MeshBuild(list.Pairs, options);
        var output = new Place(options.Name.FileName);
        List<Diagnostic> ofColumns = [];
        MeshFile file = options.FitColumns ? DatColumns.Fit(build.File, output, ofColumns) : build.File;
        Bytes = DatColumns.Write(file, output, ofColumns);
        Review = new(new(options.Name.FileName), Bytes, year: null, strict: file.Triangles.Length <= MeshBuild.MostTriangles, options.Limit);
        List<Diagnostic> errors = [.. Review.Findings.Where(found => found.Severity == Severity.Error)];
        if (errors.Exists(error => error.Code != DistortionLimit.Code))
        {
            throw new FineltraException(errors);
        }

        // Their lines would be those of a file that is not written.
        Distortions = errors.ConvertAll(error => error.WithoutPlace());
        RingPoints = build.RingPoints;
        Warnings = [.. build.Warnings, .. ofColumns, .. Review.Findings.Where(found => found.Severity == Severity.Warning)];
    }

    public byte[] Bytes { get; }

    public MeshReview Review { get; }

    /// <summary>The errors of the triangles beyond the limit. With any, the mesh may be shown to find the point at fault, but not handed out.</summary>
    public IReadOnlyList<Diagnostic> Distortions { get; }

    public int RingPoints { get; }

    public IReadOnlyList<Diagnostic> Warnings { get; }
}
