using Fineltra.Geometry;
using Fineltra.MeshFiles;

namespace Fineltra.Meshes;

/// <summary>A state of a mesh, with a year that <c>--year</c> selects it by.</summary>
internal sealed record DatedState(int Year, string Fingerprint);

/// <summary>Where a control point starts, and where it ends.</summary>
internal sealed record ControlMove(Position Source, Position Target);

/// <summary>
/// What shows that two meshes are states of one, such as a mesh and its refinement. A file with years holds its earlier states. One
/// without years has lost them, but still has their control points.
/// </summary>
internal sealed class MeshIdentity(Mesh mesh)
{
    /// <summary>Each state has to be built, so a file with more than these gives only its newest ones.</summary>
    private const int MostStates = 100;

    private const int SampleSize = 7;

    private List<DatedState>? _states;
    private List<ControlMove>? _sample;

    /// <summary>The states of its file, from the oldest on. Empty if it has only one.</summary>
    public IReadOnlyList<DatedState> States => _states ??= FindStates();

    /// <summary>A few control points that move by over 5 mm. None is on the border, which the mesh may share with a neighbour.</summary>
    public IReadOnlyList<ControlMove> Sample => _sample ??= TakeSample();

    /// <summary>Whether it is one of the states of its file.</summary>
    public bool HasState(string fingerprint) => fingerprint == mesh.Fingerprint || States.Any(state => state.Fingerprint == fingerprint);

    /// <summary>Whether it has more than half of another mesh's <see cref="Sample"/>, with sources and targets within this distance.</summary>
    public bool HasMostOf(IReadOnlyList<ControlMove> sample, double tolerance) => 2 * sample.Count(move => Has(move, tolerance)) > sample.Count;

    /// <summary>The first year in which the file has triangles, sources and targets, and each later one in which something changes.</summary>
    private static List<int> YearsOfStates(MeshFile file)
    {
        bool[] changes = new bool[MeshState.Newest + 1];
        int first = int.MaxValue;
        foreach (TriangleRow row in file.Triangles)
        {
            first = Math.Min(first, Note(row.Defined));
            Note(row.Eliminated);
        }

        first = Math.Max(first, Math.Max(NoteAll(file.Sources), NoteAll(file.Targets)));
        List<int> years = [first];
        for (int year = Math.Clamp(first, 0, MeshState.Newest) + 1; year <= MeshState.Newest; year++)
        {
            if (changes[year])
            {
                years.Add(year);
            }
        }

        // The first state lasts until the second begins, and 0 is no year to ask for.
        years[0] = first == 0 && years.Count > 1 ? years[1] - 1 : first;
        return years;

        int Note(int year)
        {
            changes[year is > 0 and <= MeshState.Newest ? year : 0] = true;
            return year;
        }

        int NoteAll(PointRow[] points)
        {
            int earliest = int.MaxValue;
            foreach (PointRow point in points)
            {
                earliest = Math.Min(earliest, Note(point.Year));
            }

            return earliest;
        }
    }

    private List<DatedState> FindStates()
    {
        MeshFile file = mesh.State.File;
        List<int> years = YearsOfStates(file);
        List<DatedState> states = [];
        for (int i = Math.Max(0, years.Count - MostStates); i < years.Count && years.Count > 1; i++)
        {
            List<Diagnostic> faults = [];
            string fingerprint = Fingerprint.Of(new MeshState(file, years[i], faults).Triangles);
            if (faults.Count == 0 && (states.Count == 0 || states[^1].Fingerprint != fingerprint))
            {
                states.Add(new(years[i], fingerprint));
            }
        }

        return states.Count > 1 ? states : [];
    }

    private List<ControlMove> TakeSample()
    {
        Triangulation triangles = mesh.Triangles;
        bool[] onBorder = new bool[triangles.Source.Vertices.Length];
        foreach (int edge in triangles.OpenEdges)
        {
            onBorder[triangles.Corners[edge]] = true;
        }

        List<int> moving = [];
        for (int vertex = 0; vertex < onBorder.Length; vertex++)
        {
            if (!onBorder[vertex] && mesh.Check.ShiftOf(vertex).Length > 5 * mesh.Check.Reach)
            {
                moving.Add(vertex);
            }
        }

        List<ControlMove> sample = [];
        for (int i = 0, count = Math.Min(SampleSize, moving.Count); i < count; i++)
        {
            int vertex = moving[(int)((long)moving.Count * i / count)];
            sample.Add(new(triangles.Source.Vertices[vertex], triangles.Target.Vertices[vertex]));
        }

        return sample;
    }

    /// <summary>The vertices are in the order of their sources.</summary>
    private bool Has(ControlMove move, double tolerance)
    {
        Position[] sources = mesh.Triangles.Source.Vertices;
        var order = Comparer<Position>.Create((a, b) => a.Precedes(b) ? -1 : b.Precedes(a) ? 1 : 0);
        int found = Array.BinarySearch(sources, move.Source - new Position(tolerance, tolerance), order);
        for (int vertex = found < 0 ? ~found : found; vertex < sources.Length && sources[vertex].East <= move.Source.East + tolerance; vertex++)
        {
            if ((sources[vertex] - move.Source).Length <= tolerance && (mesh.Triangles.Target.Vertices[vertex] - move.Target).Length <= tolerance)
            {
                return true;
            }
        }

        return false;
    }
}
