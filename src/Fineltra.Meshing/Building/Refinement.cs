using System.Globalization;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Pairs;
using Fineltra.Texts;
using Fineltra.Transformation;

namespace Fineltra.Meshing.Building;

/// <summary>
/// New control points from a year on. The triangles that hold them are eliminated and replaced, and no other changes (regulation 3.5).
/// A point within 1 mm of an edge is on it, and splits both its triangles.
/// </summary>
internal sealed class Refinement
{
    private static readonly Catalog Messages = new(typeof(Refinement));

    private readonly Mesh _mesh;
    private readonly Position[] _positions;

    /// <summary>For each new point, the triangle of the mesh that holds it.</summary>
    private readonly List<int> _holderOf = [];

    /// <summary>The new points and the centres of the new triangles.</summary>
    private readonly Position[] _newPlaces;

    public Refinement(Mesh mesh, IReadOnlyList<PointPair> pairs, int year, bool freeNumbers)
    {
        _mesh = mesh;
        MeshState state = mesh.State;
        MeshFile file = state.File;
        int latest = file.Years.LastOrDefault();
        if (year <= latest)
        {
            throw Messages.Refusal("refine.year", new(file.Name), year, latest);
        }

        Position[] old = mesh.Triangles.Source.Vertices;
        _positions = [.. old, .. pairs.Select(pair => pair.Source)];
        MeshBuild.ThrowIfCoincident(pairs);
        HashSet<int> holders = FindHolders(pairs);
        var patch = new EditableMesh(_positions, holders.Order().Select(CornersOf));
        foreach (int edge in holders.SelectMany(triangle => Enumerable.Range(3 * triangle, 3)))
        {
            patch.Fix(mesh.Triangles.Corners[edge], mesh.Triangles.EndOf(edge));
        }

        for (int vertex = old.Length; vertex < _positions.Length; vertex++)
        {
            Insert(patch, vertex, CornersOf(_holderOf[vertex - old.Length]));
        }

        Corners[] made = [.. patch.Triangles.OrderBy(each => each.A).ThenBy(each => each.B)];
        HashSet<int> eliminated = [.. holders.Select(state.RowIndexOf)];
        File = file with
        {
            Names = [.. file.Names, .. pairs.Select(pair => pair.Name)],
            Triangles =
            [
                .. file.Triangles.Select((row, i) => eliminated.Contains(i) ? row with { Eliminated = year } : row),
                .. made.Zip(
                    NextNumbers(file, made.Length, freeNumbers), (each, number) => new TriangleRow(number, Name(each.A), Name(each.B), Name(each.C), year)),
            ],
            Sources = [.. file.Sources, .. pairs.Select((pair, i) => new PointRow(file.Names.Length + i, pair.Source, year))],
            Targets = [.. file.Targets, .. pairs.Select((pair, i) => new PointRow(file.Names.Length + i, pair.Target, year))],
            Checked = null,
        };
        (Eliminated, Defined) = (holders.Count, made.Length);
        _newPlaces = [.. _positions[old.Length..], .. made.Select(each => new Triangle(_positions[each.A], _positions[each.B], _positions[each.C]).Centre)];

        int Name(int vertex) => vertex < old.Length ? state.NameIndexOf(vertex) : file.Names.Length + vertex - old.Length;
    }

    public MeshFile File { get; }

    public int Eliminated { get; }

    public int Defined { get; }

    /// <summary>Whether a finding at this place is about a new point or triangle. The file may have been rounded to millimetres since.</summary>
    public bool IsNew(Position place) => Array.Exists(_newPlaces, own => (own - place).Length <= _mesh.Check.Millimetre);

    /// <summary>They go on from the highest number that has the last row's form: its start, and up to four digits.</summary>
    private static IEnumerable<string> NextNumbers(MeshFile file, int count, bool freeNumbers)
    {
        string last = file.Triangles[^1].Number;
        int digits = Math.Min(4, last.Length - last.AsSpan().TrimEnd("0123456789").Length);
        string start = last.Length == 8 || last.Any(char.IsAsciiLetter) ? last[..^digits] : "";
        long highest = file.Triangles.Max(row => row.Number.StartsWith(start, StringComparison.Ordinal)
            && long.TryParse(row.Number.AsSpan(start.Length), NumberStyles.None, CultureInfo.InvariantCulture, out long running) ? running : 0);
        return last.Length == 8 && highest + count >= MeshBuild.MostTriangles && !freeNumbers
            ? throw Messages.Refusal("build.too-many", new(file.Name), highest + count + 1, MeshBuild.MostTriangles)
            : Enumerable.Range(1, count).Select(i => start + (highest + i).ToString(CultureInfo.InvariantCulture).PadLeft(digits, '0'));
    }

    private Corners CornersOf(int triangle) =>
        new(_mesh.Triangles.Corners[3 * triangle], _mesh.Triangles.Corners[(3 * triangle) + 1], _mesh.Triangles.Corners[(3 * triangle) + 2]);

    private HashSet<int> FindHolders(IReadOnlyList<PointPair> pairs)
    {
        Triangulation triangles = _mesh.Triangles;
        var map = new ExactMap(_mesh, inverse: false);
        HashSet<string> names = [.. _mesh.State.File.Names];
        HashSet<int> holders = [];
        List<Diagnostic> errors = [];
        foreach (PointPair pair in pairs)
        {
            int triangle = map.Find(pair.Source);
            int[] edges = triangle == Triangulation.None ? [] : [.. Enumerable.Range(3 * triangle, 3)];
            int[] touched = [.. edges.Where(edge => triangles.Source.EdgeAt(edge).DistanceTo(pair.Source) <= _mesh.Check.Reach)
                .Select(edge => triangles.Twins[edge])];
            int[] near = [.. edges.Select(edge => triangles.Corners[edge])
                .Where(vertex => (_positions[vertex] - pair.Source).Length < 10 * _mesh.Check.Millimetre)];
            if (names.Contains(pair.Name))
            {
                errors.Add(Messages.Error("refine.name-taken", pair.Place, pair.Name));
            }
            else if (near is [int corner, ..])
            {
                errors.Add(Messages.Error("build.coincident", pair.Place, _mesh.State.NameOf(corner), pair.Name, (_positions[corner] - pair.Source).Length));
            }
            else if (triangle == Triangulation.None || touched.Contains(Triangulation.None))
            {
                errors.Add(Messages.Error("refine.outside", pair.Place, pair.Name, pair.Source));
            }

            _holderOf.Add(triangle);
            holders.UnionWith([triangle, .. touched.Select(edge => edge / 3)]);
        }

        return errors.Count == 0 ? holders : throw new FineltraException(errors);
    }

    private void Insert(EditableMesh patch, int vertex, Corners before)
    {
        Position point = _positions[vertex];
        Corners holder = patch.Find(point, before.A, before.B);
        (int from, int to) = (((int From, int To)[])[(holder.A, holder.B), (holder.B, holder.C), (holder.C, holder.A)])
            .MinBy(edge => Distance(edge.From, edge.To));
        if (Distance(from, to) <= _mesh.Check.Reach)
        {
            patch.Split(from, to, vertex);
        }
        else
        {
            patch.Split(holder, vertex);
        }

        double Distance(int a, int b) => new Segment(_positions[a], _positions[b]).DistanceTo(point);
    }
}
