using Fineltra.MeshFiles;
using Fineltra.Quality.Pairs;
using Fineltra.Quality.Review;
using Fineltra.Texts;

namespace Fineltra.Quality.Building;

/// <summary>A DAT file built from pairs, and judged as the canton will judge it. There is none unless it passes.</summary>
internal sealed class BuiltMesh
{
    public BuiltMesh(PairList list, BuildOptions options)
    {
        var build = new MeshBuild(list.Pairs, options);
        Bytes = DatWriter.Write(build.File);
        Review = new(new(options.Name.FileName), Bytes, year: null, strict: build.File.Triangles.Length <= MeshBuild.MostTriangles);
        if (Review.Findings.Where(found => found.Severity == Severity.Error).ToList() is { Count: > 0 } errors)
        {
            throw new FineltraException(errors);
        }

        RingPoints = build.RingPoints;
        Warnings = [.. build.Warnings, .. Review.Findings.Where(found => found.Severity == Severity.Warning)];
    }

    public byte[] Bytes { get; }

    public MeshReview Review { get; }

    public int RingPoints { get; }

    public IReadOnlyList<Diagnostic> Warnings { get; }
}
