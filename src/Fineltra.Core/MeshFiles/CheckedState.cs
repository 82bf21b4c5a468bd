using Fineltra.Geometry;
using Fineltra.Meshes;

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
    /// <summary>Anyone can compute a checksum, and the fast path checks neither its indices nor its areas.</summary>
    public bool Fits(MeshFile file) => IndicesFit(file) && TwinsFit() && RowsHavePoints(file) && TrianglesFit(file);

    private static bool AreBelow(int[] indices, int count, int least = 0) =>
        count > least ? !indices.AsSpan().ContainsAnyExceptInRange(least, count - 1) : indices.Length == 0;

    private bool IndicesFit(MeshFile file) =>
        SourceRows.Length == file.Names.Length && TargetRows.Length == file.Names.Length && TriangleRows.Length > 0
        && Corners.Length == 3L * TriangleRows.Length && Twins.Length == Corners.Length
        && AreBelow(SourceRows, file.Sources.Length, -1) && AreBelow(TargetRows, file.Targets.Length, -1) && AreBelow(VertexNames, file.Names.Length)
        && AreBelow(TriangleRows, file.Triangles.Length) && AreBelow(Corners, VertexNames.Length) && AreBelow(Twins, Corners.Length, -1);

    private bool HasPoint(int name) => (SourceRows[name] | TargetRows[name]) >= 0;

    private bool TwinsFit()
    {
        (int[] twins, int[] corners) = (Twins, Corners);
        for (int edge = 0; edge < twins.Length; edge++)
        {
            if (twins[edge] is not Triangulation.None and int twin && (twins[twin] != edge || corners[twin] != corners[Triangulation.Next(edge)]))
            {
                return false;
            }
        }

        return true;
    }

    private bool RowsHavePoints(MeshFile file)
    {
        bool[] holds = new bool[file.Triangles.Length];
        foreach (int row in TriangleRows)
        {
            holds[row] = true;
        }

        for (int i = 0; i < holds.Length; i++)
        {
            if (holds[i] && file.Triangles[i] is var row && !(HasPoint(row.A) && HasPoint(row.B) && HasPoint(row.C)))
            {
                return false;
            }
        }

        return Array.TrueForAll(VertexNames, HasPoint);
    }

    /// <summary>The vertices are in their order and all in use, and each triangle runs counter-clockwise on both sides.</summary>
    private bool TrianglesFit(MeshFile file)
    {
        Position[] sources = new Position[VertexNames.Length], targets = new Position[VertexNames.Length];
        for (int vertex = 0; vertex < sources.Length; vertex++)
        {
            sources[vertex] = file.Sources[SourceRows[VertexNames[vertex]]].Position;
            targets[vertex] = file.Targets[TargetRows[VertexNames[vertex]]].Position;
            if (vertex > 0 && !sources[vertex - 1].Precedes(sources[vertex]))
            {
                return false;
            }
        }

        bool[] used = new bool[sources.Length];
        for (int edge = 0; edge < Corners.Length; edge += 3)
        {
            (int a, int b, int c) = (Corners[edge], Corners[edge + 1], Corners[edge + 2]);
            used[a] = used[b] = used[c] = true;
            if (!HasArea(new(sources[a], sources[b], sources[c])) || !HasArea(new(targets[a], targets[b], targets[c])))
            {
                return false;
            }
        }

        return Array.IndexOf(used, false) < 0;

        static bool HasArea(in Triangle triangle) => triangle.Area > 0 && !triangle.IsFlat;
    }
}
