using System.Globalization;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Pairs;
using Fineltra.Meshing.Review;
using Fineltra.Texts;

namespace Fineltra.Meshing.Building;

internal sealed record BuildOptions(DatName Name)
{
    public const double LeastBuffer = 1, MostBuffer = 100_000;

    public double? Buffer { get; init; }

    public string? Perimeter { get; init; }

    public string? Edges { get; init; }

    public bool FreeNumbers { get; init; }

    public bool FitColumns { get; init; }

    public DistortionLimit Limit { get; init; } = DistortionLimit.Usual;
}

/// <summary>From pairs of old and re-measured positions to a mesh that the canton accepts.</summary>
internal sealed class MeshBuild
{
    /// <summary>A running number has four digits.</summary>
    public const int MostTriangles = 10_000;

    /// <summary>Points nearer than this many metres are one point measured twice.</summary>
    public const double LeastDistance = 0.01;

    private static readonly Catalog Messages = new(typeof(MeshBuild));

    private readonly List<PointPair> _points;
    private readonly Position[] _sources;
    private readonly Place _list;
    private readonly DistortionLimit _limit;

    public MeshBuild(IReadOnlyList<PointPair> pairs, BuildOptions options)
    {
        _list = new(pairs[0].Place.File);
        _limit = options.Limit;
        _points = [.. pairs];
        ThrowIfCoincident(pairs);
        List<Position> ring = options.Buffer is { } distance ? RestingRing.Around(pairs, distance)
            : options.Perimeter is { } path ? RestingRing.Read(path, pairs)
            : [];
        AddRing(ring);
        _sources = [.. _points.Select(point => point.Source)];

        List<Corners> triangles = _sources.Length < 3 ? [] : Delaunay.Of(_sources);
        if (triangles.TrueForAll(triangle => SourceOf(triangle).IsFlat))
        {
            throw Messages.Refusal("build.collinear", _list, Catalog.List(pairs.Select(pair => pair.Name)));
        }

        if (ring.Count > 0 || options.Edges is not null || triangles.Exists(IsDoomedSliver) || triangles.Exists(IsDistorted))
        {
            triangles = Edit(triangles, ring.Count, options.Edges);
        }

        if (triangles.Count > MostTriangles && !options.FreeNumbers)
        {
            throw Messages.Refusal("build.too-many", _list, triangles.Count, MostTriangles);
        }

        ThrowIfAnyIsLost(triangles);
        ThrowIfAnyFolds(triangles);
        File = Assemble(triangles, options.Name);
        RingPoints = ring.Count;
    }

    public MeshFile File { get; }

    public int RingPoints { get; }

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>Two positions so near each other have boxes that meet, in any arrangement.</summary>
    public static void ThrowIfCoincident(IReadOnlyList<PointPair> pairs)
    {
        var search = new NearSearch(pairs);
        var tree = new BoxTree([.. pairs.Select(pair => Extent.Of(pair.Source).Grown(LeastDistance))]);
        for (; search.Index < pairs.Count; search.Index++)
        {
            tree.Search(ref search);
        }

        if (search.Errors.Count > 0)
        {
            throw new FineltraException(search.Errors);
        }
    }

    public static string NumberOf(string bfs, int running) => bfs + running.ToString("D4", CultureInfo.InvariantCulture);

    private void AddRing(List<Position> ring)
    {
        Position offset = MeshCheck.FrameOffsetOf(_points[0].Target - _points[0].Source);
        HashSet<string> taken = [.. _points.Select(point => point.Name)];
        IEnumerable<string> names = Enumerable.Range(1, int.MaxValue)
            .Select(number => FormattableString.Invariant($"RAND{number:D3}"))
            .Where(name => !taken.Contains(name));

        // Through decimals, so that the target is as round as the source.
        _points.AddRange(ring.Zip(names, (point, name) => new PointPair(
            name, point, new((double)((decimal)point.East + (decimal)offset.East), (double)((decimal)point.North + (decimal)offset.North)), _list)));
    }

    private List<Corners> Edit(List<Corners> triangles, int ringPoints, string? edges)
    {
        var mesh = new EditableMesh(_sources, triangles);
        int first = _points.Count - ringPoints;
        (int From, int To)[] ring = [.. Enumerable.Range(0, ringPoints).Select(i => (first + i, first + ((i + 1) % ringPoints)))];
        List<Diagnostic> errors = [];
        foreach ((int from, int to, Place place) in ring.Select(edge => (edge.From, edge.To, _list))
            .Concat(edges is null ? [] : ForcedEdges.Read(edges, _points.ConvertAll(point => point.Name))))
        {
            if (mesh.Force(from, to) is { } obstacle)
            {
                errors.Add(Messages.Error(
                    obstacle.Length == 1 ? "build.edge-meets-point" : "build.edges-cross", place, _points[from].Name, _points[to].Name,
                    string.Join(" – ", obstacle.Select(vertex => _points[vertex].Name))));
            }
        }

        if (errors.Count > 0)
        {
            throw new FineltraException(errors);
        }

        mesh.RemoveBeyond(ring);

        // A sliver that folds may lie behind one that happens not to.
        if (mesh.Triangles.Any(IsDoomedSliver) && mesh.Peel(IsSliver) is { Count: > 0 } peeled)
        {
            Warnings.Add(Messages.Warning("build.slivers-dropped", _list, peeled.Count, Catalog.List(peeled.Select(triangle => _points[triangle.C].Name))));
        }

        if (new BorderSlivers(mesh, _sources, first).Remove(mesh.Triangles.Where(IsDistorted)) is { Count: > 0 } distorted)
        {
            Warnings.Add(Messages.Warning("build.distorted-slivers", _list, _limit.Percent, Catalog.List(distorted.Select(each => $"({NamesOf(each)})"))));
        }

        return [.. mesh.Triangles];
    }

    private Triangle SourceOf(Corners triangle) => new(_sources[triangle.A], _sources[triangle.B], _sources[triangle.C]);

    private Triangle TargetOf(Corners triangle) => new(_points[triangle.A].Target, _points[triangle.B].Target, _points[triangle.C].Target);

    private string NamesOf(Corners triangle) => $"{_points[triangle.A].Name}, {_points[triangle.B].Name}, {_points[triangle.C].Name}";

    private bool Folds(Corners triangle) => SourceOf(triangle).IsFlat || TargetOf(triangle) is { IsFlat: true } or { Area: < 0 };

    /// <summary>Three points of the hull that are nearly in line fold by the noise of their measurement. The mesh is whole without that triangle.</summary>
    private bool IsDoomedSliver(Corners triangle) => IsSliver(triangle) && Folds(triangle);

    private bool IsSliver(Corners triangle) => SourceOf(triangle) is var source && 2 * source.Area < 0.001 * source.LongestSide * source.LongestSide;

    private bool IsDistorted(Corners triangle) => _limit.IsExceededBy(SourceOf(triangle), TargetOf(triangle));

    private void ThrowIfAnyIsLost(List<Corners> triangles)
    {
        bool[] used = new bool[_points.Count];
        triangles.ForEach(triangle => used[triangle.A] = used[triangle.B] = used[triangle.C] = true);
        if (used.Contains(false))
        {
            throw Messages.Refusal("build.collinear", _list, Catalog.List(_points.Where((_, i) => !used[i]).Select(point => point.Name)));
        }
    }

    private void ThrowIfAnyFolds(List<Corners> triangles)
    {
        // The line of the point whose shift is furthest from the other two.
        Diagnostic[] errors = [.. triangles.Where(Folds).Select(triangle =>
        {
            PointPair[] corners = [_points[triangle.A], _points[triangle.B], _points[triangle.C]];
            PointPair odd = corners.MaxBy(corner => corners.Sum(other => (corner.Target - corner.Source - (other.Target - other.Source)).Length))!;
            return Messages.Error("build.fold", odd.Place, NamesOf(triangle), odd.Name);
        })];
        if (errors.Length > 0)
        {
            throw new FineltraException(errors);
        }
    }

    private MeshFile Assemble(List<Corners> triangles, DatName name)
    {
        int year = name.Date.Year;
        return new(
            _list.File ?? "",
            [
                string.Create(CultureInfo.InvariantCulture, $"BFS-Nr. {name.Bfs}, Gebiet {name.Area}, Stand {name.Date:dd.MM.yyyy}, {name.Firm}"),
                "Dreiecksvermaschung fuer FINELTRA nach AVGR 400.111",
                "Dreiecke:",
            ],
            [.. _points.Select(point => point.Name)],
            [.. triangles.Select(Rotated).OrderBy(each => each.A).ThenBy(each => each.B)
                .Select((each, i) => new TriangleRow(NumberOf(name.Bfs, i), each.A, each.B, each.C, year))],
            [.. _points.Select((point, i) => new PointRow(i, point.Source, year, (int)point.Place.Line))],
            [.. _points.Select((point, i) => new PointRow(i, point.Target, year, (int)point.Place.Line))]);

        static Corners Rotated(Corners each) => each.A < each.B && each.A < each.C ? each : Rotated(new(each.B, each.C, each.A));
    }

    private struct NearSearch(IReadOnlyList<PointPair> pairs) : IBoxSearch
    {
        private int _reported = -1;

        public int Index { get; set; }

        public List<Diagnostic> Errors { get; } = [];

        public readonly bool Enters(in Extent box) => _reported != Index && box.Contains(pairs[Index].Source);

        public void Visit(int item)
        {
            double distance = (pairs[item].Source - pairs[Index].Source).Length;
            if (item < Index && distance < LeastDistance)
            {
                Errors.Add(Messages.Error("build.coincident", pairs[Index].Place, pairs[item].Name, pairs[Index].Name, distance));
                _reported = Index;
            }
        }
    }
}
