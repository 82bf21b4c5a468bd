namespace Fineltra.MeshFiles;

/// <summary>The newest state of a mesh file, as its load has worked it out.</summary>
/// <param name="SourceRows">For each name, the row of its source, or -1.</param>
/// <param name="TargetRows">For each name, the row of its target, or -1.</param>
/// <param name="VertexNames">For each vertex of the triangulation, its name.</param>
/// <param name="TriangleRows">For each triangle of the triangulation, its row.</param>
/// <param name="Corners">The triangulation's corners.</param>
/// <param name="Twins">The triangulation's twin edges.</param>
internal sealed record CheckedState(int[] SourceRows, int[] TargetRows, int[] VertexNames, int[] TriangleRows, int[] Corners, int[] Twins)
{
    /// <summary>Whether every index leads somewhere. Anyone can compute a checksum, and the fast path does not check its indices.</summary>
    public bool Fits(MeshFile file)
    {
        if (SourceRows.Length != file.Names.Length || TargetRows.Length != file.Names.Length || TriangleRows.Length == 0
            || Corners.Length != 3L * TriangleRows.Length || Twins.Length != Corners.Length
            || !AreBelow(SourceRows, file.Sources.Length, -1) || !AreBelow(TargetRows, file.Targets.Length, -1) || !AreBelow(VertexNames, file.Names.Length)
            || !AreBelow(TriangleRows, file.Triangles.Length) || !AreBelow(Corners, VertexNames.Length) || !AreBelow(Twins, Corners.Length, -1))
        {
            return false;
        }

        foreach (int name in VertexNames)
        {
            if ((SourceRows[name] | TargetRows[name]) < 0)
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreBelow(int[] indices, int count, int least = 0) => !indices.AsSpan().ContainsAnyExceptInRange(least, count - 1);
}
